package parquet

import (
	"context"
	"errors"
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// maxNumber is the first integer with more digits than [intake.LeadingInteger] takes.
const maxNumber = 1e18

// edgeReader feeds the chosen columns to a builder.
type edgeReader struct {
	in     *intake.Input
	names  []string
	chosen table.Columns

	source, target, weight *cursor
	direction, layer       *cursor    // nil unless a column gives it
	filter                 *rowFilter // nil if every row is kept
	earlierRows            int        // in the parts before this one
	text                   []byte

	hasNA  bool             // whether an end of the row in hand is called NA
	absent intake.Sightings // such rows
}

func (r *edgeReader) read(ctx context.Context, f *file) error {
	if f.rows == 0 {
		return nil
	}
	cursors, err := r.open(f)
	if err != nil {
		return err
	}
	defer func() { r.earlierRows += int(f.rows) }()
	if r.filter != nil {
		if dropped, err := r.filter.dropsPart(f.rows); dropped || err != nil {
			return err
		}
	}
	for done := 0; int64(done) < f.rows; {
		n := int(min(f.rows-int64(done), batchRows))
		for _, c := range cursors {
			if err := c.fill(ctx); err != nil {
				return err
			}
			n = min(n, len(c.ready))
		}
		if err := r.addRows(done, n); err != nil {
			return err
		}
		done += n
	}
	return nil
}

// open starts a cursor for each use of a column of the part, and returns them all.
func (r *edgeReader) open(f *file) ([]*cursor, error) {
	columns, err := f.columnsNamed(r.names)
	if err != nil {
		return nil, err
	}
	weight := constant("", "")
	if r.chosen.Weight >= 0 {
		weight = columns[r.chosen.Weight]
	}
	r.source, r.target, r.weight = f.cursor(columns[r.chosen.Source]), f.cursor(columns[r.chosen.Target]), f.cursor(weight)
	cursors := []*cursor{r.source, r.target, r.weight}
	if r.chosen.Direction != nil {
		r.direction = f.cursor(columns[r.chosen.Direction.Position])
		cursors = append(cursors, r.direction)
	}
	if r.chosen.Layer >= 0 {
		r.layer = f.cursor(columns[r.chosen.Layer])
		cursors = append(cursors, r.layer)
	}
	for _, c := range cursors {
		if c.class == nested {
			return nil, wording.Errorf("the column %s holds lists or records; write a row for each edge (explode or unnest it), "+
				"or choose others with --source-column, --target-column and --weight-column", wording.Excerpt(c.name))
		}
	}
	if r.filter, err = r.newRowFilter(f, columns); r.filter != nil {
		cursors = append(cursors, r.filter.cursors...)
	}
	return cursors, err
}

// addRows adds the n rows that follow those done.
func (r *edgeReader) addRows(done, n int) error {
	const stride = 16
	sources, targets, weights := r.source.take(n), r.target.take(n), r.weight.take(n)
	numbered := r.source.class == signed && r.target.class == signed
	bare := numbered && r.chosen.SourcePrefix == "" && r.chosen.TargetPrefix == ""
	hasOthers := r.direction != nil || r.layer != nil || r.filter != nil
	var numbers [2 * stride]uint32
	for i := range n {
		if numbered && i%stride == 0 && i+2*stride <= n {
			for k := range stride {
				numbers[2*k], numbers[2*k+1] = sources[i+stride+k].low32(), targets[i+stride+k].low32()
			}
			r.in.Builder.ExpectNumbers(numbers[:])
		}
		if hasOthers {
			if keep, err := r.startRow(&sources[i], &targets[i]); err != nil {
				return inRow(done+i+1, err)
			} else if !keep {
				continue
			}
		}
		if bare && r.addPlainRow(&sources[i], &targets[i], &weights[i]) {
			continue
		}
		if err := r.addRow(&sources[i], &targets[i], &weights[i], r.earlierRows+done+i+1); err != nil {
			return inRow(done+i+1, err)
		}
	}
	return nil
}

func inRow(row int, err error) error {
	if onLine, ok := errors.AsType[*textio.LineError](err); ok {
		err = onLine.Err
	}
	return fmt.Errorf("row %d: %w", row, err)
}

// startRow takes the next row's cells other than its ends and its weight, and reports whether it passes the filter.
func (r *edgeReader) startRow(source, target *value) (keep bool, err error) {
	var direction, layer value
	if r.direction != nil {
		direction = r.direction.take(1)[0]
	}
	if r.layer != nil {
		layer = r.layer.take(1)[0]
	}
	if r.filter != nil {
		if keep, err := r.filter.keepNext(); !keep {
			return false, err
		}
	}
	if r.direction != nil {
		r.text = r.direction.appendText(r.text[:0], direction)
		r.in.SetDirection(r.chosen.Direction.Of(r.text))
	}
	if r.layer == nil || r.skipsEnds(source, target) {
		return true, nil
	}
	return true, r.setLayer(layer)
}

func (r *edgeReader) setLayer(name value) error {
	r.text = r.text[:0]
	if !r.layer.isNaN(name) {
		r.text = r.layer.appendText(r.text, name)
	}
	if err := table.CheckLayer(r.text, r.chosen.Layer); err != nil {
		return err
	}
	if !utf8.Valid(r.text) {
		return fmt.Errorf("the column %s holds bytes that are not UTF-8; write the layers' names as text", wording.Excerpt(r.layer.name))
	}
	r.in.Builder.SetLayer(r.text)
	return nil
}

// addPlainRow is the short way for two integers and a sound weight. It reports whether the row was such.
func (r *edgeReader) addPlainRow(source, target, weight *value) bool {
	if !source.present || !target.present {
		return false
	}
	u, v := uint64(integer(*source)), uint64(integer(*target))
	w := soundWeight(r.weight.class, weight)
	if max(u, v) >= maxNumber || w <= 0 {
		return false
	}
	r.addWeighted(r.in.Builder.Number(u), r.in.Builder.Number(v), w)
	return true
}

func (r *edgeReader) addWeighted(u, v uint32, w float64) {
	r.in.Result.Records++
	r.in.Result.Weighted = !r.in.Options.Unweighted
	r.in.Builder.Edge(u, v, w)
}

func (r *edgeReader) addRow(source, target, weight *value, row int) error {
	if r.skipsEnds(source, target) {
		r.in.Skip(intake.ForMissingEnd, row)
		return nil
	}
	u, err := r.node(r.source.column, source, r.chosen.SourcePrefix)
	if err != nil {
		return err
	}
	v, err := r.node(r.target.column, target, r.chosen.TargetPrefix)
	if err != nil {
		return err
	}
	if r.hasNA {
		r.hasNA = false
		r.absent.See(row)
	}
	if w := soundWeight(r.weight.class, weight); w > 0 {
		r.addWeighted(u, v, w)
		return nil
	}
	r.text = r.weight.appendWeight(r.text[:0], *weight)
	return r.in.Edge(u, v, r.text, row)
}

func (r *edgeReader) skipsEnds(source, target *value) bool {
	return r.in.Options.SkipMissingEnds && (r.isMissing(r.source.column, source) || r.isMissing(r.target.column, target))
}

func (r *edgeReader) isMissing(c *column, v *value) bool {
	r.text = c.appendText(r.text[:0], *v)
	return intake.IsMissingEnd(r.text)
}

// soundWeight is positive only for a number that needs no further look.
func soundWeight(c class, v *value) float64 {
	switch {
	case !v.present:
	case c == signed:
		return float64(integer(*v))
	case c == floating && float(*v) <= math.MaxFloat64:
		return float(*v)
	}
	return 0
}

func (r *edgeReader) node(c *column, v *value, prefix string) (uint32, error) {
	if c.class == signed && prefix == "" && v.present {
		if n := uint64(integer(*v)); n < maxNumber {
			return r.in.Builder.Number(n), nil
		}
	}
	r.text = c.appendText(append(r.text[:0], prefix...), *v)
	label := r.text[len(prefix):]
	switch {
	case len(label) == 0 || c.isNaN(*v):
		return 0, wording.Errorf("the column %s lacks a node; choose other columns with --source-column and --target-column, %s",
			wording.Excerpt(c.name), intake.OrSkipMissingEnds)
	case c.mayBeRounded(*v):
		return 0, c.roundedID(*v)
	case len(label) > intake.MaxLabel:
		return 0, fault.Errorf(fault.ErrLimit, "the label %s is longer than %d bytes, which is the limit; check that this is the right file",
			wording.Excerpt(label), intake.MaxLabel)
	case !utf8.Valid(label):
		return 0, fmt.Errorf("the column %s holds bytes that are not UTF-8; write its ids as text, such as hexadecimal", wording.Excerpt(c.name))
	}
	r.hasNA = r.hasNA || string(label) == "NA"
	return r.in.Builder.Node(r.text), nil
}
