package cluster

import (
	"context"
	"errors"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/ppr"
)

// feedback is what the user has said of a query. No node is both kept and rejected, and no seed is rejected.
type feedback struct {
	// kept is sorted and distinct. It may hold seeds, and nodes with no edge.
	kept []graph.Node
	// rejected holds sorted lists, such as the query's own and a batch's. They are searched, and never copied.
	rejected [][]graph.Node
	// ask says that a node to ask about is wanted.
	ask bool
}

// findRevised is [Finder.findNatural] under marks, of which there may be none. Members starts with the seeds and then
// the other kept nodes. The caller has checked that those fit MaxSize and MaxVolume. The second result holds the node to
// ask about, or is empty.
func (f *Finder) findRevised(ctx context.Context, seeds []ppr.Seed, said feedback) (*Result, []graph.Node, error) {
	if len(said.kept)+len(said.rejected) > 0 {
		return nil, nil, errors.ErrUnsupported
	}
	result, err := f.findNatural(ctx, seeds)
	return result, nil, err
}
