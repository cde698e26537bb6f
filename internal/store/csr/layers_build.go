package csr

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/hw"
	"github.com/seedcut/seedcut/internal/sys/parallel"
)

// layerDrafts are the layers of a builder, in order of first appearance.
type layerDrafts struct {
	list    []*layerDraft
	byName  map[string]*layerDraft
	current *layerDraft
	// next is for the layers that are yet to be named.
	next layerSettings
	// excess is the name of the first layer past the limit.
	excess *string
}

type layerSettings struct {
	// options is nil for those of the whole graph.
	options *BuildOptions
	// factor is 0 for 1.
	factor float64
}

type layerDraft struct {
	layerSettings
	name    string
	records records
	// edges replace the records once those are merged. They list each edge once, and total is their weight.
	edges []edgeBlock
	total float64
}

// SetLayer puts the edges that follow in the named layer, which it adds if it is new. It is cheap enough to call for
// each edge, and must come before the first. With more than [MaxLayers], Build fails.
func (b *Builder) SetLayer(name []byte) {
	d := &b.layers
	if d.current != nil && d.current.name == string(name) {
		return
	}
	layer := d.byName[string(name)]
	if layer == nil {
		layer = d.add(name)
	}
	if d.current != nil {
		b.shelveLayer()
		b.records = layer.records
		layer.records = records{}
	}
	d.current = layer
}

// SetLayerOptions gives the layers that are first named after it their own options, in place of those of Build, and a
// positive factor that applies after balancing, where 0 means 1. Directed and Balance are always those of Build.
func (b *Builder) SetLayerOptions(o BuildOptions, factor float64) {
	b.layers.next = layerSettings{&o, factor}
}

func (b *Builder) shelveLayer() {
	b.layers.current.records = b.records
	b.records = records{}
}

func (d *layerDrafts) add(name []byte) *layerDraft {
	if len(d.list) == MaxLayers {
		if d.excess == nil {
			d.excess = new(string(name))
		}
		return d.current
	}
	if d.byName == nil {
		d.byName = map[string]*layerDraft{}
	}
	layer := &layerDraft{layerSettings: d.next, name: string(name)}
	d.list = append(d.list, layer)
	d.byName[layer.name] = layer
	return layer
}

// build merges one layer at a time and keeps only its edges, so no two layers have rows for all nodes at once. The
// edges are then added like repeated records, in the order of the layers.
func (d *layerDrafts) build(ctx context.Context, labels Labels, o BuildOptions) (_ *Graph, report BuildReport, _ error) {
	if d.excess != nil {
		return nil, report, fault.Errorf(fault.ErrLimit, "a graph can have at most %d layers, and %.60q is one more; "+
			"join some of them, or leave some out", MaxLayers, *d.excess)
	}
	for _, layer := range d.list {
		merged, err := layer.merge(ctx, len(labels.Ends), o)
		if err != nil {
			return nil, report, err
		}
		report.addLayer(merged)
	}
	var sum records
	meanTotal := d.meanTotal()
	for _, layer := range d.list {
		factor := cmp.Or(layer.factor, 1)
		if o.Balance == BalanceTotal && layer.total > 0 {
			factor *= meanTotal / layer.total
		}
		report.TinyWeights += layer.scale(factor)
		sum.full = append(sum.full, layer.edges...)
	}
	g, added, err := sum.build(ctx, labels, BuildOptions{Directed: o.Directed, Sum: true, DropTiny: o.DropTiny})
	if err != nil {
		return nil, report, err
	}
	report.TinyWeights += added.TinyWeights
	g.Layers = &Layers{Balance: cmp.Or(o.Balance, BalanceNone), OfArc: hw.MakeLarge[uint32](len(g.Heads))}
	for _, layer := range d.list {
		if err := g.recordLayer(ctx, layer); err != nil {
			return nil, report, err
		}
	}
	return g, report, nil
}

func (l *layerDraft) merge(ctx context.Context, nodes int, whole BuildOptions) (BuildReport, error) {
	o := *cmp.Or(l.options, &whole)
	o.Directed = whole.Directed
	lists, report, err := l.records.merge(ctx, nodes, o)
	if err != nil {
		return report, err
	}
	report.MergeMatters = report.MergeMatters && !o.Sum // Only a layer that keeps the largest weight calls for advice.
	l.edges, l.total = lists.edgeBlocks()
	if l.total > maxVolume {
		return report, fault.Errorf(fault.ErrLimit, "the weights of layer %.60q add up to more than floating point can hold; %s", l.name, rescale)
	}
	if whole.Balance == BalanceDegree {
		l.divideByDegrees(nodes, o.Directed)
	}
	return report, nil
}

// edgeBlocks lists each edge once, with its weight even if that is 1.
func (l *Lists) edgeBlocks() (blocks []edgeBlock, total float64) {
	count := len(l.Heads) / int(arcsPerEdge(l.Directed))
	edges, weights := make([]edge, 0, count), make([]float64, 0, count)
	for u := range uint32(len(l.Rows) - 1) {
		for arc := l.Rows[u].First; arc < l.Rows[u+1].First; arc++ {
			if !l.Directed && l.Heads[arc] < u {
				continue
			}
			w := 1.0
			if l.Weights != nil {
				w = l.Weights[arc]
			}
			edges = append(edges, edge{u, l.Heads[arc]})
			weights = append(weights, w)
			total += w
		}
	}
	for start := 0; start < count; start += blockEdges {
		end := min(start+blockEdges, count)
		blocks = append(blocks, edgeBlock{edges[start:end], weights[start:end]})
	}
	return blocks, total
}

func (r *BuildReport) addLayer(layer BuildReport) {
	r.SelfLoops += layer.SelfLoops
	r.ZeroWeights += layer.ZeroWeights
	r.Repeats += layer.Repeats
	r.LightEdges += layer.LightEdges
	r.TinyWeights += layer.TinyWeights
	r.MergeMatters = r.MergeMatters || layer.MergeMatters
	if layer.Greatest > 0 {
		r.Least = min(cmp.Or(r.Least, layer.Least), layer.Least)
		r.Greatest = max(r.Greatest, layer.Greatest)
	}
	first := slices.Concat(r.First, layer.First)
	r.First = first[:min(len(first), firstRecords)]
	r.Layers = append(r.Layers, layer)
}

// recordLayer adds a layer to the list and marks its arcs, which must be in their final order. No two of its edges
// share an arc, so blocks need no lock.
func (g *Graph) recordLayer(ctx context.Context, draft *layerDraft) error {
	bit := uint32(1) << len(g.Layers.List)
	mark := func(u, v uint32) bool {
		arc, found := g.findArc(u, v)
		if found {
			g.Layers.OfArc[arc] |= bit
		}
		return found
	}
	tallies := make([]Layer, len(draft.edges))
	err := parallel.Ranges(ctx, len(draft.edges), 1, func(at, _ int) {
		var tally Layer
		block := draft.edges[at]
		for i, e := range block.edges {
			if mark(e.u, e.v) && (g.Directed || mark(e.v, e.u)) { // A tiny edge may have been dropped.
				tally.Edges++
				tally.Weight += block.weights[i]
			}
		}
		tallies[at] = tally
	})
	layer := Layer{Name: strings.ToValidUTF8(draft.name, "\uFFFD")} // As JSON would have it, so that an index agrees.
	for _, tally := range tallies {
		layer.Edges += tally.Edges
		layer.Weight += tally.Weight
	}
	g.Layers.List = append(g.Layers.List, layer)
	return err
}
