package report

import (
	"context"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
)

// explanationLimit is the most characters on one node. Only very long names reach it.
const explanationLimit = 1000

// explanation is what a click on a node shows.
type explanation struct {
	Node graph.Node
	Text string
}

// explainDots explains each drawn node once, and returns their importance too.
func explainDots(ctx context.Context, g *graph.Graph, r *cluster.Result, drawn []dot) ([]explanation, map[graph.Node]float64, error) {
	explainer := cluster.NewExplainer(g, r)
	var explanations []explanation
	importance := map[graph.Node]float64{}
	for _, d := range drawn {
		if _, done := importance[d.Node]; done {
			continue
		}
		x, err := explainer.Explain(ctx, d.Node)
		if err != nil {
			return nil, nil, err
		}
		importance[d.Node] = x.Importance
		text := strings.Join(render.ExplanationSentences(g, r, x), " ")
		explanations = append(explanations, explanation{d.Node, shorten(text, explanationLimit)})
	}
	return explanations, importance, nil
}

// levelAsResult lets a level be explained as a cluster is. It has no scores.
func levelAsResult(r *cluster.Result, level cluster.Level) *cluster.Result {
	result := &cluster.Result{Seeds: r.Seeds, SeedWeights: r.SeedWeights, Members: level.Members, Via: level.Via, Type: r.Type, Score: level.Score}
	if r.CutRule == cluster.CutNatural { // Otherwise the profile is of another ranking.
		result.Profile, result.Swept = r.Profile, len(r.Profile)
	}
	return result
}
