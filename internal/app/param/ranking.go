package param

import (
	"errors"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

// Ranking is the options that say which nodes a list of scores has.
type Ranking struct {
	// Listing lacks its Match, which needs the graph: see [Ranking.On].
	ppr.Listing
	Pattern Match
}

// Params implements Group.
func (r *Ranking) Params() List {
	option := optionsIn(&r.Listing)
	return append(List{
		option.valued(AtLeast(&r.Top, 1), "write only the `K` nodes of highest PageRank", ""),
		option.valued(OneOf(&r.Exclude, ppr.ExcludeSeeds, ppr.ExcludeNeighbors),
			"`WHICH`: seeds leaves out the seeds, and neighbors leaves out their neighbours too", ""),
		NodeType(&r.Type),
		option.valued(zeroToOne(&r.DegreePower),
			"`P`: rank by the score over degree^P, from 0 to 1; 0.5 keeps hubs from leading every list", "0"),
	}, r.Pattern.Params()...)
}

// On returns the listing for g.
func (r *Ranking) On(g *graph.Graph) (list ppr.Listing, err error) {
	list = r.Listing
	if csr.Of(g).Directed {
		if err := list.ValidateDirected(); err != nil {
			return list, err
		}
	}
	list.Match, err = r.Pattern.On(g)
	return list, err
}

func zeroToOne(into *float64) Value {
	return Parsed(into, func(s string) error {
		x, err := strconv.ParseFloat(s, 64)
		if err != nil || !(x >= 0 && x <= 1) {
			return errors.New("want a number from 0 to 1, such as 0.5")
		}
		*into = max(x, 0) // not −0
		return nil
	}).within(Range{Most: 1})
}

// Match is the pattern of the flag that picks out nodes, or empty.
type Match string

// Params implements Group.
func (m *Match) Params() List {
	return List{Valued("match", "`PATTERN`: list only nodes whose label or name contains this text, or matches it if it has * or ?; case is ignored", "",
		Once(m, "it takes one pattern", filled("a pattern, such as 'movie:*'; it is empty")))}
}

// On returns the test for a node of g, which is nil if there is no pattern. It fails if no node passes.
func (m Match) On(g *graph.Graph) (func(graph.Node) bool, error) {
	if m == "" {
		return nil, nil
	}
	pattern := wording.NewPattern(string(m))
	fits := func(u graph.Node) bool { return pattern.Fits(g.Label(u)) || g.HasNames() && pattern.Fits(g.Name(u)) }
	for u := range graph.Node(g.NumNodes()) {
		if fits(u) {
			return fits, nil
		}
	}
	example := wording.Excerpt(g.Label(0))
	if g.HasNames() {
		example += " and names like " + wording.Excerpt(g.Name(0))
	}
	return nil, wording.Errorf("no node fits --match %s; labels look like %s, and a pattern with * or ? must fit a whole one",
		wording.Excerpt(string(m)), example)
}
