package graphio

import (
	"context"
	"errors"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

func knownMotif(motif graph.Motif) bool { return motif == "" || slices.Contains(graph.Motifs(), motif) }

// checkMotif refuses what is wrong whatever the file holds.
func (o Options) checkMotif() error {
	switch {
	case !knownMotif(o.Motif):
		return option.Errorf[Options]("Motif", "unknown motif %q; use one of %v", o.Motif, graph.Motifs())
	case o.Directed && o.Motif != "" && !o.Motif.Directed():
		return option.Errorf[Options]("Directed", "--motif %s ignores direction; leave out --directed, or choose --motif m1 to m7", o.Motif)
	}
	return nil
}

// refuseMotif fails if an index has lost what opts needs: the edges that its own motif dropped, or their direction.
func (r *Report) refuseMotif(opts Options) error {
	switch {
	case r.Motif != "" && opts.Motif != "" && opts.Motif != r.Motif:
		return option.Errorf[Options]("Motif", "the index was made with --motif %s, so --motif %s cannot be applied; %s", r.Motif, opts.Motif, reconvert)
	case r.Motif != "" && opts.Motif == "" && opts.Directed:
		return option.Errorf[Options]("Directed", "the index was made with --motif %s, whose graph is undirected, so --directed cannot be applied; %s", r.Motif, reconvert)
	case opts.Motif.Directed() && !r.Directed:
		return option.Errorf[Options]("Motif", "the index is undirected, and --motif %s needs direction; "+
			"give the original file, or convert it again with --directed", opts.Motif)
	}
	return nil
}

// applyMotif closes g unless it returns it.
func applyMotif(ctx context.Context, g *graph.Graph, report *Report, motif graph.Motif, subject intake.Subject) (counted *graph.Graph, err error) {
	switch arrays := csr.Of(g); {
	case motif == "" || motif == g.Motif():
		return g, nil
	case motif.Directed() && report.NoDirection:
		err = errNoDirection(report, motif, subject)
	case motif.Directed():
		counted, err = (*graph.Digraph)(csr.SealArcs(arrays)).WithMotif(ctx, motif)
		if err == nil { // They were kept as arcs, and only now drop out.
			report.SelfLoops = arrays.SelfLoops()
		} else if errors.Is(err, graph.ErrNoEdges) {
			err = report.withOneWayNote(err, g)
		}
	case arrays.Directed:
		err = errDirectedIndex()
	default:
		counted, err = g.WithMotif(ctx, motif)
	}
	report.Motif = motif
	return counted, errors.Join(err, g.Close())
}

func errNoDirection(report *Report, motif graph.Motif, subject intake.Subject) error {
	source := "the " + subject.Noun()
	if report.Index {
		source = "the file that the index was made from"
	}
	return wording.Errorf("%s says that its edges are undirected, and --motif %s needs direction; use --motif triangle or clique4", source, motif)
}
