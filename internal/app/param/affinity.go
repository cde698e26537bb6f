package param

import (
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/read/intake"
)

// Affinity is the options that say how a table of points becomes a graph.
type Affinity struct {
	Reading graphio.PointOptions
	Options graph.AffinityOptions
	// TruthPath is where the classes go, if anywhere.
	TruthPath string
}

// Params implements Group.
func (a *Affinity) Params() List {
	r := &a.Reading
	return List{
		Valued("neighbors", "join each point only to its `K` nearest", "every pair", AtLeast(&a.Options.Neighbors, 1)),
		Valued("sigma", "`WIDTH`: how slowly weights fall with distance; a smaller width favours near points", "from the distances", positive(&a.Options.Sigma)),
		Switch("standardize", "scale each column to variance 1, so that units do not matter", &a.Options.Standardize),
		Valued("label-column", "`COLUMN`: the column that holds names or classes; none says that there is no such column", "detected", column(&r.LabelColumn)),
		Valued("class-column", "`COLUMN`: the column that holds classes, if another holds names", "detected", column(&r.ClassColumn)),
		Valued("ignore-column", "`COLUMN`: leave this column out; repeat the flag, or list several with commas", "none", repeated(&r.IgnoreColumns, Word)),
		Valued("write-truth", "write the classes to `FILE`, for eval --truth", "none", csvFile(&a.TruthPath)),
		Valued("header", "`yes|no`: whether the first row names the columns", "detected", OneOf(&r.Header, intake.Yes, intake.No)),
		Valued("separator", "`NAME`: what separates the cells: tab, comma, semicolon, space or pipe", "detected", separator(&r.Separator)),
		Valued("decimal", "`MARK`: the decimal mark: point or comma", "detected", OneOf(&r.Decimal, intake.Point, intake.Comma)),
		Valued("encoding", "`NAME`: the file's text encoding, such as utf-16le", "detected", Word(&r.Encoding)),
		Valued("sheet", "`SHEET`: the sheet of an Excel workbook, by name or number", "detected", selector(&r.Sheet, "sheet")),
	}
}
