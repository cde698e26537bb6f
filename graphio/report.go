package graphio

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Report says what was detected, merged and dropped while a graph was read.
// An index stores the report of the file that it was made from, as JSON.
type Report struct {
	Name  string `json:"-"` // the path or name given
	Index bool   `json:"-"` // whether that is an index

	Format      string `json:"format"`             // such as "edge list" or "GraphML"
	Compression string `json:"compression"`        // "gzip", "bzip2", "zstd", "xz" or "zip", joined by + if nested; or empty
	Encoding    string `json:"encoding,omitempty"` // such as "utf-8"; empty for a workbook
	Sheet       string `json:"sheet,omitempty"`    // the sheet read, if the file is a workbook
	Separator   string `json:"separator"`          // as in Options; empty unless the file is a table
	Header      bool   `json:"header"`             // whether a row of column names was found
	Weighted    bool   `json:"weighted"`           // whether the graph's weights were taken from the file

	// The columns used, counted from 1. WeightColumn is 0 unless Weighted, or MinWeight went by it.
	SourceColumn int `json:"source_column"`
	TargetColumn int `json:"target_column"`
	WeightColumn int `json:"weight_column"`
	// Their names, if the table has a header.
	SourceName string `json:"source_name,omitempty"`
	TargetName string `json:"target_name,omitempty"`
	WeightName string `json:"weight_name,omitempty"`
	// The attributes that gave the weights and the labels, in a format that has attributes.
	WeightKey string `json:"weight_key,omitempty"`
	NodeKey   string `json:"node_key,omitempty"`

	// The options used. Merge is "max" or "sum", or "mixed" if layers differ in it.
	Merge          string `json:"merge"`
	Unweighted     bool   `json:"unweighted"`
	SkipBadWeights bool   `json:"skip_bad_weights"`
	// Motif is what the graph's weights count, if it is a motif graph. The other fields describe the file, whose
	// weights were then ignored.
	Motif graph.Motif `json:"motif,omitempty"`

	Records     int64 `json:"records"`      // edges listed, before any were dropped or merged
	SelfLoops   int64 `json:"self_loops"`   // records dropped for joining a node to itself
	ZeroWeights int64 `json:"zero_weights"` // records dropped for a weight of zero
	Repeats     int64 `json:"repeats"`      // records merged into another of the same pair
	BadWeights  int64 `json:"bad_weights"`  // records dropped under Options.SkipBadWeights

	// Notes are sentences for the user on what was assumed or dropped. Each
	// names the command-line flag that settles the matter, if there is one.
	Notes []string `json:"notes,omitempty"`

	// More of the options used.
	Bipartite       bool            `json:"bipartite,omitempty"`
	Comments        string          `json:"comments,omitempty"`
	MinWeight       float64         `json:"min_weight,omitempty"`
	WeightTransform WeightTransform `json:"weight_transform,omitempty"`

	LightEdges  int64 `json:"light_edges,omitempty"`  // edges dropped under Options.MinWeight
	TinyWeights int64 `json:"tiny_weights,omitempty"` // edges dropped for a weight too small to compute with

	// FirstEdges holds the first few edges of the file, before any were merged, cut or transformed. An index may have none.
	FirstEdges []Edge `json:"first_edges,omitempty"`

	// Directed says that the file was read with its direction. Counts of merged and dropped edges are then of arcs.
	Directed bool `json:"directed,omitempty"`
	// NoDirection says that the file calls every edge undirected, or is in a format that has no other kind.
	NoDirection bool `json:"no_direction,omitempty"`

	// The options of these names, and the records dropped under SkipMissingEnds and, for their sign, under MinWeight.
	SkipRows        int   `json:"skip_rows,omitempty"`
	SkipMissingEnds bool  `json:"skip_missing_ends,omitempty"`
	MissingEnds     int64 `json:"missing_ends,omitempty"`
	NegativeWeights int64 `json:"negative_weights,omitempty"`

	// The options of these names. Of a graph of layers, a report has those that all its layers share.
	Where       string  `json:"where,omitempty"`
	TimeColumn  string  `json:"time_column,omitempty"`
	Since       string  `json:"since,omitempty"`
	Until       string  `json:"until,omitempty"`
	SourceType  string  `json:"source_type,omitempty"`
	TargetType  string  `json:"target_type,omitempty"`
	LayerColumn string  `json:"layer_column,omitempty"`
	Balance     Balance `json:"balance,omitempty"`

	flagNotes []string // nil unless Notes are in another voice
}

// notesWithFlags returns the notes as an index keeps them, which is for the command line.
func (r *Report) notesWithFlags() []string {
	if r.flagNotes != nil {
		return r.flagNotes
	}
	return r.Notes
}

// Edge is an edge as it was read.
type Edge struct {
	Source string  `json:"source"`
	Target string  `json:"target"`
	Weight float64 `json:"weight"`
}

func newReport(name string, found intake.Result, built csr.BuildReport, opts Options) *Report {
	return &Report{
		Name: name, Format: found.Format,
		Separator: found.Separator, Header: found.Header, Weighted: found.Weighted && !opts.Unweighted,
		SourceColumn: found.SourceColumn, TargetColumn: found.TargetColumn, WeightColumn: found.WeightColumn,
		SourceName: found.SourceName, TargetName: found.TargetName, WeightName: found.WeightName,
		WeightKey: found.WeightKey, NodeKey: found.NodeKey,
		Records: found.Records, BadWeights: found.Skipped[intake.ForBadWeight].Count,
		SelfLoops: built.SelfLoops, ZeroWeights: built.ZeroWeights, Repeats: built.Repeats,
		LightEdges: built.LightEdges, TinyWeights: built.TinyWeights,
		NoDirection: found.NoDirection(),
		Merge:       opts.Merge.String(), Unweighted: opts.Unweighted, SkipBadWeights: opts.SkipBadWeights,
		Bipartite: opts.Bipartite, Comments: opts.Comments, Directed: opts.Directed,
		MinWeight: opts.MinWeight, WeightTransform: opts.WeightTransform,
		SkipRows: opts.SkipRows, SkipMissingEnds: opts.SkipMissingEnds,
		Where: opts.Where, TimeColumn: opts.TimeColumn, Since: opts.Since, Until: opts.Until,
		SourceType: opts.SourceType, TargetType: opts.TargetType, LayerColumn: opts.LayerColumn, Balance: opts.Balance,
		MissingEnds: found.Skipped[intake.ForMissingEnd].Count, NegativeWeights: found.Skipped[intake.ForNegativeWeight].Count,
	}
}

func (r *Report) recordFirstEdges(g *graph.Graph, first []csr.Record) {
	for _, record := range first {
		r.FirstEdges = append(r.FirstEdges, Edge{Source: g.Label(record.U), Target: g.Label(record.V), Weight: record.Weight})
	}
}

func errNoRecords(subject intake.Subject) error {
	if subject == intake.Arrays {
		return fault.Errorf(fault.ErrNoEdges, "the graph has no edges; give at least one")
	}
	return fault.Errorf(fault.ErrNoEdges, "the file has no edges, only a header or nodes; check that it is whole")
}

func (r *Report) noEdges(built csr.BuildReport, subject intake.Subject) error {
	switch {
	case r.Records == 0:
		return errNoRecords(subject)
	case r.MissingEnds == r.Records:
		return fault.Errorf(fault.ErrNoEdges, "--skip-missing-ends leaves no edges, since every row lacks an end; check the format, the separator and the columns")
	case r.LightEdges > 0 && built.Greatest < r.MinWeight:
		return fault.Errorf(fault.ErrNoEdges, "--min-weight %g leaves no edges, since the weights run from %g to %g; give a smaller one",
			r.MinWeight, built.Least, built.Greatest)
	case r.NegativeWeights > 0:
		return fault.Errorf(fault.ErrNoEdges, "--min-weight leaves no edges once it has dropped %s; to ignore the weights, give --unweighted in its place",
			wording.Count(r.NegativeWeights, "negative weight"))
	case r.TinyWeights > 0:
		tiny := fault.Errorf(fault.ErrLimit, "every weight is too small to compute with; rescale the weights, or ignore them with --unweighted")
		return fault.Errorf(fault.ErrNoEdges, "%w", tiny)
	}
	var wayOut wording.Phrase
	if r.ZeroWeights > 0 && subject == intake.File {
		wayOut = ", or --weight-column none"
	}
	return fault.Errorf(fault.ErrNoEdges, "the %s has no edges once %s, %s and %s are dropped; an edge needs two different nodes and a positive weight%s",
		subject.Noun(), wording.Count(r.SelfLoops, "self-loop"), wording.Count(r.ZeroWeights, "zero weight"), wording.Count(r.BadWeights, "bad weight"), wayOut)
}

func noteDropped(in *intake.Input, built csr.BuildReport, merge graph.Merge) {
	note := func(format string, n int64, noun string) {
		if n > 0 {
			in.Notef(format, wording.Count(n, noun))
		}
	}
	note("Dropped %s; the nodes stay.", built.SelfLoops, "self-loop")
	if built.ZeroWeights > 0 {
		in.Notef("Dropped %s of weight zero; the nodes stay%s.", wording.Count(built.ZeroWeights, "edge"), keepingZeros(in.Subject))
	}
	switch {
	case !built.MergeMatters || merge == graph.MergeSum:
	case in.Result.IsMatrix() && !in.Options.Directed && !in.Result.Undirected:
		note("The matrix is not symmetric, so the larger of two cells was kept for %s; --directed keeps both, as a row-normalised matrix needs.", built.Repeats, "pair")
	default:
		note("Merged %s, keeping each pair's largest weight; --merge sum adds them up instead.", built.Repeats, "repeated edge")
	}
	note("Dropped %s lighter than --min-weight; the nodes stay.", built.LightEdges, "edge")
	note("Dropped %s whose weight is too small to compute with; the nodes stay.", built.TinyWeights, "edge")
}

// noteTwins speaks up if two nodes look like one that was spelled in two ways.
func noteTwins(in *intake.Input, g *graph.Graph) {
	note := func(pair [2]uint32, count int64, difference string) {
		more := ""
		if count > 1 {
			more = fmt.Sprintf(" (one of %d such pairs)", count)
		}
		in.Notef("%.60q and %.60q are two nodes whose labels differ only by %s%s; if they are one, spell them alike.",
			g.Label(pair[0]), g.Label(pair[1]), difference, more)
	}
	labels := &csr.Of(g).Labels
	if pair, count := labels.Twins(); count > 0 {
		difference := "case"
		if slices.Equal(strings.Fields(g.Label(pair[0])), strings.Fields(g.Label(pair[1]))) {
			difference = "a no-break or other space"
		}
		note(pair, count, difference)
	}
	if pair, count := labels.NumberTwins(); count > 0 {
		note(pair, count, "how the number is written")
	}
}

// leastOneWayArcs is enough that arcs hardly all run one way by chance.
const leastOneWayArcs = 20

// oneWayNote is empty unless a directed graph looks like an undirected one whose edges were listed once, as sorted pairs.
func oneWayNote(g *graph.Graph) wording.Text {
	const note = "Check the reading: every arc runs from the %s id to the %s, and none has its reverse, " +
		"as in a list of undirected edges; if it is one, leave out --directed and --motif m1 to m7."
	switch arrays := csr.Of(g); {
	case int64(arrays.NumEdges())-arrays.SelfLoops() < leastOneWayArcs:
	case arrays.ArcsFollowLabels(+1):
		return wording.Textf(note, "lower", "higher")
	case arrays.ArcsFollowLabels(-1):
		return wording.Textf(note, "higher", "lower")
	}
	return wording.Text{}
}

// withOneWayNote adds that note, if the reading of g called for it, to the error of a motif that does not occur.
func (r *Report) withOneWayNote(err error, g *graph.Graph) error {
	if note := oneWayNote(g); slices.Contains(r.notesWithFlags(), note.String()) {
		return wording.Errorf("%w\n%v", err, note)
	}
	return err
}

// isLeaf reports whether u has one edge, of weight 1, or is an end of a lone arc.
func isLeaf(g *graph.Graph, u graph.Node) bool {
	if arrays := csr.Of(g); arrays.Directed {
		return arrays.Parts[arrays.ComponentOf[u]] == csr.Component{Nodes: 2, Volume: 1}
	}
	return g.Degree(u) == 1
}

// notePossibleHeader speaks up if the words of the first row occur nowhere
// else, which is what a header read as an edge looks like.
func notePossibleHeader(in *intake.Input, g *graph.Graph) {
	labels := in.Result.PossibleHeader
	if len(labels) == 0 || g.NumEdges() == 1 {
		return
	}
	for _, label := range labels {
		if u, ok := g.Lookup(label); !ok || !isLeaf(g, u) {
			return
		}
	}
	in.Notef(
		"The first row was read as an edge from %.60q to %.60q, which occur nowhere else; if it is a header, give --header yes.", labels[0], labels[1])
}
