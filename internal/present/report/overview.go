package report

import (
	"fmt"
	"html/template"
	"io"
	"path/filepath"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

// Source says what the clusters of a collection are.
type Source struct {
	// Search holds the options that found them, and is nil if they were read from Files.
	Search *cluster.Options
	Files  []string
	// Parameters are those that the search used.
	Parameters Parameters
	// Rejected are the nodes that every search left out.
	Rejected []graph.Node
	// Seeded says that each is named for its seeds.
	Seeded bool
	// Partition is set if they are the groups of one.
	Partition *sweep.PartitionScore
	// Untested says why no test against chance was run, if none was.
	Untested string
	// Notes are remarks on how they were found or read.
	Notes []string
}

type collectionPage struct {
	page
	Noun, Ties, Spread string
	Merging            string
	Scatter, Histogram template.HTML
	FewDots            bool
	Chance             *overallVerdict
	Leaks              *leaks
	Table              *table
	Failures           []fact
	MoreFailures       string
}

// Write writes the report on the clusters that were added.
func (c *Collection) Write(w io.Writer, o Origin, s Source) error {
	noun, nameTitle := "group", "Group"
	if s.Seeded {
		noun, nameTitle = "cluster", "Seed"
	}
	p := collectionPage{page: o.newPage(s.facts(o.Graph)...), Noun: noun, Ties: o.ties(), Failures: c.failures}
	p.Title, p.Subject = c.heading(s, noun)
	p.Chance = c.testCounts.verdict(noun, s.Untested, c.testCounts.tested+c.testCounts.untested > c.sizes.count)
	spent := 0
	if c.partition != nil {
		if p.Leaks = c.partition.leaks(o); p.Leaks != nil {
			spent = encodedSize(p.Leaks.Data)
		}
	}
	p.Table = c.table(o.Graph, noun, nameTitle, spent)
	if c.merged() {
		p.Merging = "“Found by” counts the searches that led to a cluster. " + c.merging.rule()
	}
	p.Lead = fmt.Sprintf("A %s's conductance is the share of its members' %s that leads out of it: the lower it is, the more the %[1]s stands apart.",
		noun, o.ties())
	if c.sizes.count > 0 {
		p.Figures = append(p.Figures, figure{"Median size", number(c.sizes.at(0.5)),
			fmt.Sprintf("members; sizes run from %s to %s", number(c.sizes.at(0)), number(c.sizes.largest))})
	}
	if q := &c.conductances; q.count > 0 {
		tight := 0
		for _, n := range c.bins[:histogramBins/2] {
			tight += n
		}
		p.Lead += fmt.Sprintf(" Below 0.5, more stays inside than leads out; %s.", outOf(tight, q.count))
		p.Figures = append(p.Figures, figure{"Median conductance", ratio(q.at(0.5)), conductanceScale})
		p.Spread = fmt.Sprintf("It runs from %s to %s. The middle half of the %ss lie between %s and %s.",
			ratio(q.at(0)), ratio(q.largest), noun, ratio(q.at(0.25)), ratio(q.at(0.75)))
		p.Scatter, p.Histogram = c.scatter(), c.histogram(noun)
		p.FewDots = len(c.dots) <= 400
		if c.islands > 0 {
			p.Figures = append(p.Figures, figure{"Islands", whole(c.islands), "with no connection" + o.inMotif() + " to the rest; last in the table"})
		} else if s.Partition == nil {
			p.Figures = append(p.Figures, figure{"Lowest conductance", ratio(q.at(0)), "of a " + noun + " with " + counted(c.kept[0].Size, "member")})
		}
	}
	if whole := s.Partition; whole != nil && whole.Undefined == "" {
		p.Figures = append(p.Figures,
			figure{"Coverage", percent(whole.Coverage), "of the graph's " + o.choose("connections lie", "weight lies") + " within a group"},
			figure{"Modularity", ratio(whole.Modularity), "coverage beyond what degrees alone give; 1 is the limit"})
	}
	p.Cautions = append(p.Cautions, c.cautions(o, noun)...)
	if c.merging != nil {
		p.Cautions = append(p.Cautions, c.merging.cautions()...)
	}
	if c.partition != nil && c.partition.overlapping {
		p.Cautions = append(p.Cautions, "Some groups share members, so there is no picture of which leak to which.")
	}
	if c.failed > 0 {
		p.Figures = append(p.Figures, figure{"Failed", whole(c.failed), "of " + whole(c.failed+c.searches()) + " searches; see the end of this report"})
	}
	if c.failed > failureLimit {
		p.MoreFailures = whole(c.failed - failureLimit)
	}
	return p.write(w, "collection", &p)
}

// searches counts the clusters as they were before merging.
func (c *Collection) searches() int {
	if c.merging == nil {
		return c.sizes.count
	}
	return c.merging.searches
}

func (c *Collection) merged() bool { return c.searches() > c.sizes.count }

func (c *Collection) heading(s Source, noun string) (title, subject string) {
	switch {
	case c.merged() && len(s.Files) > 0:
		return counted(c.sizes.count, "distinct cluster") + " among " + whole(c.searches()) + " from", s.files()
	case c.merged():
		return counted(c.sizes.count, "distinct cluster") + " from " + whole(c.searches()) + " searches", ""
	case len(s.Files) > 0:
		return counted(c.sizes.count, noun) + " from", s.files()
	case !s.Seeded:
		return counted(c.sizes.count, noun), ""
	}
	return counted(c.sizes.count, noun) + ", one for each seed", ""
}

// cautions names the clusters for which conductance is not what the lead says.
func (s *spread) cautions(o Origin, noun string) (texts []string) {
	if s.larger > 0 {
		texts = append(texts, fmt.Sprintf("For %s with over half of the graph's %s, conductance is measured from the other side: "+
			"it is the share that leads out of the rest of the graph.", counted(s.larger, noun), o.ties()))
	}
	if undefined := s.sizes.count - s.conductances.count; undefined > 0 {
		texts = append(texts, fmt.Sprintf("There is no conductance to plot for %s with none of the graph's connections or all of them.",
			counted(undefined, noun)))
	}
	return texts
}

func outOf(some, all int) string {
	switch {
	case all == 1 && some == 1:
		return "this one is below it"
	case some == 0:
		return "none here is that low"
	case some == all && all == 2:
		return "both are that low"
	case some == all:
		return "all " + whole(all) + " are that low"
	case some == 1:
		return "1 of the " + whole(all) + " is that low"
	}
	return whole(some) + " of the " + whole(all) + " are that low"
}

func (s Source) files() string {
	name := label(filepath.Base(s.Files[0]))
	switch {
	case name == "-":
		return "standard input"
	case len(s.Files) > 1:
		return name + " and " + counted(len(s.Files)-1, "more part")
	}
	return name
}

func (s Source) facts(g *graph.Graph) []fact {
	var facts []fact
	if s.Search != nil {
		facts = []fact{{"Method", s.Parameters.String()}, {"Choice", describeChoice(*s.Search) + "; one search for each seed, so clusters may overlap"}}
	}
	facts = append(facts, markFacts(g, &cluster.Result{Rejected: s.Rejected})...)
	for _, note := range s.Notes {
		facts = append(facts, fact{"Note", sentence(wording.Sentence(note))})
	}
	return facts
}
