package cluster

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/ppr"
)

// Query names a seed, or a set of seeds that share one cluster. Set either Seeds or Nodes.
type Query struct {
	// Seeds gives the seeds by label, or by a name or a bare id, as [graph.Graph.Lookup] takes them.
	Seeds []string
	// Weights, unless nil, gives each seed its share of the diffusion, relative to the others. All must be above 0.
	Weights []float64
	// Nodes gives the seeds by number.
	Nodes []graph.Node
	// Name, if any, is handed on to the result and its record.
	Name string
	// SkipUnknown leaves out the seeds that are unknown, have no edge or weigh 0, as long as one is left. It also
	// leaves out the unknown labels of Keep and Reject.
	SkipUnknown bool
	// Keep and Reject mark the nodes that are known to be in the cluster and out of it, by label as Seeds does, and in any
	// order. The cluster holds every kept node and no rejected one, and moves its boundary to suit. Marks imply
	// [CutNatural], and [Options.For] says which options they rule out.
	Keep, Reject []string
	// Rejections, unless nil, rejects more nodes. The queries of a [Batch] can share one.
	Rejections *Rejections
	// Ask also asks for [Result.Ask]. It implies and rules out what marks do.
	Ask bool
}

// Resolve looks the seeds up in g. An unknown label gives a *[graph.UnknownNodeError]. It is [Query.Usable], except that
// it leaves seeds with no edge for the solver to refuse.
func (q Query) Resolve(g *graph.Graph) ([]ppr.Seed, error) {
	seeds, _, err := q.sift(g, q.SkipUnknown)
	return seeds, err
}

// Usable returns the seeds to diffuse from. Under SkipUnknown it also returns the labels of those left out, each once and
// in order, in a slice that is never nil. Otherwise one error names all the seeds that are unknown, have no edge or weigh
// 0, and wraps a *[graph.UnknownNodeError] or a *[ppr.IsolatedSeedError] for the first of each kind.
func (q Query) Usable(g *graph.Graph) (seeds []ppr.Seed, skipped []string, err error) {
	return q.sift(g, true)
}

func (q Query) sift(g *graph.Graph, needEdges bool) (_ []ppr.Seed, skipped []string, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	if err := q.check(g); err != nil {
		return nil, nil, err
	}
	count := len(q.Seeds) + len(q.Nodes)
	seeds := make([]ppr.Seed, 0, count)
	var unusable unusableSeeds
	for i := range count {
		u, found := q.node(g, i)
		seed := ppr.Seed{Node: u}
		if q.Weights != nil {
			seed.Weight = q.Weights[i]
		}
		switch {
		case !found && g.IsAmbiguous(q.Seeds[i]): // The graph has it, so it is not to be skipped.
			_, err := g.Resolve(q.Seeds[i])
			return nil, nil, err
		case !found:
			unusable.add(q.Seeds[i], unknown)
		case q.Weights != nil && seed.Weight == 0:
			unusable.add(g.Label(u), weightless)
			unusable.firstWeightless = cmp.Or(unusable.firstWeightless, q.seedName(i))
		case needEdges && !csr.Of(g).HasArc(u):
			unusable.add(g.Label(u), isolated)
		default:
			seeds = append(seeds, seed)
		}
	}
	if len(unusable.labels) > 0 && (!q.SkipUnknown || len(seeds) == 0) {
		return nil, nil, unusable.refusal(g, len(seeds))
	}
	if q.SkipUnknown {
		skipped = append([]string{}, unusable.labels...)
	}
	return seeds, skipped, nil
}

// check reports the faults that no skipping mends.
func (q Query) check(g *graph.Graph) error {
	if len(q.Seeds) > 0 && len(q.Nodes) > 0 {
		return errors.New("the query has both Seeds and Nodes; give its seeds by label or by number")
	}
	count := len(q.Seeds) + len(q.Nodes)
	if q.Weights != nil && len(q.Weights) != count {
		return fmt.Errorf("%d seeds come with %d weights; give one weight per seed, or none", count, len(q.Weights))
	}
	for _, u := range q.Nodes {
		if uint64(u) >= uint64(g.NumNodes()) {
			return fmt.Errorf("seed %d is not a node of this graph, whose %d nodes are numbered from 0", u, g.NumNodes())
		}
	}
	for i, weight := range q.Weights {
		if !(weight >= 0) {
			return badWeight(q.seedName(i), weight)
		}
	}
	return nil
}

func badWeight(seed string, weight float64) error {
	return fmt.Errorf("seed %s has weight %g; give it a number above 0, or leave the seed out", seed, weight)
}

func (q Query) node(g *graph.Graph, i int) (graph.Node, bool) {
	if len(q.Nodes) > 0 {
		return q.Nodes[i], true
	}
	return g.Lookup(q.Seeds[i])
}

// seedName names a seed as the query does.
func (q Query) seedName(i int) string {
	if len(q.Nodes) > 0 {
		return fmt.Sprint(q.Nodes[i])
	}
	return strconv.Quote(q.Seeds[i])
}
