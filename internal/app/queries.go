package app

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// Seeds is those of one query: typed, in a file, or sent by a program.
type Seeds struct {
	param.Seeds
	param.Seeding
	// List is the open File.
	List File
}

// query returns the query of the seeds, with a remark on those that it skips.
func (s *Session) query(ctx context.Context, seeds Seeds, nodeType string, o Observer) (cluster.Query, error) {
	g, err := s.LabelsFor(nodeType)
	if err != nil {
		return cluster.Query{}, err
	}
	q := typedQuery(g, seeds.Labels)
	q.SkipUnknown = seeds.SkipUnknown
	if seeds.Sent != nil {
		q = seeds.Query(*seeds.Sent)
	} else if seeds.File != "" {
		set, err := graphio.ReadSeeds(ctx, seeds.List, seeds.List.Name, g, seeds.ListOptions(s.listOptions(o)))
		if err != nil {
			return q, err
		}
		q = seeds.Query(set)
	}
	usable, skipped, err := q.Usable(g)
	switch voice := wording.VoiceOf(ctx); {
	case err != nil && seeds.File != "":
		return q, wording.Errorf("%s: %w%v", seeds.List.Name, err, headerHint(g, q))
	case err != nil:
		return q, withRepeatHint(g, seeds.Labels, err)
	case len(skipped) == 1:
		o.Remark(voice.Sprintf("1 of %d seeds was left out, as it is unknown, has no edge or weighs 0: %v", 1+len(usable), firstSeeds(skipped)))
	case len(skipped) > 1:
		o.Remark(voice.Sprintf("%d of %d seeds were left out, as they are unknown, have no edge or weigh 0: %v",
			len(skipped), len(skipped)+len(usable), firstSeeds(skipped)))
	}
	return q, nil
}

// headerHint is a line to add to an error if the first of the seeds in a file is unknown, or else empty.
func headerHint(g *graph.Graph, q cluster.Query) wording.Text {
	if _, found := g.Lookup(q.Seeds[0]); found || g.IsAmbiguous(q.Seeds[0]) || len(q.Seeds) == 1 {
		return wording.Text{}
	}
	return wording.Textf("\nIf %s is a header, add --seed-column %[1]s", wording.Excerpt(q.Seeds[0]))
}

// withRepeatHint adds the remedy to err when a seed set was typed as one label.
func withRepeatHint(g *graph.Graph, seeds []string, err error) error {
	if !has[*graph.UnknownNodeError](err) {
		return err
	}
	unknown := func(label string) bool {
		_, err := typedQuery(g, []string{label}).Resolve(g)
		return err != nil
	}
	for _, seed := range seeds {
		parts := strings.FieldsFunc(seed, func(r rune) bool { return r == ',' || r == ' ' })
		if len(parts) > 1 && unknown(seed) && !slices.ContainsFunc(parts, unknown) {
			return wording.Errorf("%w\nFor a seed set, repeat the flag: --seed %s", err, strings.Join(parts, " --seed "))
		}
	}
	return err
}

// firstSeeds names the first few.
func firstSeeds(labels []string) wording.Text {
	if rest := len(labels) - unknownsNamed; rest > 0 {
		where := wording.Either{Flags: "--format json", Keywords: "skipped"}
		return wording.Textf("%s and %d more, which %v lists", wording.JoinSeeds(labels[:unknownsNamed]), rest, where)
	}
	return wording.Textf("%s", wording.JoinSeeds(labels))
}

// typedQuery reads the values of --seed.
func typedQuery(g *graph.Graph, seeds []string) (q cluster.Query) {
	q.Seeds, q.Weights = wording.SplitSeeds(seeds, func(label string) bool {
		_, found := g.Lookup(label)
		return found || g.IsAmbiguous(label)
	})
	return q
}

// queries returns those of a batch, and their number if it is known. The graph is from [Session.LabelsFor].
func (s *Session) queries(ctx context.Context, g *graph.Graph, nodeType string, request BatchRequest, o Observer) (Queries, int64) {
	seeding := request.Seeding
	if request.Sent != nil {
		return sequence(len(request.Sent), func(i int) cluster.Query { return seeding.Query(request.Sent[i]) })
	}
	if request.SeedFile != "" {
		return seeding.Queries(ctx, request.List, request.List.Name, g, s.listOptions(o)), s.countSets(ctx, request.List, seeding, o)
	}
	nodes := connectedNodes(g, nodeType)
	available, wanted := count(nodes), request.Sample
	if wanted > available {
		o.Note(wording.VoiceOf(ctx).Sprintf("--sample asks for %d nodes, but only %d have an edge; taking them all", wanted, available))
	}
	if request.All || wanted > available {
		wanted = available
	}
	return sampledQueries(g, nodes, wanted, available, request.RandomSeed), int64(wanted)
}

// EveryNode returns a query for each node, even one with no edge, and their number.
func (s *Session) EveryNode() (Queries, int64) {
	g := s.Labels()
	return sequence(g.NumNodes(), func(u int) cluster.Query { return cluster.Query{Seeds: []string{g.Label(graph.Node(u))}} })
}

func sequence[T any](count int, item func(i int) T) (iter.Seq2[T, error], int64) {
	return func(yield func(T, error) bool) {
		for i := range count {
			if !yield(item(i), nil) {
				return
			}
		}
	}, int64(count)
}

// NumConnected counts the nodes that have an edge.
func (s *Session) NumConnected() int { return count(connectedNodes(s.Labels(), "")) }

func count(nodes iter.Seq[graph.Node]) (n int) {
	for range nodes {
		n++
	}
	return n
}

// sampledQueries draws wanted of the available nodes, in the order of the file.
// Taking each with probability needed/left makes every subset equally likely and needs no memory.
func sampledQueries(g *graph.Graph, nodes iter.Seq[graph.Node], wanted, available int, seed uint64) Queries {
	return func(yield func(cluster.Query, error) bool) {
		random := rand.New(rand.NewPCG(seed, 0))
		needed, left := wanted, available
		for u := range nodes {
			if left == 0 { // The degrees have changed since they were counted.
				yield(cluster.Query{}, graph.ErrDamaged)
				return
			}
			if random.IntN(left) < needed {
				needed--
				if !yield(cluster.Query{Seeds: []string{g.Label(u)}}, nil) || needed == 0 {
					return
				}
			}
			left--
		}
	}
}

// connectedNodes yields the nodes of a type, or of any if it is empty, that have an edge.
func connectedNodes(g *graph.Graph, nodeType string) iter.Seq[graph.Node] {
	return func(yield func(graph.Node) bool) {
		for u := range graph.Node(g.NumNodes()) {
			if csr.Of(g).HasArc(u) && hasType(g, u, nodeType) && !yield(u) {
				return
			}
		}
	}
}
