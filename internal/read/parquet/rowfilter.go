package parquet

import (
	"slices"

	"github.com/seedcut/seedcut/internal/read/filter"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// A rowFilter goes down the columns of one part that a filter reads.
type rowFilter struct {
	filter  *filter.Filter
	counts  *intake.Filtered
	cursors []*cursor // one for each of the filter's Columns
	cells   [][]byte  // one for each column of the table
	// times is the cursor of the time column, if that holds dates or timestamps that need not be spelled.
	times *cursor
}

// newRowFilter returns nil if every row is kept.
func (r *edgeReader) newRowFilter(f *file, columns []*column) (*rowFilter, error) {
	if r.chosen.Filter == nil {
		return nil, nil
	}
	where, err := filter.New(intake.Options{Where: r.in.Options.Where}, r.names)
	if err != nil {
		return nil, err
	}
	rows := &rowFilter{filter: r.chosen.Filter, counts: &r.in.Result.Filtered, cells: make([][]byte, len(columns))}
	for _, position := range rows.filter.Columns() {
		c := f.cursor(columns[position])
		if c.class == nested {
			return nil, wording.Errorf("the column %s holds lists or records, which a filter cannot compare; "+
				"write the value in a column of its own", wording.Excerpt(c.name))
		}
		if c.instant != nil && !slices.Contains(where.Columns(), position) {
			rows.times = c
		}
		rows.cursors = append(rows.cursors, c)
	}
	return rows, nil
}

// keepNext tests the next row. Each cursor must have a value ready.
func (r *rowFilter) keepNext() (bool, error) {
	var when value
	for i, position := range r.filter.Columns() {
		c := r.cursors[i]
		v := c.take(1)[0]
		// Until a row passes, the filter keeps the text of cells for its error.
		if c == r.times && v.present && (r.counts.Kept > 0 || r.counts.Dropped >= batchRows) {
			when = v
			continue
		}
		r.cells[position] = c.appendText(r.cells[position][:0], v)
	}
	if when.present {
		return r.filter.KeepAt(r.cells, r.times.instant(when), r.counts)
	}
	return r.filter.Keep(r.cells, r.counts)
}

// dropsPart reports whether the filter reads only the part's keys, and they fail. It then counts all the part's rows.
func (r *rowFilter) dropsPart(rows int64) (bool, error) {
	for i, position := range r.filter.Columns() {
		c := r.cursors[i]
		if c.origin != partitionKey {
			return false, nil
		}
		r.cells[position] = c.appendText(r.cells[position][:0], c.fixed)
	}
	var counts intake.Filtered
	if keep, err := r.filter.Keep(r.cells, &counts); keep || err != nil {
		return false, err
	}
	counts.Dropped *= rows
	counts.Undecided *= rows
	r.counts.Add(counts)
	return true, nil
}
