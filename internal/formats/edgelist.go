package formats

import (
	"errors"
	"fmt"

	"github.com/seedcut/seedcut/internal/intake"
)

var edgeList = intake.Format{Name: "edgelist", Title: "edge list", Read: readEdgeList}

// readEdgeList fixes the layout from the head of the file, then parses the whole.
func readEdgeList(in *intake.Input) error {
	start, err := readHead(in.Source)
	if err != nil {
		return err
	}
	if len(start.rows) == 0 {
		return errors.New("the file has no edges, only comments; quote a label that starts with # or %")
	}
	l, err := detectLayout(start.rows)
	if err != nil {
		return err
	}
	total, err := parseBlocks(in.Source, start.blocks, l, in.Options, in.Builder)
	if err != nil {
		return err
	}
	in.Result = describeEdgeList(l, start.rows, total, in.Options)
	return nil
}

// tally is what parsing counts.
type tally struct {
	records                                    int64
	noWeight, badWeight, hiddenEdges, reheaded intake.Sightings
}

func (t *tally) add(later tally) {
	t.records += later.records
	t.noWeight.Add(later.noWeight)
	t.badWeight.Add(later.badWeight)
	t.hiddenEdges.Add(later.hiddenEdges)
	t.reheaded.Add(later.reheaded)
}

func describeEdgeList(l *layout, rows []row, t tally, opts intake.Options) intake.Result {
	r := intake.Result{
		Format: "edge list", Separator: l.sep.String(), Header: l.header != nil,
		SourceColumn: l.source + 1, TargetColumn: l.target + 1,
		Weighted: !opts.Unweighted && t.noWeight.Count < t.records,
		Records:  t.records, BadWeights: t.badWeight.Count,
		Notes: l.notes, PossibleHeader: l.possibleHeader,
	}
	note := func(seen intake.Sightings, format string) {
		if seen.Count > 0 {
			r.Notes = append(r.Notes, fmt.Sprintf(format, seen.Of("line")))
		}
	}
	if r.Weighted {
		r.WeightColumn = l.weight + 1
		if doubt := l.weightNote(rows); doubt != "" {
			r.Notes = append(r.Notes, doubt)
		}
		note(t.noWeight, "Gave weight 1 to %s with no weight; --unweighted gives it to every edge.")
	}
	note(t.badWeight, "Skipped %s with a bad weight, as --skip-bad-weights asks.")
	note(t.hiddenEdges, "Skipped as a comment %s that could be an edge; put a label that starts with # or %% in double quotes.")
	note(t.reheaded, "Skipped %s on which the header is repeated.")
	return r
}
