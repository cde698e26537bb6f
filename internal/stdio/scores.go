package stdio

import (
	"context"
	"errors"
	"math"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/ppr"
)

type scores struct {
	results
	g       *graph.Graph
	records *render.Rankings

	nodes              []graph.Node
	scores, normalized []float64
	// adjusted is empty without a degree power.
	adjusted []float64
}

// Scores returns a stream of lists of scores.
func (c *Call) Scores(ctx context.Context, g *graph.Graph) *Stream[cluster.RankOutcome] {
	k := &scores{results: results{call: c}, g: g}
	k.records = render.NewPrinter(&k.text, render.Style{Format: render.JSONL}).Rankings(g, 0) // The rows go in arrays.
	return newStream(ctx, c, k)
}

func (k *scores) add(o cluster.RankOutcome) (size int, err error) {
	var made result
	if o.Err != nil {
		made, o.Err = k.failed(o.Err)
	} else {
		made = k.addRanking(o.Ranking)
		size = 20*len(o.Ranking.Nodes) + 8*len(o.Ranking.Adjusted)
		bare := *o.Ranking
		bare.Nodes, o.Ranking = nil, &bare
	}
	err = k.records.Write(o)
	return size + k.keep(made), err
}

func (k *scores) addRanking(r *ppr.Ranking) result {
	made := result{Count: new(len(r.Nodes))}
	for _, seed := range r.Seeds {
		made.Seeds = append(made.Seeds, seed.Node)
	}
	made.Notes = app.Texts(render.Scores{Ranking: r}.Notes(k.g, k.call.voice()))
	k.nodes, k.scores = append(k.nodes, r.Nodes...), append(k.scores, r.Scores...)
	k.adjusted = append(k.adjusted, r.Adjusted...)
	for i, u := range r.Nodes {
		normalized := math.NaN() // at a node with no way out
		if degree := k.g.Degree(u); degree > 0 {
			normalized = r.Scores[i] / degree
		}
		k.normalized = append(k.normalized, normalized)
	}
	return made
}

func (k *scores) moveTo(reply *Reply) {
	k.results.moveTo(reply)
	reply.PutNames(k.g, k.nodes)
	reply.putAttributes(k.call.attributes, k.nodes)
	move(reply, "nodes", &k.nodes)
	move(reply, "scores", &k.scores)
	move(reply, "normalized", &k.normalized)
	if len(k.adjusted) > 0 {
		move(reply, "adjusted", &k.adjusted)
	}
}

type rows struct {
	call      *Call
	everyNode bool
	next      int64

	counts, nodes []uint32
	scores        []float64
	failures      []failedRow
}

type failedRow struct {
	Row   int64    `json:"row"`
	Error *failure `json:"error"`
}

// Rows returns a stream of the rows of a matrix. If there is one for every node, that of a node with no edge is no failure.
func (c *Call) Rows(ctx context.Context, everyNode bool) *Stream[cluster.RankOutcome] {
	return newStream(ctx, c, &rows{call: c, everyNode: everyNode})
}

func (k *rows) add(o cluster.RankOutcome) (size int, _ error) {
	count := 0
	if _, isolated := errors.AsType[*ppr.IsolatedSeedError](o.Err); o.Err == nil {
		count = len(o.Ranking.Nodes)
		k.nodes, k.scores = append(k.nodes, o.Ranking.Nodes...), append(k.scores, o.Ranking.RankedBy()...)
	} else if !isolated || !k.everyNode {
		k.failures = append(k.failures, failedRow{k.next, k.call.describe(o.Err)})
	}
	k.counts = append(k.counts, uint32(count))
	k.next++
	return 4 + 12*count, nil
}

func (k *rows) moveTo(reply *Reply) {
	reply.Set("failures", append([]failedRow{}, k.failures...))
	k.failures = nil
	move(reply, "counts", &k.counts)
	move(reply, "nodes", &k.nodes)
	move(reply, "scores", &k.scores)
}
