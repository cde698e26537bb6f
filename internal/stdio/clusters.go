package stdio

import (
	"context"
	"math"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/present/render"
)

type clusters struct {
	results
	g                         *graph.Graph
	records                   *render.Batch
	noMembers, profile, typed bool

	members, via, prefixNodes           []graph.Node
	scores, volumes, cuts, conductances []float64
}

// Clusters returns a stream of clusters whose records have the given style.
func (c *Call) Clusters(ctx context.Context, g *graph.Graph, style render.Style, profile bool) *Stream[cluster.Outcome] {
	k, printer := c.newClusters(g, style, profile)
	k.records = printer.Batch(g)
	return newStream(ctx, c, k)
}

// newClusters returns an empty chunk, and the printer from which to make its records.
func (c *Call) newClusters(g *graph.Graph, style render.Style, profile bool) (*clusters, *render.Printer) {
	k := &clusters{results: results{call: c}, g: g, noMembers: style.NoMembers, profile: profile, typed: style.Typed}
	style.Format, style.NoMembers = render.JSONL, true
	style.Motif = g.Motif()
	return k, render.NewPrinter(&k.text, style)
}

func (k *clusters) add(o cluster.Outcome) (size int, err error) {
	return k.addWith(o, k.records.Write)
}

func (k *clusters) addWith(o cluster.Outcome, writeRecord func(cluster.Outcome) error) (size int, err error) {
	var made result
	if o.Err != nil {
		made, o.Err = k.failed(o.Err)
	} else {
		made.Seeds = o.Result.Seeds
		made.Kept, made.Rejected = o.Result.Kept, o.Result.Rejected
		if len(o.Result.Ask) > 0 {
			made.Ask = &o.Result.Ask[0]
		}
		made.Notes = app.Texts(o.Result.Notes)
		if k.profile {
			made.Profile = new(len(o.Result.Profile))
		}
		size = k.addArrays(o.Result)
		if k.typed && !k.noMembers {
			before := len(k.via)
			made.Via = k.addVia(o.Result)
			size += 4 * (len(k.via) - before)
		}
	}
	err = writeRecord(o)
	return size + k.keep(made), err
}

func (k *clusters) addArrays(r *cluster.Result) (size int) {
	before := len(k.members)
	if !k.noMembers {
		k.members, k.scores = append(k.members, r.Members...), append(k.scores, r.Scores...)
		for _, level := range r.Levels {
			k.members = append(k.members, level.Members...)
		}
	}
	size = 12 * (len(k.members) - before)
	if !k.profile {
		return size
	}
	for _, prefix := range r.Profile {
		if prefix.Undefined != "" {
			prefix.Conductance = math.NaN()
		}
		k.prefixNodes, k.volumes = append(k.prefixNodes, prefix.Node), append(k.volumes, prefix.Volume)
		k.cuts, k.conductances = append(k.cuts, prefix.Cut), append(k.conductances, prefix.Conductance)
	}
	return size + 28*len(r.Profile)
}

// addVia returns how many nodes it added for the cluster, and then for each level.
func (k *clusters) addVia(r *cluster.Result) []int {
	counts := []int{len(r.Via)}
	k.via = append(k.via, r.Via...)
	for _, level := range r.Levels {
		counts, k.via = append(counts, len(level.Via)), append(k.via, level.Via...)
	}
	return counts
}

func (k *clusters) moveTo(reply *Reply) {
	k.results.moveTo(reply)
	reply.PutNames(k.g, k.members)
	reply.putAttributes(k.call.attributes, k.members)
	move(reply, "members", &k.members)
	move(reply, "scores", &k.scores)
	if k.typed {
		move(reply, "via", &k.via)
	}
	if k.profile {
		move(reply, "profile_nodes", &k.prefixNodes)
		move(reply, "profile_volumes", &k.volumes)
		move(reply, "profile_cuts", &k.cuts)
		move(reply, "profile_conductances", &k.conductances)
	}
}
