package table

import (
	"errors"

	"github.com/seedcut/seedcut/internal/read/filter"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// Columns says where a table whose cells come already cut keeps its edges.
type Columns struct {
	// Source, Target and Weight count from 0. Weight is -1 if there is none.
	Source, Target, Weight int
	// SourcePrefix and TargetPrefix go before each label at that end. They are empty unless the nodes have types.
	SourcePrefix, TargetPrefix string
	// Direction is nil unless direction is kept and a column gives it.
	Direction *DirectionColumn
	// Filter is nil if every row is kept.
	Filter *filter.Filter
	// Layer is the column, from 0, that names each row's layer, or -1.
	Layer int
}

// ColumnFlags are those that [ChooseColumns] obeys.
var ColumnFlags = append([]intake.Flag{intake.SourceColumn, intake.TargetColumn, intake.WeightColumn, intake.Bipartite}, rowFlags...)

// ChooseColumns finds the edges in a table with named columns that is not text, such as Parquet or JSON Lines, as it would
// in a CSV file. The rows are the first ones, with an empty cell for a missing value. It notes its choice in the input's
// result, or refuses.
func ChooseColumns(in *intake.Input, names []string, rows [][]string) (Columns, error) {
	in.SettleNoWeights()
	c := choice{header: names, rows: rows, opts: in.Options}
	if in.Options.SourceColumn+in.Options.TargetColumn == "" && c.isBareMatrix() {
		return Columns{}, errMatrixOfCells
	}
	if err := c.choose(); errors.Is(err, errOblongMatrix) { // Only text is read as a matrix.
		return Columns{}, errMatrixOfCells
	} else if err != nil {
		return Columns{}, trialOfCells(names, rows, in.Options).advise(err)
	}
	in.Result.Header = true
	c.tell(in, c.weight >= 0 && !in.Options.Unweighted, wording.Text{})
	sides, err := c.prefixes(in)
	return Columns{
		Source: c.source, Target: c.target, Weight: c.weight, SourcePrefix: sides[0], TargetPrefix: sides[1],
		Direction: c.direction, Filter: c.filter, Layer: c.layer,
	}, err
}
