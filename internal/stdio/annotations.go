package stdio

import (
	"bytes"
	"context"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

const (
	// sentPrefix starts the name of a table that the client sent, and so tells it from a path.
	sentPrefix = "sent:"
	// maxIndexed is how many sets of annotations are kept ready. Others are read again.
	maxIndexed = 8
)

// annotationStore keeps annotations between requests, since reading them costs far more than a query.
type annotationStore struct {
	mu      sync.Mutex
	sent    map[string][]byte
	indexed map[annotationKey]*cluster.Annotations
}

// annotationKey has the size and the time of a file, so that a changed one is read again.
type annotationKey struct {
	name, nodeType string
	size, modified int64
}

// keepAnnotations takes a table for later requests to name.
func keepAnnotations() (param.List, answer) {
	return nil, func(_ context.Context, c *Call, _ *app.Session) error {
		if !strings.HasPrefix(c.Path, sentPrefix) {
			return violation("annotations needs a path that starts with %s", sentPrefix)
		}
		c.server.annotations.keep(c.Path, c.Bytes("table"))
		return nil
	}
}

// keep forgets the name if the table is empty.
func (s *annotationStore) keep(name string, table []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for key := range s.indexed {
		if key.name == name {
			delete(s.indexed, key)
		}
	}
	if s.sent == nil {
		s.sent = map[string][]byte{}
	}
	s.sent[name] = table
	if len(table) == 0 {
		delete(s.sent, name)
	}
}

// annotate gives the options the annotations of that name or path, unless it is empty.
func (c *Call) annotate(ctx context.Context, session *app.Session, name string, options *cluster.Options) (err error) {
	if name == "" {
		return nil
	}
	s := &c.server.annotations
	s.mu.Lock()
	defer s.mu.Unlock()
	key := annotationKey{name: name, nodeType: options.Type}
	if info, err := os.Stat(name); err == nil {
		key.size, key.modified = info.Size(), info.ModTime().UnixNano()
	}
	if options.Annotations = s.indexed[key]; options.Annotations != nil {
		return nil
	}
	r, title, err := s.open(name)
	if err != nil {
		return err
	}
	defer r.Close()
	if options.Annotations, err = session.Annotations(ctx, r, title, options.Type, c); err != nil {
		return err
	}
	if s.indexed == nil || len(s.indexed) == maxIndexed {
		s.indexed = map[annotationKey]*cluster.Annotations{}
	}
	s.indexed[key] = options.Annotations
	return nil
}

// open also returns what messages call the annotations.
func (s *annotationStore) open(name string) (_ io.ReadCloser, title string, err error) {
	if table, found := s.sent[name]; found {
		return io.NopCloser(bytes.NewReader(table)), "the annotations", nil
	}
	if strings.HasPrefix(name, sentPrefix) {
		return nil, "", violation("there are no annotations named %.40q; send them again", name)
	}
	if err := checkPath(name); err != nil {
		return nil, "", err
	}
	file, err := app.OpenFile(name)
	return file, name, err
}
