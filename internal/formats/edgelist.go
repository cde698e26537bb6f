package formats

import (
	"errors"
	"fmt"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/textio"
)

// readEdgeList fixes the layout from the head of the file, then parses the whole.
func readEdgeList(src *textio.Source, start *head, opts Options, b *csr.Builder) (Result, error) {
	if len(start.rows) == 0 {
		return Result{}, errors.New("the file has no edges, only comments; quote a label that starts with # or %")
	}
	l, err := detectLayout(start.rows)
	if err != nil {
		return Result{}, err
	}
	total, err := parseBlocks(src, start.blocks, l, opts, b)
	if err != nil {
		return Result{}, err
	}
	return describeEdgeList(l, start.rows, total, opts), nil
}

// sightings counts lines of one kind and remembers the first.
type sightings struct {
	count     int64
	firstLine int
}

func (s *sightings) add(later sightings) {
	if s.count == 0 {
		s.firstLine = later.firstLine
	}
	s.count += later.count
}

func (s *sightings) see(line int) { s.add(sightings{1, line}) }

func (s *sightings) String() string {
	return fmt.Sprintf("%s (first at line %d)", Count(s.count, "line"), s.firstLine)
}

// tally is what parsing counts.
type tally struct {
	records                                    int64
	noWeight, badWeight, hiddenEdges, reheaded sightings
}

func (t *tally) add(later tally) {
	t.records += later.records
	t.noWeight.add(later.noWeight)
	t.badWeight.add(later.badWeight)
	t.hiddenEdges.add(later.hiddenEdges)
	t.reheaded.add(later.reheaded)
}

func describeEdgeList(l *layout, rows []row, t tally, opts Options) Result {
	r := Result{
		Format: "edge list", Separator: l.sep.String(), Header: l.header != nil,
		SourceColumn: l.source + 1, TargetColumn: l.target + 1,
		Weighted: !opts.Unweighted && t.noWeight.count < t.records,
		Records:  t.records, BadWeights: t.badWeight.count,
		Notes: l.notes, PossibleHeader: l.possibleHeader,
	}
	note := func(seen sightings, format string) {
		if seen.count > 0 {
			r.Notes = append(r.Notes, fmt.Sprintf(format, seen.String()))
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
