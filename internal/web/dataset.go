package web

import (
	"bytes"
	"context"
	"path/filepath"
	"sync"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
)

// A dataset is an open graph, and what requests have worked out about the whole of it. Its first fields are set by
// whoever opens the graph.
type dataset struct {
	session *app.Session
	version string
	loaded  time.Time
	// annotationTable is the content of the file annotationName, if that is not empty.
	annotationName  string
	annotationTable []byte

	// These have a value for each type of node, and for none.
	annotations memo[*cluster.Annotations]
	nodeOrders  memo[[]graph.Node]
	facts       memo[graphFacts]
}

// title names the graph without the server's directories.
func (d *dataset) title() string { return filepath.Base(d.session.Reading().Name) }

// annotationsFor returns those for clusters of a type, or nil if the server has none.
func (d *dataset) annotationsFor(ctx context.Context, nodeType string, o app.Observer) (*cluster.Annotations, error) {
	if d.annotationName == "" {
		return nil, nil //nolint:nilnil // The options of a search take nil for none.
	}
	return d.annotations.get(nodeType, func() (*cluster.Annotations, error) {
		return d.session.Annotations(ctx, bytes.NewReader(d.annotationTable), filepath.Base(d.annotationName), nodeType, o)
	})
}

// A memo makes each value once, and keeps no failure, which may be that of one request alone.
type memo[T any] struct {
	making sync.Mutex
	values sync.Map
}

func (m *memo[T]) get(key string, create func() (T, error)) (T, error) {
	if value, found := m.values.Load(key); found {
		return value.(T), nil
	}
	m.making.Lock()
	defer m.making.Unlock()
	if value, found := m.values.Load(key); found {
		return value.(T), nil
	}
	value, err := create()
	if err == nil {
		m.values.Store(key, value)
	}
	return value, err
}
