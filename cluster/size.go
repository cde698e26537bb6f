package cluster

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/natural"
	"github.com/seedcut/seedcut/internal/wording"
)

// boundaryNearSize returns the prefix that ends at the best boundary near [Options.Size]. The boundary need not be a
// clear one, since the size was asked for.
func (s *search) boundaryNearSize(ctx context.Context) (members []graph.Node, isClear bool, err error) {
	for {
		if err := s.examineRegion(ctx); err != nil {
			return nil, false, err
		}
		if !s.canGrow() || s.counts.In(len(s.profile.Nodes))/natural.SizeRoom >= s.options.Size {
			break
		}
		s.volume *= natural.Growth
	}
	least, most := s.sizes()
	if most < len(s.result.Seeds) {
		return slices.Clone(s.result.Seeds), true, nil
	}
	return s.keep(s.profile.Near(s.options.Size, min(least, most), most, s.valleys(), s.counts)), true, nil
}

func (s *search) noteOtherSize(ctx context.Context, r *Result) {
	wanted := s.options.Size
	if wanted == 0 || natural.IsNear(r.Size, wanted) {
		return
	}
	var why wording.Text
	switch {
	case natural.IsNear(r.Unrefined.Size, wanted):
		why = wording.Textf("it had %d before --refine, which --min-size and --max-size can hold back", r.Unrefined.Size)
	case r.Unrefined.Size > wanted:
		why = wording.Textf("it holds all its seeds")
	case s.options.Sweep.MaxVolume != 0 && !s.last:
		why = wording.Textf("--max-volume allows no more")
	case s.whole && s.options.Type != "":
		why = wording.Textf("too few nodes of type %q are connected to the seed", s.options.Type)
	case s.whole:
		why = wording.Textf("only %d nodes are connected to the seed", s.extent.Nodes)
	default:
		why = wording.Textf("the search reached no farther; try --min-size with --cut min")
	}
	r.note(ctx, NoteOtherSize, "the cluster's size is %d, far from --size %d: %s", r.Size, wanted, why)
}
