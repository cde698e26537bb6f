package app

import (
	"context"
	"io"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/read/detect"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// Columns says where a table keeps its edges. Columns are counted from 1, and 0 is none.
type Columns struct {
	Source, Target, Weight, Direction int
	// Directed and Undirected are the cells of the Direction column that say so, in lower case.
	Directed, Undirected []string
}

// ChooseColumns chooses among the columns of a data frame as among those of a file, from its first rows as CSV. It
// builds no graph, so its notes are on the choice alone.
func ChooseColumns(ctx context.Context, sample io.Reader, asked graphio.Options, o Observer) (Columns, error) {
	source, err := textio.Open(ctx, sample, func(int64) {})
	if err != nil {
		return Columns{}, err
	}
	in := intake.Input{Source: source, Voice: wording.VoiceOf(ctx), Builder: new(csr.Builder), Options: intake.Options{
		SourceColumn: asked.SourceColumn, TargetColumn: asked.TargetColumn, WeightColumn: asked.WeightColumn,
		Header: asked.Header, Unweighted: asked.Unweighted, Bipartite: asked.Bipartite, Directed: asked.Directed || asked.Motif.Directed(),
		Format: "edgelist", Separator: "comma", Decimal: intake.Point, Comments: intake.None, SkipBadWeights: true,
	}}
	if err := detect.ReadGraph(&in); err != nil {
		return Columns{}, err
	}
	found := in.Result
	o.Note(found.Notes...)
	return Columns{
		Source: found.SourceColumn, Target: found.TargetColumn, Weight: found.WeightColumn, Direction: found.DirectionColumn,
		Directed: found.DirectionWords.Directed, Undirected: found.DirectionWords.Undirected,
	}, nil
}
