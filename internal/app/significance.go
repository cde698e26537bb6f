package app

import (
	"context"
	"fmt"
	"math"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
)

const (
	// quickWork bounds the time that a report spends on tests that nobody asked for. It counts the arcs of sets, which
	// each trial reads, or the pushes of searches, which a test repeats 99 times.
	quickWork = 10_000_000
	unlimited = math.MaxInt64

	graphTooLarge   = "the graph is too large for a report to run the test; seedcut %s --significance runs it"
	setsTooLarge    = "the sets are too large in all for a report to test every one; seedcut conductance --significance does"
	tooManySeedSets = "the seed sets are too many for a report to test every one; seedcut batch --significance does"
)

// A tester tests clusters and sets against chance, in order, until its budget of work is spent.
type tester struct {
	g        *graph.Graph
	options  cluster.Options
	null     *cluster.Null
	limited  bool
	workLeft int64
	paid     map[seedKind]bool
}

// seedKind is about what queries that share their searches on shuffled edges have in common. Lone seeds fall into few
// kinds and are always tested, but nearly every set of seeds needs searches of its own.
type seedKind struct{ count, degreeExponent int }

func newTester(g *graph.Graph, options cluster.Options, budget int64) (*tester, error) {
	null, err := cluster.NewNull(g, options)
	return &tester{g: g, options: options, null: null, limited: budget != unlimited, workLeft: budget, paid: map[seedKind]bool{}}, err
}

func untested(why string) *cluster.Significance {
	return &cluster.Significance{PValue: math.NaN(), Untested: why}
}

// testCluster gives the result its p-value, or the reason why it has none.
func (t *tester) testCluster(ctx context.Context, r *cluster.Result) error {
	kind := t.kindOf(r.Seeds)
	isNew := kind.count > 1 && !t.paid[kind]
	if isNew && t.workLeft <= 0 {
		r.Significance = untested(tooManySeedSets)
		r.Notes = append(r.Notes, cluster.Note{Kind: cluster.NoteUntested, Text: "there is no p-value: " + tooManySeedSets})
		return nil
	}
	if err := t.null.Attach(ctx, r); err != nil {
		return err
	}
	if isNew && r.Significance.Trials > 0 {
		t.workLeft -= r.Pushes
		t.paid[kind] = true
	}
	return nil
}

func (t *tester) kindOf(seeds []graph.Node) seedKind {
	volume := 0.0
	for _, u := range seeds {
		volume += t.g.Degree(u)
	}
	return seedKind{len(seeds), math.Ilogb(volume / float64(len(seeds)))}
}

// testSet tests a set that was not found by a search.
func (t *tester) testSet(ctx context.Context, members []graph.Node) (*cluster.Significance, error) {
	switch {
	case t.limited && !cluster.QuickToTest(t.g):
		return untested(fmt.Sprintf(graphTooLarge, "conductance")), nil
	case t.workLeft < 0:
		return untested(setsTooLarge), nil
	}
	for _, u := range members {
		t.workLeft -= int64(t.g.NumNeighbors(u))
	}
	return t.null.TestSet(ctx, members)
}

// verdicts counts the outcomes of many tests.
type verdicts struct {
	tested, significant int64
	// lists counts the queries whose seeds were tested too, and closeLists those that passed.
	lists, closeLists int64
}

func (v *verdicts) add(s *cluster.Significance) {
	if s == nil {
		return
	}
	if s.SeedsPValue > 0 {
		v.lists++
	}
	if s.SeedsSignificant() {
		v.closeLists++
	}
	if s.Untested != "" {
		return
	}
	v.tested++
	if s.Significant() {
		v.significant++
	}
}

// conclude sums the tests up for a person. Noun names what was tested, in the plural.
func (v *verdicts) conclude(noun string, o Observer) {
	if v.tested > 0 {
		o.Remark(fmt.Sprintf("%d of %d %s are unlikely to be chance (p ≤ 0.05); about 1 in 20 can pass in a graph with no communities, "+
			"and the p-values are not corrected for that", v.significant, v.tested, noun))
	}
	if v.lists > 0 {
		o.Remark(fmt.Sprintf("%d of %d lists of seeds lie closer together than random nodes of like degree (seeds_p_value ≤ 0.05), as about "+
			"1 in 20 random lists would; judge a list by this and not by its cluster, since random seeds find real clusters too", v.closeLists, v.lists))
	}
}

// setVerdicts is verdicts for the sets that a user gives.
type setVerdicts struct {
	verdicts
	sets int64
	last *cluster.Significance
	// whyUntested is why sets that have a conductance have no p-value.
	whyUntested string
}

func (v *setVerdicts) add(s *cluster.Significance, hasConductance bool) {
	v.verdicts.add(s)
	v.sets++
	v.last = s
	if hasConductance {
		v.whyUntested = s.Untested
	}
}

func (v *setVerdicts) conclude(voice *wording.Voice, o Observer) {
	switch {
	case v.sets == 1:
		o.Remark(v.last.Verdict())
	case v.whyUntested != "":
		o.Remark("there are no p-values: " + v.whyUntested)
	case v.tested > 0:
		v.verdicts.conclude("sets", o)
		o.Remark(voice.Sprintf("these p-values hold for sets chosen without looking at the edges. They flatter a set found by a search, such as " +
			"Leiden's or seedcut's, which passes even on shuffled edges; cluster and batch with --significance allow for their search"))
	}
}
