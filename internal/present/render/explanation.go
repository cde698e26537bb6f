package render

import (
	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// Explanation writes how a node stands to a cluster: sentences for people, and one record for programs.
func (p *Printer) Explanation(g *graph.Graph, r *cluster.Result, x *cluster.Explanation) error {
	if !p.ForPeople() {
		putLone(p, p.explanationFields(g, r), x)
		return p.endLone()
	}
	sentences := ExplanationSentences(g, r, x)
	if r.Significance != nil {
		sentences = append(sentences, "As for the whole cluster: "+r.Significance.Verdict())
	}
	for i, sentence := range sentences {
		if i > 0 && p.style.Format == Markdown {
			p.raw("\n")
		}
		p.raw(p.wrapped(string(p.appendText(nil, sentence)), 0) + "\n")
	}
	if err := p.flush(); err != nil {
		return err
	}
	return p.putQuestion(g, r)
}

func (p *Printer) explanationFields(g *graph.Graph, r *cluster.Result) []field[*cluster.Explanation] {
	type row = *cluster.Explanation
	texts := func(name string, of func(row) []graph.Node, word func(graph.Node) string) field[row] {
		return field[row]{column{name: name, holds: listsOf(textType)}, func(p *Printer, x row) { p.putTexts(mapped(of(x), word)) }}
	}
	path := func(x row) []graph.Node { return x.Path }
	tiedNodes := func(x row) []graph.Node { return mapped(x.Ties, func(t cluster.Tie) graph.Node { return t.Node }) }
	tieWeights := func(x row) []float64 { return mapped(x.Ties, func(t cluster.Tie) float64 { return t.Weight }) }
	fields := []field[row]{
		valued(column{name: "node"}, func(x row) value { return text(g.Label(x.Node)) }),
		valued(column{name: "member"}, func(x row) value { return boolean(x.Member) }),
		valued(column{name: "rank", holds: integerType}, func(x row) value { return count(x.Rank).or(null) }),
		numeric("inside_share", func(x row) float64 { return x.InsideShare }),
	}
	if p.style.Format.isJSON() {
		fields = append(fields, field[row]{column{name: "ties"}, func(p *Printer, x row) { p.putTieObjects(g, x.Ties) }})
	} else {
		fields = append(fields, texts("ties", tiedNodes, g.Label),
			field[row]{column{name: "tie_weights", holds: listsOf(realType)}, func(p *Printer, x row) { p.putNumbers(tieWeights(x)) }})
	}
	fields = append(fields,
		texts("path", path, g.Label),
		valued(column{name: "connected"}, func(x row) value { return boolean(x.Connected) }),
		valued(column{name: "gave_up"}, func(x row) value { return boolean(x.GaveUp) }),
		numeric("degree", func(x row) float64 { return g.Degree(x.Node) }),
		valued(column{name: "cluster_size"}, func(row) value { return count(r.Size) }),
	)
	if g.HasNames() {
		fields = append(fields, valued(column{name: "name"}, func(x row) value { return text(g.Name(x.Node)) }), texts("path_names", path, g.Name))
		if !p.style.Format.isJSON() {
			fields = append(fields, texts("tie_names", tiedNodes, g.Name))
		}
	}
	fields = withPValue(p, withMotif(p, fields), func(row) float64 { return r.Significance.PValue })
	fields = withSeedsPValue(p, fields, r.Significance)
	if r.Type != "" {
		fields = append(fields, valued(column{name: "via"}, func(x row) value { return boolean(x.Via) }))
	}
	if g.Layers() != nil && !p.style.Format.isJSON() {
		layersOf := func(t cluster.Tie) string { return joinedInCell(g.LayerNames(t.Layers), '+') }
		fields = append(fields, field[row]{column{name: "tie_layers", holds: listsOf(textType)}, func(p *Printer, x row) { p.putTexts(mapped(x.Ties, layersOf)) }})
	}
	if p.style.Marked {
		fields = append(fields, valued(column{name: "mark", holds: textType}, func(x row) value { return text(string(x.Mark)).or(null) }),
			texts("kept", func(row) []graph.Node { return r.Kept }, g.Label),
			texts("rejected", func(row) []graph.Node { return r.Rejected }, g.Label))
	}
	return withAsk(p, g, r, fields)
}

func (p *Printer) putTieObjects(g *graph.Graph, ties []cluster.Tie) {
	fields := []field[*cluster.Tie]{
		valued(column{name: "node"}, func(t *cluster.Tie) value { return text(g.Label(t.Node)) }),
		numeric("weight", func(t *cluster.Tie) float64 { return t.Weight }),
	}
	if g.HasNames() {
		fields = append(fields, valued(column{name: "name"}, func(t *cluster.Tie) value { return text(g.Name(t.Node)) }))
	}
	if g.Layers() != nil {
		fields = append(fields, field[*cluster.Tie]{column{name: "layers"}, func(p *Printer, t *cluster.Tie) { p.putTexts(g.LayerNames(t.Layers)) }})
	}
	putObjects(p, fields, ties)
}
