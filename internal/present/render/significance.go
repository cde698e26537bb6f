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

// withSeedsPValue adds the p-value of the seeds to JSON, if they have one.
func withSeedsPValue[R any](p *Printer, fields []field[R], s *cluster.Significance) []field[R] {
	if s == nil || s.SeedsPValue == 0 || !p.style.Format.isJSON() {
		return fields
	}
	return append(fields, numeric("seeds_p_value", func(R) float64 { return s.SeedsPValue }))
}

func verdict(s *cluster.Significance) value {
	if s == nil {
		return absent
	}
	return text(s.Verdict())
}
