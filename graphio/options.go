package graphio

import (
	"cmp"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// Options says how to read a graph. The zero value holds the defaults.
//
// An index keeps the options that it was made with. One that is set here and
// could change its graph is an error, except Motif, which is applied in memory.
type Options struct {
	// Format names the format, one of [Formats], or a usual name for one, such as "csv".
	// If it is empty, the content decides, and then the name.
	Format string `option:"input-format"`
	// SourceColumn, TargetColumn and WeightColumn choose the columns of a table, by name or by number from 1.
	// In a format with attributes, such as GraphML, WeightColumn names the attribute. In any format, "none" says that
	// there are no weights, so that a 0 drops no edge.
	SourceColumn string `option:"source-column"`
	TargetColumn string `option:"target-column"`
	WeightColumn string `option:"weight-column"`
	// NodeKey names the attribute that labels the nodes, or is "id".
	NodeKey string `option:"node-key"`
	// Header says whether the first row of a table names its columns: "yes" or "no". Separator is "tab", "comma",
	// "semicolon", "space", "pipe" or "::". Decimal is the decimal mark of weights, "point" or "comma"; the other may then
	// stand between thousands. Each is detected if it is empty.
	Header    string `option:"header"`
	Separator string `option:"separator"`
	Decimal   string `option:"decimal"`
	// Encoding names the encoding of the text, such as "utf-16le" or "windows-1251". If it is empty, UTF-8, UTF-16 and
	// UTF-32 are detected, and other text is taken for Windows-1252, with a note.
	Encoding string `option:"encoding"`
	// Sheet chooses the sheet of a workbook, by name or by number from 1.
	Sheet string `option:"sheet"`
	// Merge is the rule for a pair of nodes that is listed more than once.
	Merge graph.Merge `option:"merge"`
	// Unweighted gives every edge weight 1, whatever its weight cell holds,
	// except that a weight of zero still means no edge.
	Unweighted bool `option:"unweighted"`
	// SkipBadWeights drops an edge whose weight is negative, infinite or not a
	// number, and keeps its nodes. Without it, such a weight is an error.
	SkipBadWeights bool `option:"skip-bad-weights"`
	// Motif, if set, gives the motif graph of what is read: see [graph.Graph.WithMotif]. A directed motif reads
	// direction with or without Directed, and is refused if the file or index says that it has none.
	// An index that holds a motif graph gives it with or without this.
	Motif graph.Motif `option:"motif"`
	// Verify accepts only an index, and checks every byte of it and the
	// invariants of its graph, in linear time.
	Verify bool
	// Progress, if set, is told how many bytes of the input have been read,
	// before decompression. The total is not positive if it is unknown.
	Progress func(done, total int64)
	// Bipartite reads the two ends of an edge, or the rows and columns of a matrix, as separate sets of ids. Labels are
	// COLUMN:id under a header, such as userId:3, and otherwise L3 and R3.
	Bipartite bool `option:"bipartite"`
	// Comments is "none" if no line of a table is a comment, so that any label may start with # or %.
	Comments string `option:"comments"`
	// MinWeight drops the edges that are lighter once repeats are merged, and keeps their nodes. It goes by the file's
	// weights even under Unweighted or Motif, which then apply to the edges that are left. A record of negative weight
	// is dropped before merging.
	MinWeight float64 `option:"min-weight"`
	// WeightTransform, if set, is applied to the weights that MinWeight leaves.
	WeightTransform WeightTransform `option:"weight-transform"`
	// Directed keeps the direction of the edges. It is for [ReadAny]: [ReadDirected] implies it, and [Read] refuses it.
	Directed bool `option:"directed"`
	// SkipRows passes over that many lines at the top of a table.
	SkipRows int `option:"skip-rows"`
	// SkipMissingEnds drops the rows of a table in which an end is empty, null, NA, NaN or the like.
	SkipMissingEnds bool `option:"skip-missing-ends"`

	// Where keeps the rows of a table that pass a test, such as: status = 'settled' and amount >= 10.
	Where string `option:"where"`
	// TimeColumn holds each row's time. Since and Until keep the rows with Since ≤ time < Until.
	TimeColumn string `option:"time-column"`
	Since      string `option:"since"`
	Until      string `option:"until"`

	// SourceType and TargetType name the kind of node at each end of an edge. Labels are then TYPE:id.
	SourceType string `option:"source-type"`
	TargetType string `option:"target-type"`

	// LayerColumn names the column whose values are the layers.
	LayerColumn string `option:"layer-column"`
	// Balance is how layers are scaled before they are added. Without LayerColumn, it makes each path a layer.
	Balance Balance `option:"balance"`
}

func (o Options) forIntake() intake.Options {
	o.Unweighted = o.skipsWeights()
	return option.Project[intake.Options](o)
}

// settle refuses what is wrong whatever the file holds, and adds the direction that a motif implies.
func (o *Options) settle() error {
	if o.Merge < graph.MergeDefault || o.Merge > graph.MergeSum {
		return option.Errorf[Options]("Merge", "unknown merge rule; use graph.MergeMax or graph.MergeSum")
	}
	if !slices.Contains([]Balance{"", BalanceNone, BalanceTotal, BalanceDegree}, o.Balance) {
		return option.Errorf[Options]("Balance", "--balance takes none, total or degree, not %q", o.Balance)
	}
	if err := cmp.Or(o.checkMotif(), o.checkWeighing()); err != nil {
		return err
	}
	o.Directed = o.Directed || o.Motif.Directed()
	return nil
}
