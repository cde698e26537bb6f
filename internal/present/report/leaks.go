package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
)

const (
	// followedLimit bounds the groups whose leaks are measured, and partnerLimit the destinations listed for each.
	followedLimit = 2000
	partnerLimit  = 8
	// noGroup is the owner of a node that is in no group.
	noGroup = -1
)

// partition holds groups for as long as no two of them share a node, so its memory is bounded by the graph's.
type partition struct {
	g           *graph.Graph
	owner       []int32
	groups      []group
	overlapping bool
}

type group struct {
	name    string
	members []graph.Node
	volume  float64
}

func newPartition(g *graph.Graph) *partition {
	return &partition{g: g, owner: slices.Repeat([]int32{noGroup}, g.NumNodes())}
}

func (d *partition) add(name string, members []graph.Node, volume float64) {
	if d.overlapping || len(members) == 0 {
		return
	}
	for _, u := range members {
		if d.owner[u] != noGroup {
			*d = partition{overlapping: true}
			return
		}
		d.owner[u] = int32(len(d.groups))
	}
	d.groups = append(d.groups, group{label(name), members, volume})
}

// outflow is the share of a group's volume that leads to each group, itself and noGroup included.
type outflow struct {
	from int32
	to   map[int32]float64
}

// outflows measures the groups of greatest volume, in that order. It also counts the groups that have any.
func (d *partition) outflows() (flows []outflow, connected int) {
	for i, group := range d.groups {
		if group.volume > 0 {
			flows = append(flows, outflow{from: int32(i)})
		}
	}
	slices.SortStableFunc(flows, func(a, b outflow) int { return cmp.Compare(d.groups[b.from].volume, d.groups[a.from].volume) })
	connected, flows = len(flows), flows[:min(len(flows), followedLimit)]
	for i, f := range flows {
		to, total := map[int32]float64{}, 0.0
		for _, u := range d.groups[f.from].members {
			for v, weight := range d.g.Arcs(u) {
				to[d.owner[v]] += weight
				total += weight
			}
		}
		for other := range to {
			to[other] /= total
		}
		flows[i].to = to
	}
	return flows, connected
}

// partners lists the other groups that the flow reaches, the strongest first.
func (f outflow) partners() []int32 {
	others := slices.DeleteFunc(slices.Collect(maps.Keys(f.to)), func(other int32) bool { return other == f.from || other == noGroup })
	slices.SortFunc(others, func(a, b int32) int { return cmp.Or(cmp.Compare(f.to[b], f.to[a]), cmp.Compare(a, b)) })
	return others
}

// sum adds in the order given, so that the page does not depend on the order of a map.
func (f outflow) sum(groups []int32) (share float64) {
	for _, other := range groups {
		share += f.to[other]
	}
	return share
}

// leaks is the section on which groups leak to which.
type leaks struct {
	LeftOut      string
	Wide, Narrow matrix
	Data         leakData
}

// leakData lets the script show where any one group's connections lead.
type leakData struct {
	Names  []string        `json:"names"`
	Groups [][]destination `json:"groups"`

	place map[string]int
}

// destination is one bar. The first of each group is the group itself.
type destination struct {
	// Name is an index of Names.
	Name    int    `json:"n"`
	Percent string `json:"p"`
	Bar     int    `json:"s"`
	// Pooled says that this is not one group.
	Pooled bool `json:"o,omitempty"`
}

func (l *leakData) destination(name string, share float64, pooled bool) destination {
	at, known := l.place[name]
	if !known {
		at = len(l.Names)
		l.place[name] = at
		l.Names = append(l.Names, name)
	}
	return destination{at, percent(share), bar(share), pooled}
}

// leaks returns nil unless there are two groups to compare.
func (d *partition) leaks(o Origin) *leaks {
	flows, connected := d.outflows()
	if len(flows) < 2 {
		return nil
	}
	l := &leaks{
		Wide: d.matrix(o, flows, connected, wideMatrix()), Narrow: d.matrix(o, flows, connected, narrowMatrix()),
		Data: leakData{place: map[string]int{}},
	}
	name := func(of int32) string { return shorten(d.groups[of].name, 40) }
	for _, f := range flows {
		bars := []destination{l.Data.destination(name(f.from), f.to[f.from], false)}
		partners := f.partners()
		listed := min(len(partners), partnerLimit)
		for _, other := range partners[:listed] {
			bars = append(bars, l.Data.destination(name(other), f.to[other], false))
		}
		if rest := partners[listed:]; len(rest) > 0 {
			bars = append(bars, l.Data.destination(counted(len(rest), "other group"), f.sum(rest), true))
		}
		if share := f.to[noGroup]; share > 0 {
			bars = append(bars, l.Data.destination("nodes in no group", share, true))
		}
		l.Data.Groups = append(l.Data.Groups, bars)
	}
	if connected > len(flows) {
		l.LeftOut = fmt.Sprintf("The list has the %s groups of greatest volume, and leaves out %s.", whole(len(flows)), whole(connected-len(flows)))
	}
	return l
}

// summary names the strongest leak among the given groups.
func (d *partition) summary(o Origin, flows []outflow) string {
	var from, to int32
	strongest := 0.0
	for _, f := range flows {
		for _, other := range flows {
			if share := f.to[other.from]; other.from != f.from && share > strongest {
				from, to, strongest = f.from, other.from, share
			}
		}
	}
	if strongest == 0 {
		return fmt.Sprintf("No connection%s joins any two of these groups.", o.inMotif())
	}
	return fmt.Sprintf("The strongest leak between two of these groups is from “%s” to “%s”: %s of the former's %s.",
		d.groups[from].name, d.groups[to].name, percent(strongest), o.ties())
}

// seriate puts groups that are tied to each other side by side, so that they form blocks on the diagonal.
func seriate(flows []outflow) []outflow {
	const fading = 0.6
	left := slices.Clone(flows)
	pull := make([]float64, len(left))
	var order []outflow
	for len(left) > 0 {
		next := slices.Index(pull, slices.Max(pull))
		placed := left[next]
		order, left, pull = append(order, placed), slices.Delete(left, next, next+1), slices.Delete(pull, next, next+1)
		for i, f := range left {
			// The conversion keeps the product from being fused with the sum on some processors.
			pull[i] = float64(fading*pull[i]) + math.Sqrt(f.to[placed.from]*placed.to[f.from])
		}
	}
	return order
}
