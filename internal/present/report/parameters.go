package report

import (
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/ppr"
)

// Parameters is the range of the diffusion's parameters over a batch, in which α and rmax may follow the seed.
type Parameters struct {
	low, high ppr.Options
	seen      bool
}

// Add takes the parameters of one query.
func (p *Parameters) Add(o ppr.Options) {
	if !p.seen {
		p.low, p.high, p.seen = o, o, true
	}
	p.low.Alpha, p.high.Alpha = min(p.low.Alpha, o.Alpha), max(p.high.Alpha, o.Alpha)
	p.low.RMax, p.high.RMax = min(p.low.RMax, o.RMax), max(p.high.RMax, o.RMax)
}

func (p Parameters) String() string {
	if !p.seen {
		return "no search succeeded"
	}
	return render.DescribeDiffusions(p.low, p.high)
}
