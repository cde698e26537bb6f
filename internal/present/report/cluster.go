package report

import (
	"context"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

// namesInText is how many members a sentence or a cell names.
const namesInText = 8

type clusterPage struct {
	page
	Choices                    []choice
	Views                      []*view
	Ending                     string
	WideProfile, NarrowProfile template.HTML
	Levels                     []level
}

type level struct {
	Name, Size, Conductance string
	Adds                    []string
	More                    string
}

// WriteCluster writes the report on one cluster, which was found with the given options and has its profile.
// It must have its significance too, unless the graph is too large for that.
func WriteCluster(ctx context.Context, w io.Writer, o Origin, options cluster.Options, r *cluster.Result) error {
	views, choices, err := newViews(ctx, o, r)
	if err != nil {
		return err
	}
	levels, err := levelRows(ctx, o.Graph, r)
	if err != nil {
		return err
	}
	set := r.Score
	set.Size += len(r.Via)
	population, noun := render.Population(o.Graph, r)
	p := clusterPage{
		page:    o.newPage(clusterFacts(o, options, r)...),
		Choices: choices, Views: views,
		Ending:      ending(options, render.WithoutTail(o.Graph, r)),
		WideProfile: profile(o.Graph, r, 940, 320), NarrowProfile: profile(o.Graph, r, 360, 300),
		Levels: levels,
	}
	p.Title, p.Subject, p.Lead = "The cluster around", seedNames(o.Graph, r, 3), lead(o, set)
	if len(r.Via) > 0 {
		p.Lead = fmt.Sprintf("The cluster has %s, linked by %s. %s", counted(r.Size, "member"), render.DescribeVia(o.Graph, r.Via), p.Lead)
	}
	if p.Verdict = newVerdict(r.Significance); isMarked(r) {
		p.Verdict, p.Ending = markedVerdict(r), markedEnding
	}
	p.Figures = []figure{
		{"Members", whole(r.Size), percent(float64(r.Size)/float64(population)) + " of the graph's " + label(noun)},
		{"Conductance", conductance(r.Score), conductanceScale},
		{"Stays inside", percent(staysInside(r.Score)), "of the members' " + o.ties()},
		{"Outsiders", whole(len(views[0].outsiders)), "with a connection" + o.inMotif() + " to a member"},
	}
	for _, note := range r.Notes {
		if text, found := noteCautions[note.Kind]; found {
			p.Cautions = append(p.Cautions, text)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return p.write(w, "cluster", &p)
}

func seedNames(g *graph.Graph, r *cluster.Result, limit int) string {
	var names []string
	for i, u := range r.Seeds[:min(len(r.Seeds), limit)] {
		if names = append(names, wording.QuoteSeed(label(g.Name(u)))); r.SeedWeights != nil {
			names[i] += " (" + percent(r.SeedWeights[i]) + ")"
		}
	}
	if more := len(r.Seeds) - limit; more > 0 {
		return strings.Join(names, ", ") + " and " + whole(more) + " more"
	}
	return strings.Join(names, ", ")
}

func clusterFacts(o Origin, options cluster.Options, r *cluster.Result) []fact {
	facts := slices.Concat([]fact{{"Seeds", seedNames(o.Graph, r, namesInText)}}, markFacts(o.Graph, r), []fact{
		{"Method", render.DescribeDiffusion(r.Diffusion)},
		{"Choice", fmt.Sprintf("%s; %s of %s ranked nodes examined", describeChoice(options), whole(r.Swept), whole(r.Ranked))},
		{"Cut and volume", number(r.Cut) + " and " + number(r.Volume)},
	})
	for _, note := range r.Notes {
		facts = append(facts, fact{"Note", sentence(wording.Sentence(note.Text))})
	}
	return facts
}

func describeChoice(options cluster.Options) string {
	words := []string{"least conductance"}
	if options.Cut == cluster.CutNatural {
		words[0] = "natural cut"
	}
	add := func(given bool, text string) {
		if given {
			words = append(words, text)
		}
	}
	add(options.Size > 0, "about "+counted(options.Size, "node"))
	add(options.Level > 0, "level "+whole(options.Level))
	add(options.Sweep.Full, "full sweep")
	add(options.Sweep.MinSize > 0, "at least "+counted(options.Sweep.MinSize, "node"))
	add(options.Sweep.MaxSize > 0, "at most "+counted(options.Sweep.MaxSize, "node"))
	add(options.Sweep.MaxVolume > 0, "volume at most "+number(options.Sweep.MaxVolume))
	add(options.Refine != "", "refined by "+string(options.Refine))
	return strings.Join(words, ", ")
}

// levelRows names, of what each level adds, the members that matter most in it.
func levelRows(ctx context.Context, g *graph.Graph, r *cluster.Result) ([]level, error) {
	var rows []level
	known := r.Seeds
	for i, each := range r.Levels {
		added, err := cluster.KeyMembers(ctx, g, slices.Concat(each.Members, each.Via), slices.Concat(known, each.Via), each.Size)
		if err != nil {
			return nil, err
		}
		l := level{Name: whole(i + 1), Size: whole(each.Size), Conductance: conductance(each.Score)}
		for _, u := range added[:min(len(added), namesInText)] {
			l.Adds = append(l.Adds, label(g.Name(u)))
		}
		if len(added) > namesInText {
			l.More = whole(len(added) - namesInText)
		}
		rows, known = append(rows, l), each.Members
	}
	return rows, nil
}
