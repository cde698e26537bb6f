package stdio

import (
	"bytes"
	"context"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/read/detect"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// columns chooses among the columns of a client's data frame as among those of a file. It builds no graph, so
// its notes are on the choice alone.
func columns() (param.List, func(context.Context, *Call) error) {
	var asked graphio.Options
	options := param.Reading(&asked).Only("source-column", "target-column", "weight-column", "header", "unweighted", "bipartite", "directed", "motif")
	return options, func(ctx context.Context, c *Call) error {
		source, err := textio.Open(ctx, bytes.NewReader(c.Bytes("table")), func(int64) {})
		if err != nil {
			return err
		}
		in := intake.Input{Source: source, Voice: c.voice(), Builder: new(csr.Builder), Options: intake.Options{
			SourceColumn: asked.SourceColumn, TargetColumn: asked.TargetColumn, WeightColumn: asked.WeightColumn,
			Header: asked.Header, Unweighted: asked.Unweighted, Bipartite: asked.Bipartite, Directed: asked.Directed || asked.Motif.Directed(),
			Format: "edgelist", Separator: "comma", Decimal: intake.Point, Comments: intake.None, SkipBadWeights: true,
		}}
		if err := detect.ReadGraph(&in); err != nil {
			return err
		}
		c.Set("source", in.Result.SourceColumn)
		c.Set("target", in.Result.TargetColumn)
		c.Set("weight", in.Result.WeightColumn)
		if words := in.Result.DirectionWords; in.Result.DirectionColumn > 0 {
			c.Set("direction", map[string]any{"column": in.Result.DirectionColumn, "directed": words.Directed, "undirected": words.Undirected})
		}
		c.Note(in.Result.Notes...)
		return nil
	}
}
