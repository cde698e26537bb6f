package render

import (
	"github.com/seedcut/seedcut/cluster"
)

// withPValue adds the column of p-values, if they were asked for.
func withPValue[R any](p *Printer, fields []field[R], of func(R) float64) []field[R] {
	if !p.style.Tested {
		return fields
	}
	return append(fields, numeric("p_value", of))
}

func verdict(s *cluster.Significance) value {
	if s == nil {
		return absent
	}
	return text(s.Verdict())
}
