package attributed

import (
	"cmp"

	"github.com/seedcut/seedcut/internal/read/filter"
	"github.com/seedcut/seedcut/internal/read/intake"
)

// recordFilter tests JSON records as they are read, so that memory follows those that are kept.
type recordFilter struct {
	in *intake.Input
	// early is nil until the keys so far hold all that the filter reads. It was last tried with triedKeys of them.
	early     *filter.Filter
	triedKeys int
	row       [][]byte
}

// dropsEarly reports whether a record is known to be dropped. Any error waits for [jsonLines.keeps], which meets the
// records in order.
func (p *jsonLines) dropsEarly(r *jsonRecord) bool {
	if p.early == nil && p.triedKeys < len(p.keys) {
		p.early, _ = filter.New(p.in.Options, p.keys)
		p.triedKeys = len(p.keys)
	}
	if p.early == nil {
		return false
	}
	kept, err := p.test(*r, p.early)
	r.passed = kept
	return !kept && err == nil
}

// keeps tests a record that has waited for the end of the file, where all keys are known to the final filter.
func (p *jsonLines) keeps(r jsonRecord, final *filter.Filter) (bool, error) {
	if final == nil || r.passed {
		return true, nil
	}
	kept, err := p.test(r, cmp.Or(p.early, final))
	if err != nil {
		return false, p.faultInHand(r, err)
	}
	return kept, nil
}

func (p *jsonLines) test(r jsonRecord, f *filter.Filter) (bool, error) {
	if len(p.row) < len(p.keys) {
		p.row = make([][]byte, len(p.keys))
	}
	for _, column := range f.Columns() {
		c := p.find(r, column)
		p.row[column] = p.values[c.from:c.to]
	}
	return f.Keep(p.row, &p.in.Result.Filtered)
}

func (p *jsonLines) faultInHand(r jsonRecord, err error) error {
	if p.inArray {
		return faultf(r.line, "%s: %w", p.place(), err)
	}
	return faultf(r.line, "%w", err)
}
