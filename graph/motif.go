package graph

import (
	"context"
	"errors"
	"slices"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Motif names a small pattern of edges. The empty Motif is none.
type Motif string

const (
	// Triangle is three nodes that are all joined.
	Triangle Motif = "triangle"
	// Clique4 is four nodes that are all joined.
	Clique4 Motif = "clique4"
)

// The directed triangles of Benson, Gleich and Leskovec (Science, 2016). They are induced: three nodes are an instance
// only if they have these arcs and no other, self-loops aside.
const (
	M1 Motif = "m1" // a → b → c → a, the cycle
	M2 Motif = "m2" // a ↔ b → c → a
	M3 Motif = "m3" // a ↔ b ↔ c → a
	M4 Motif = "m4" // a ↔ b ↔ c ↔ a, all mutual
	M5 Motif = "m5" // a → b → c ← a, the feed-forward loop
	M6 Motif = "m6" // a → b ↔ c ← a
	M7 Motif = "m7" // a ← b ↔ c → a
)

// Motifs lists the motifs that can be counted.
func Motifs() []Motif { return []Motif{Triangle, Clique4, M1, M2, M3, M4, M5, M6, M7} }

// Directed reports whether m is a pattern of arcs, and so is counted in a [Digraph].
func (m Motif) Directed() bool {
	_, directed := csr.Triads[string(m)]
	return directed
}

// motifOptions names the argument of [Graph.WithMotif] in errors.
type motifOptions struct {
	Motif Motif `option:"motif"`
}

// Motif returns the motif that the weights of g count, which is empty unless g is a motif graph.
func (g *Graph) Motif() Motif { return Motif(csr.Of(g).Motif) }

// WithMotif returns the motif graph of g: each edge weighs the number of instances of the motif that it lies in, and
// edges in none drop out. For three nodes, conductance on it is the motif's conductance on g; for [Clique4] it is
// between 1 and 4/3 times that. The weights of g are ignored; its nodes keep their numbers and labels. It runs on all
// cores, in O(m^1.5) time, or O(m²) for Clique4. Each core needs a bit a node (two for a directed motif) and room for
// the edges of 64 nodes; for Clique4, 4 bytes a node and at most two bits an edge.
//
// If the motif is empty or g already counts it, the result is g itself. Any other result outlives the closing of g.
// It fails if the motif is unknown or directed, if g counts another, and if g is from an index that fails verification.
// A motif that does not occur is [ErrNoEdges].
func (g *Graph) WithMotif(ctx context.Context, motif Motif) (*Graph, error) {
	if motif == "" || motif == g.Motif() {
		return g, nil
	}
	return motifGraph(ctx, csr.Of(g), motif)
}

// WithMotif is [Graph.WithMotif] for the directed motifs, [M1] to [M7]. The result is undirected: an edge weighs the
// number of instances that hold both its ends.
func (d *Digraph) WithMotif(ctx context.Context, motif Motif) (*Graph, error) {
	return motifGraph(ctx, csr.OfDirected(d), motif)
}

func (m Motif) checkFits(source *csr.Graph) error {
	switch {
	case !slices.Contains(Motifs(), m):
		return option.Errorf[motifOptions]("Motif", "unknown motif %q; use one of %v", m, Motifs())
	case source.Motif != "":
		return option.Errorf[motifOptions]("Motif", "the graph already counts the motif %s and has lost its other edges, "+
			"so --motif %s cannot be applied; give the original graph", source.Motif, m)
	case m.Directed() && !source.Directed:
		return option.Errorf[motifOptions]("Motif", "the motif %s needs direction, which a graph.Graph lacks; count it in a graph.Digraph", m)
	case !m.Directed() && source.Directed:
		return option.Errorf[motifOptions]("Motif", "the motif %s ignores direction; count it in a graph.Graph, or choose m1 to m7", m)
	}
	return nil
}

func motifGraph(ctx context.Context, source *csr.Graph, motif Motif) (_ *Graph, err error) {
	defer fault.Catch(&err, fault.Watch(source.FromIndex()))
	if err := motif.checkFits(source); err != nil {
		return nil, err
	}
	if source.VerifyIndex != nil { // Damage would otherwise pass into a graph that no checksum covers.
		if err := source.VerifyIndex(ctx); err != nil {
			return nil, err
		}
	}
	counted, err := source.CountMotif(ctx, string(motif))
	if errors.Is(err, ErrNoEdges) {
		return nil, fault.Errorf(ErrNoEdges, "the graph has no %s, so --motif %s would leave no edge; "+
			"choose another motif, or leave %v out", wording.Instance(motif), motif, wording.TheFlag)
	}
	if err != nil {
		return nil, err
	}
	if labels := source.Labels; source.Index != nil {
		counted.Labels = csr.Labels{Text: slices.Clone(labels.Text), Ends: slices.Clone(labels.Ends), Table: slices.Clone(labels.Table)}
		counted.Labels.Types = labels.Types
	}
	counted.Motif = string(motif)
	if !motif.Directed() {
		counted.Base = source.Skeleton(counted.Labels)
	}
	return (*Graph)(csr.Seal(counted)), nil
}
