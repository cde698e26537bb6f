package stdio

import (
	"bytes"
	"context"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

// columns chooses among the columns of a client's data frame.
func columns() (param.List, func(context.Context, *Call) error) {
	var asked graphio.Options
	options := param.Reading(&asked).Only("source-column", "target-column", "weight-column", "header", "unweighted", "bipartite", "directed", "motif")
	return options, func(ctx context.Context, c *Call) error {
		chosen, err := app.ChooseColumns(ctx, bytes.NewReader(c.Bytes("table")), asked, c)
		if err != nil {
			return err
		}
		c.Set("source", chosen.Source)
		c.Set("target", chosen.Target)
		c.Set("weight", chosen.Weight)
		if chosen.Direction > 0 {
			c.Set("direction", map[string]any{"column": chosen.Direction, "directed": chosen.Directed, "undirected": chosen.Undirected})
		}
		return nil
	}
}
