package render

import (
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

const (
	// muchMissing is the missing mass from which a table mentions it.
	muchMissing = 0.05
	// noMass is what rounding may leave missing.
	noMass = 1e-12
	// manySeeds is the number of seeds from which a table on the terminal may leave them out.
	manySeeds = 10
)

// Scores is the answer to one query of ppr.
type Scores struct {
	*ppr.Ranking
	// Top is the length that was asked for, or 0.
	Top int
	// SeedsHidden says that the list lacks the seeds only because they would have filled the terminal.
	SeedsHidden bool
	// Name and Skipped are as in a cluster's record.
	Name    string
	Skipped []string
}

// Notes explains what may surprise in the scores.
func (s Scores) Notes(g *graph.Graph, voice *wording.Voice) (notes []cluster.Note) {
	note := func(format string, args ...any) {
		notes = append(notes, cluster.Note{Kind: cluster.NoteKind(format), Text: voice.Sprintf(format, args...)})
	}
	directed := csr.Of(g).Directed
	switch {
	case s.Pushes == 0 && directed && s.Missing < noMass:
		note("no arc leaves the seeds, so they keep all the score; to walk against the arcs, %v", wording.Either{
			Flags: "swap --source-column and --target-column", Keywords: "make the graph with its sources and targets swapped",
		})
	case s.Pushes == 0 && directed:
		note("the error bound is too coarse to leave the seed; lower --l1, or leave it to the default")
	case s.Pushes == 0:
		note("the error bound is too coarse to leave the seed; lower --rmax or --l1, or leave it to the default")
	case len(s.Nodes) == 0:
		note("--exclude and --match leave none of the nodes that the walk reached")
	}
	switch {
	case s.Unsettled && directed:
		note("the budget of work ended the refinement with %s of the mass missing, "+
			"so the list may be inexact; to go further, give --l1 %.0e", percentOfMass(s.Missing), min(1e-6, s.Missing/100))
	case s.Unsettled:
		note("the budget of work ended the refinement at --rmax %.3g, with %s of the mass missing, "+
			"so the list may be inexact; to go further, give a lower --rmax, or --l1 1e-6", s.Options.RMax, percentOfMass(s.Missing))
	}
	return notes
}

func percentOfMass(mass float64) string {
	if mass >= 0.1 {
		return fmt.Sprintf("%.0f%%", 100*mass)
	}
	return fmt.Sprintf("%.2g%%", 100*mass)
}

// FilledBySeeds reports whether most rows of a table on the terminal would go to a large set of seeds.
func (p *Printer) FilledBySeeds(s Scores) bool {
	if !p.fits() || len(s.Seeds) < manySeeds {
		return false
	}
	rows := s.Nodes[:min(len(s.Nodes), rowsOnTerminal)]
	if s.Top == 0 && len(rows) == len(s.Nodes) { // The seeds push nothing off the screen.
		return false
	}
	seeds := 0
	for _, seed := range s.Seeds {
		if slices.Contains(rows, seed.Node) {
			seeds++
		}
	}
	return 2*seeds > len(rows)
}

// vectorHead is the fields of a record of scores that come before the list of them.
type vectorHead struct {
	Seeds       []string    `json:"seeds"`
	SeedWeights []float64   `json:"seed_weights,omitzero"`
	Diffusion   ppr.Options `parameters:"inline"`
	Pushes      int64       `json:"pushes"`
}

func headOf(g *graph.Graph, r *ppr.Ranking) *vectorHead {
	head := &vectorHead{SeedWeights: unequalWeights(r.Seeds), Diffusion: r.Options, Pushes: r.Pushes}
	for _, seed := range r.Seeds {
		head.Seeds = append(head.Seeds, g.Label(seed.Node))
	}
	return head
}

// putTail writes the fields of a JSON record of scores that come after the list of them.
func (p *Printer) putTail(r *ppr.Ranking) {
	p.openKey("missing")
	p.line = appendExact(p.line, r.Missing)
	if r.DegreePower != 0 {
		p.openKey("degree_power")
		p.line = appendExact(p.line, r.DegreePower)
	}
	if r.Unsettled {
		p.openKey("unsettled")
		p.raw("true")
	}
}

// putSetFacts ends a JSON record of scores with the name of its seed set and the seeds left out, where it has them.
func (p *Printer) putSetFacts(name string, skipped []string) {
	if name != "" {
		p.openKey("name")
		p.line = appendJSONString(p.line, name)
	}
	if skipped == nil {
		return
	}
	p.openKey("skipped")
	p.line = appendJSONStrings(p.line, skipped)
}

type scored struct {
	node  graph.Node
	score float64
	// rankedBy is the score, unless a degree power adjusts it.
	rankedBy float64
}

func scoredAt(r *ppr.Ranking, i int) scored { return scored{r.Nodes[i], r.Scores[i], r.RankedBy()[i]} }

// scoreFields takes the nodes that will be listed, if they are known.
func (p *Printer) scoreFields(g *graph.Graph, labelWidth int, nodes []graph.Node, degreePower float64) []field[scored] {
	fields := []field[scored]{
		valued(textColumn("node", labelWidth), func(s scored) value { return text(borrowLabel(g, s.node)) }),
		numeric("ppr", func(s scored) float64 { return s.score }),
		numeric("normalized", func(s scored) float64 { return s.score / g.Degree(s.node) }),
	}
	if degreePower != 0 {
		fields = append(fields, numeric("adjusted", func(s scored) float64 { return s.rankedBy }))
	}
	return withNodeTable(p, g, fields, nodes, func(s scored) graph.Node { return s.node })
}

// Scores writes a row for each node. JSON wraps the list in an object that holds the parameters.
func (p *Printer) Scores(g *graph.Graph, s Scores) error {
	shown := len(s.Nodes)
	if s.Top == 0 {
		shown = p.shown(shown)
	}
	if p.style.Format == JSON {
		head := headOf(g, s.Ranking)
		putLone(p, declaredFields(head), head)
		p.openKey("scores")
	}
	width := 0
	if p.style.Format == Table {
		width = widest(shown, func(i int) string { return borrowLabel(g, s.Nodes[i]) })
	}
	rows := func(i int) scored { return scoredAt(s.Ranking, i) }
	if err := writeEach(p, p.scoreFields(g, width, s.Nodes[:shown], s.DegreePower), shown, rows); err != nil {
		return err
	}
	if p.style.Format == JSON {
		p.raw("\n]")
		p.putTail(s.Ranking)
		p.putSetFacts(s.Name, s.Skipped)
		p.raw("}\n")
	}
	p.explainRest(len(s.Nodes)-shown, "nodes")
	if p.ForPeople() {
		p.explainScores(s)
	}
	return p.flush()
}

func (p *Printer) explainScores(s Scores) {
	say := func(format string, args ...any) { p.raw("\n" + p.wrapped(fmt.Sprintf(format, args...), 0) + "\n") }
	if s.DegreePower != 0 {
		say("Ranked by adjusted, which is ppr / degree^%v.", s.DegreePower)
	}
	if s.SeedsHidden {
		say("The %d seeds are left out, as they would fill this table. A file or a pipe has them, unless you add --exclude seeds.", len(s.Seeds))
	}
	if s.Missing >= muchMissing {
		say("The scores of all nodes lack %s of the mass, so each may be too low. For closer ones, give --l1 1e-6.", percentOfMass(s.Missing))
	}
}

func unequalWeights(seeds []ppr.Seed) []float64 {
	weights := make([]float64, len(seeds))
	for i, seed := range seeds {
		weights[i] = seed.Weight
	}
	if slices.Min(weights) == slices.Max(weights) {
		return nil
	}
	return weights
}
