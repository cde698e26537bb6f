package graphio

import (
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

func (o Options) deniesWeights() bool { return o.WeightColumn == intake.None }

// refuseNoWeights fails if the file's weights had a part in the graph of an index.
func (r *Report) refuseNoWeights(unitWeights bool) error {
	lost := r.ZeroWeights + r.BadWeights + r.TinyWeights + r.LightEdges
	summed := r.Merge == "sum" && r.Repeats > 0
	weighs := r.Weighted && r.Motif == "" && (!unitWeights || summed)
	if lost == 0 && !weighs {
		return nil
	}
	return option.Errorf[Options]("WeightColumn", "the index was made with the file's weights, so --weight-column none cannot be applied; %s", reconvert)
}

// keepingZeros ends a sentence on edges of weight zero. Arrays have no column to disown.
func keepingZeros(subject intake.Subject) wording.Phrase {
	if subject == intake.Arrays {
		return ""
	}
	return ", and --weight-column none keeps the edges too"
}
