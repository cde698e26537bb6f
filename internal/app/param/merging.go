package param

import (
	"math"

	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/internal/wording"
)

// Merging is the options that merge the clusters of a batch, and order them.
type Merging struct {
	Threshold float64 // 0 merges nothing
	Order     setlist.Order
}

// Params implements Group.
func (m *Merging) Params() List {
	return Join(List{
		Valued("merge-similar", "merge clusters whose overlap (Jaccard similarity, 0 to 1) is at least `J`, and list the seeds that found each", "",
			Between(&m.Threshold, math.Nextafter(1, 2), "a number above 0 and at most 1")),
	}, clusterOrder(&m.Order, "with --merge-similar, order the clusters"))
}

// Validate fails for options that make no sense together.
func (m *Merging) Validate() error {
	if m.Order != (setlist.Order{}) && m.Threshold == 0 {
		return wording.Errorf("--sort and --reverse order merged clusters, and other batches are written as they come; " +
			"add --merge-similar 1, which merges only equal clusters, or give it a lower value")
	}
	return checkOrder(m.Order)
}

func clusterOrder(o *setlist.Order, purpose string) List {
	fields := append(setlist.Fields(), setlist.Queries)
	return List{
		Valued("sort", "`FIELD`: "+purpose+", lowest first, by "+Alternatives(fields)+" (how many found each)", "", OneOf(&o.Sort, fields...)),
		Switch("reverse", "with --sort, put the highest first", &o.Reverse),
	}
}

func checkOrder(o setlist.Order) error {
	if o.Reverse && o.Sort == "" {
		return wording.Errorf("--reverse needs --sort FIELD")
	}
	return nil
}
