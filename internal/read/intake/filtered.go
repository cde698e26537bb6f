package intake

import (
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Filtered counts the rows that a filter kept and dropped.
type Filtered struct {
	Kept, Dropped int64
	// Undecided counts the dropped rows that lacked a value which the filter needed.
	Undecided int64

	examples []columnValues
}

type columnValues struct {
	name   string
	values []string // quoted
}

const mostExamples = 5

// SeeValue keeps a cell of a dropped row, to be shown if no row passes.
func (f *Filtered) SeeValue(column string, cell []byte) { f.addExample(column, wording.Excerpt(cell)) }

func (f *Filtered) addExample(column, value string) {
	at := slices.IndexFunc(f.examples, func(c columnValues) bool { return c.name == column })
	if at < 0 {
		at = len(f.examples)
		f.examples = append(f.examples, columnValues{name: column})
	}
	if seen := &f.examples[at]; len(seen.values) < mostExamples && !slices.Contains(seen.values, value) {
		seen.values = append(seen.values, value)
	}
}

// Add takes in the counts of later rows, or of another part.
func (f *Filtered) Add(later Filtered) {
	f.Kept += later.Kept
	f.Dropped += later.Dropped
	f.Undecided += later.Undecided
	for _, column := range later.examples {
		for _, value := range column.values {
			f.addExample(column.name, value)
		}
	}
}

// Note gives the counts. It is empty if no row was tested.
func (f *Filtered) Note() wording.Text {
	const counts = "The filter kept %s and dropped %d"
	switch {
	case f.Kept+f.Dropped == 0:
		return wording.Text{}
	case f.Undecided > 0:
		return wording.Textf(counts+", of which %d had no value to compare.", wording.Count(f.Kept, "row"), f.Dropped, f.Undecided)
	}
	return wording.Textf(counts+".", wording.Count(f.Kept, "row"), f.Dropped)
}

// Err fails if there were rows, and the filter of those options kept none.
func (f *Filtered) Err(opts Options) error {
	if f.Kept > 0 || f.Dropped == 0 {
		return nil
	}
	var columns []string
	for _, c := range f.examples {
		columns = append(columns, "column "+c.name+" holds values such as "+strings.Join(c.values, ", "))
	}
	var flags []wording.Text
	for _, flag := range opts.Given() {
		if flag == Where || flag == Since || flag == Until {
			flags = append(flags, wording.Textf("%s", wording.Phrase(flag)))
		}
	}
	return fault.Errorf(fault.ErrNoEdges, "the filter keeps no rows, and drops %d; %s; check %v",
		f.Dropped, strings.Join(columns, ", and "), wording.Join(flags, " and "))
}
