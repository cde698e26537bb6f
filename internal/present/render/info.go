package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// Info writes what a graph holds and how it was read. The shares are those of [HeaviestFractions].
func (p *Printer) Info(stats graph.Stats, shares []float64, layers []graph.Layer, types []TypeCount, report *graphio.Report) error {
	if err := p.info(stats, shares, layers, types, report, nil); err != nil || !p.style.Format.isForPeople() {
		return err
	}
	separator := "\n"
	if p.fits() {
		separator = " "
	}
	p.raw("\n" + p.wrapped(strings.Join(predictedSaving(stats), separator), 0) + "\n")
	return p.flush()
}

// DirectedInfo is Info for a directed graph, whose edges are its arcs.
func (p *Printer) DirectedInfo(stats graph.DigraphStats, shares []float64, layers []graph.Layer, types []TypeCount, report *graphio.Report) error {
	return p.info(stats.Stats, shares, layers, types, report, []fact{
		directedFact,
		{"sinks", "Nodes with no way out", count(stats.Sinks)},
		{"sources", "Nodes with no way in", count(stats.Sources)},
		{"self_loops_kept", "Self-loops kept", count(stats.SelfLoops)},
	})
}

var directedFact = fact{"directed", "Directed", boolean(true)}

// info puts further facts after the counts of nodes and edges for people, and last for programs.
func (p *Printer) info(stats graph.Stats, shares []float64, layers []graph.Layer, types []TypeCount, report *graphio.Report, further []fact) error {
	further = slices.Concat(further, p.layerFacts(layers), p.typeFacts(types))
	// What does not apply to the format is left out, but keeps its column in CSV.
	header := absent
	if report.Separator != "" || report.Sheet != "" {
		header = boolean(report.Header)
	}
	column := func(number int, name string) value {
		if number > 0 && name != "" && p.style.Format.isForPeople() {
			return text(fmt.Sprintf("%d (%s)", number, name))
		}
		return count(number).or(absent)
	}
	name := func(name string) value {
		if p.style.Format.isForPeople() {
			return absent
		}
		return text(name).or(absent)
	}
	weightedByLayers := layers != nil && (stats.MinWeight != 1 || stats.MaxWeight != 1)
	facts := []fact{
		{"nodes", "Nodes", count(stats.Nodes)},
		{"edges", "Edges", count(stats.Edges)},
		{"isolated", "Nodes with no edges", count(stats.Isolated)},
		{"components", "Components", count(stats.Components)},
		{"largest_component", "Nodes in the largest", count(stats.LargestComponent)},
		{"max_neighbors", "Most neighbours", count(stats.MaxNeighbors)},
		{"weighted", "Weighted", boolean(report.Weighted || report.Motif != "" || weightedByLayers)},
		{"total_weight", "Total weight", number(stats.TotalWeight)},
		{"min_weight", "Least weight", number(stats.MinWeight)},
		{"max_weight", "Greatest weight", number(stats.MaxWeight)},
		{"cos2_phi", "Balance overall (cos²φ)", number(stats.Cos2Phi)},
		{"cos2_phi_v", "Balance by node (cos²φ_v)", number(stats.Cos2PhiV)},
	}
	facts = slices.Concat(facts, p.balanceFacts(stats, shares), p.motifFields(), []fact{
		{"index", "Read from an index", boolean(report.Index)},
		{"format", "Format", text(report.Format).or(null)},
		{"compression", "Compression", text(report.Compression).or(null)},
		{"encoding", "Encoding", text(report.Encoding).or(absent)},
		{"sheet", "Sheet", text(report.Sheet).or(absent)},
		{"separator", "Separator", text(report.Separator).or(absent)},
		{"header", "Header row", header},
		{"source_column", "Source column", column(report.SourceColumn, report.SourceName)},
		{"target_column", "Target column", column(report.TargetColumn, report.TargetName)},
		{"weight_column", "Weight column", column(report.WeightColumn, report.WeightName)},
		{"source_name", "", name(report.SourceName)},
		{"target_name", "", name(report.TargetName)},
		{"weight_name", "", name(report.WeightName)},
		{"weight_key", "Weight attribute", text(report.WeightKey).or(absent)},
		{"node_key", "Label attribute", text(report.NodeKey).or(absent)},
		{"records", "Records read", count(report.Records)},
		{"merge", "Merge rule", text(report.Merge).or(null)},
		{"repeats", "Repeats merged", count(report.Repeats)},
		{"self_loops", "Self-loops dropped", count(report.SelfLoops)},
		{"zero_weights", "Zero weights dropped", count(report.ZeroWeights)},
		{"bad_weights", "Bad weights skipped", count(report.BadWeights)},
	})
	switch format := p.style.Format; {
	case format.isJSON():
		return p.record("Graph", slices.Concat(facts, readingFacts(report), firstEdgesAsJSON(report.FirstEdges), further))
	case !format.isForPeople():
		return p.record("Graph", slices.Concat(facts, further))
	}
	facts = slices.Concat(facts[:2], further, facts[2:], readingFacts(report), firstEdgesForPeople(report.FirstEdges))
	return p.summary("Graph", facts)
}

// readingFacts are absent unless their flag was used or something was dropped.
func readingFacts(report *graphio.Report) []fact {
	bipartite, light := absent, absent
	if report.Bipartite {
		bipartite = boolean(true)
	}
	if report.MinWeight > 0 {
		light = count(report.LightEdges)
	}
	return []fact{
		{"bipartite", "Bipartite", bipartite},
		{"comments", "Comments", text(report.Comments).or(absent)},
		{"weight_threshold", "Least weight allowed", number(report.MinWeight).or(absent)},
		{"light_edges", "Lighter edges dropped", light},
		{"weight_transform", "Weight transform", text(string(report.WeightTransform)).or(absent)},
		{"tiny_weights", "Tiny weights dropped", count(report.TinyWeights).or(absent)},
	}
}

func firstEdgesForPeople(edges []graphio.Edge) (facts []fact) {
	title := "First edges read"
	for _, e := range edges {
		line := fmt.Sprintf("%.60q to %.60q, weight %s", e.Source, e.Target, appendExact(nil, e.Weight))
		facts = append(facts, fact{title: title, value: text(line)})
		title = ""
	}
	return facts
}

func firstEdgesAsJSON(edges []graphio.Edge) []fact {
	if len(edges) == 0 {
		return nil
	}
	list := appendJSONList(nil, edges, func(dst []byte, e graphio.Edge) []byte {
		source, target := appendJSONString(nil, e.Source), appendJSONString(nil, e.Target)
		return fmt.Appendf(dst, `{"source":%s,"target":%s,"weight":%s}`, source, target, appendExact(nil, e.Weight))
	})
	return []fact{{name: "first_edges", value: value{kind: kindLiteral, text: string(list)}}}
}

// SoundIndex writes the verdict on an index that has passed verification.
func (p *Printer) SoundIndex(g *graph.Graph, version int, fingerprint uint64) error {
	facts := []fact{
		{"status", "Status", text("ok")},
		{"version", "Version", count(version)},
		{"bytes", "Bytes", count(len(csr.Of(g).Index))},
		{"nodes", "Nodes", count(g.NumNodes())},
		{"edges", "Edges", count(g.NumEdges())},
		{"fingerprint", "Fingerprint", text(fmt.Sprintf("%016x", fingerprint))},
	}
	if csr.Of(g).Directed {
		facts = append(facts, directedFact)
	}
	return p.record("Index", facts)
}
