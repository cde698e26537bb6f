package report

import (
	"fmt"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

const richLimit = 10

// enrichment says which values of attributes are more common among the members than in the whole graph.
type enrichment struct {
	Text string
	Rows []enrichedValue
}

type enrichedValue struct {
	Attribute, Value, Count, Inside, Overall string
	InsideBar, OverallBar                    int
}

// newEnrichment returns nil for a graph without attributes.
func newEnrichment(g *graph.Graph, members []graph.Node) *enrichment {
	if len(g.Attributes()) == 0 {
		return nil
	}
	found := cluster.RichIn(g, members)
	if len(found) == 0 {
		return &enrichment{Text: "No category in the table of nodes is clearly more common among the members than in the whole graph."}
	}
	r := &enrichment{Text: "These values are more common among the members than in the whole graph."}
	if name := found[0].Type; name != "" {
		r.Text += " The shares of the graph count only its " + label(name) + " nodes."
	}
	if len(found) > richLimit {
		r.Text += fmt.Sprintf(" Of %s, here are the %d with the widest gap.", whole(len(found)), richLimit)
	}
	for _, e := range found[:min(len(found), richLimit)] {
		r.Rows = append(r.Rows, enrichedValue{
			Attribute: label(e.Attribute), Value: label(e.Value), Count: whole(e.Count),
			Inside: percent(e.Share), Overall: percent(e.GraphShare), InsideBar: bar(e.Share), OverallBar: bar(e.GraphShare),
		})
	}
	return r
}
