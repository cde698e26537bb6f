package graphio

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Reasons why an index is refused, for use with errors.Is.
var (
	// ErrNotIndex reports a file that should be an index and lacks the magic number.
	ErrNotIndex = index.ErrMagic
	// ErrVersion reports an index in a later version of the format, or with a feature of one.
	ErrVersion = index.ErrVersion
	// ErrTruncated reports an index that is shorter than its header says.
	ErrTruncated = index.ErrTruncated
	// ErrChecksum reports an index whose bytes have changed since it was written.
	ErrChecksum = index.ErrChecksum
)

// IndexOptions says what an index holds besides the graph.
type IndexOptions struct {
	// NoSimilarities leaves out the similarities of the edges, which take 8 bytes an edge and some time to compute. The
	// natural cut then gives the same answers more slowly.
	NoSimilarities bool `option:"no-similarities"`
}

// WriteIndex writes g as an index, which Load opens without reading it through. The format is specified in
// docs/maintainers/stored-formats.md. The report is the one that came with g, or nil for a graph from a builder.
//
// It fails if g has no edges, or was itself opened from an index that is damaged. Never write over an index that is in
// use: write a new file and rename it.
func WriteIndex(ctx context.Context, w io.Writer, g *graph.Graph, report *Report) error {
	return WriteIndexWith(ctx, w, g, report, IndexOptions{})
}

// WriteIndexWith is [WriteIndex] with options.
func WriteIndexWith(ctx context.Context, w io.Writer, g *graph.Graph, report *Report, opts IndexOptions) error {
	if report == nil {
		report = &Report{Weighted: csr.Of(g).Uniform != 1 && g.Motif() == "", Records: int64(g.NumEdges())}
	}
	stored := *report
	stored.Notes = report.notesWithFlags()
	stored.Motif = g.Motif()
	stored.Directed = csr.Of(g).Directed || stored.Directed && stored.Motif != ""
	meta, err := json.Marshal(stored)
	if err == nil {
		meta, err = appendTypes(meta, csr.Of(g), report)
	}
	if err != nil {
		return err
	}
	return index.Write(ctx, w, csr.Of(g), meta, !opts.NoSimilarities)
}

// mapIndex returns no graph and no error if r has to be read as a stream.
func mapIndex(r io.Reader) (*csr.Graph, []byte, error) {
	file, ok := r.(*os.File)
	if !ok || !index.Mappable(file) {
		return nil, nil, nil
	}
	arrays, meta, err := index.Map(file)
	if errors.Is(err, index.ErrUnmappable) {
		return nil, nil, nil
	}
	return arrays, meta, err
}

// acceptIndex returns an opened index if it is what opts asks for, and closes it otherwise.
func acceptIndex(ctx context.Context, arrays *csr.Graph, meta []byte, name string, opts Options) (*graph.Graph, *Report, error) {
	g, report := (*graph.Graph)(csr.Seal(arrays)), &Report{Name: name, Index: true}
	arrays.VerifyIndex = func(ctx context.Context) error { return index.Verify(ctx, arrays) }
	err := json.Unmarshal(meta, report)
	switch {
	case err != nil:
		err = fmt.Errorf("%w: its metadata cannot be read (%w); make it again with 'seedcut convert'", index.ErrInvalid, err)
	case !knownMotif(report.Motif):
		err = fmt.Errorf("%w: it counts the unknown motif %.60q; make it again with 'seedcut convert'", index.ErrInvalid, report.Motif)
	case report.Motif == "" && report.Directed != arrays.Directed, report.Motif != "" && arrays.Directed:
		err = fmt.Errorf("%w: its header and its metadata disagree on direction; make it again with 'seedcut convert'", index.ErrInvalid)
	default:
		arrays.Motif = string(report.Motif)
		err = report.refuseChanges(opts, arrays.Uniform == 1)
	}
	if err == nil {
		err = restoreTypes(meta, arrays, report)
	}
	if err == nil && opts.Verify {
		err = arrays.VerifyIndex(ctx)
	}
	if err != nil {
		return nil, nil, errors.Join(err, g.Close())
	}
	return g, report, nil
}

var reconvert = wording.Textf("leave %v out, or convert the original file again with it", wording.TheFlag)

// refuseChanges fails if opts could have made another graph of the file that an index came from. An option is refused
// unless it is named here or has the value that the index records.
func (r *Report) refuseChanges(opts Options, unitWeights bool) error {
	if err := r.refuseMotif(opts); err != nil {
		return err
	}
	if opts.deniesWeights() {
		if err := r.refuseNoWeights(unitWeights); err != nil {
			return err
		}
		opts.WeightColumn = ""
	}
	rest := opts
	rest.Merge, rest.Unweighted, rest.Motif = graph.MergeDefault, false, "" // These depend on what the file held.
	rest.SkipBadWeights = false                                             // Without it, a bad weight that counts leaves no graph at all.
	if namesIndex(rest.Format) {
		rest.Format = ""
	}
	if rest.WeightColumn == intake.None && !r.heededWeights() {
		rest.WeightColumn = ""
	}
	recorded := Options{
		Bipartite: r.Bipartite, Comments: r.Comments, MinWeight: r.MinWeight, WeightTransform: r.WeightTransform, Directed: r.Directed,
		SkipRows: r.SkipRows, SkipMissingEnds: r.SkipMissingEnds,
		Where: r.Where, TimeColumn: r.TimeColumn, Since: r.Since, Until: r.Until,
		SourceType: r.SourceType, TargetType: r.TargetType, LayerColumn: r.LayerColumn, Balance: r.Balance,
	}
	for _, given := range option.Given(rest) {
		flag := given.Flag()
		switch was, is := option.In(&recorded, given), option.In(&rest, given); {
		case was.IsZero():
			return given.Errorf("this is an index, so "+flag+" cannot be applied; %s", reconvert)
		case !was.Equal(is):
			return given.Errorf("the index was made with "+flag+" %v, so "+flag+" %v cannot be applied; %s", was, is, reconvert)
		}
	}
	return r.refuseOtherWeighing(opts, unitWeights)
}

// heededWeights reports whether the file's weights may have shaped the graph, if only by dropping edges.
func (r *Report) heededWeights() bool {
	cutByColumn := r.MinWeight > 0 && r.Unweighted && (r.WeightColumn > 0 || r.SourceColumn == 0)
	return r.Weighted || r.ZeroWeights > 0 || r.BadWeights > 0 || cutByColumn
}

func (r *Report) refuseOtherWeighing(opts Options, unitWeights bool) error {
	if opts.Motif != "" && r.Motif == "" && r.TinyWeights > 0 {
		return option.Errorf[Options]("Motif", "the index lacks %s of tiny weight, which --motif would count; %s",
			wording.Count(r.TinyWeights, "edge"), reconvert)
	}
	// A motif graph depends only on which edges there are, and so on the merge rule only through MinWeight.
	motif := r.Motif != "" || opts.Motif != ""
	if motif && r.MinWeight == 0 && (!opts.Unweighted || r.BadWeights == 0) {
		return nil
	}
	if opts.Merge != graph.MergeDefault && opts.Merge.String() != r.Merge && r.Repeats > 0 {
		return option.Errorf[Options]("Merge", "the index was made with --merge %s, which merged %s, so --merge %v cannot be applied; %s",
			r.Merge, wording.Count(r.Repeats, "repeated edge"), opts.Merge, reconvert)
	}
	summed := r.Merge == graph.MergeSum.String() && r.Repeats > 0
	differs := r.Weighted && (!unitWeights || summed || r.BadWeights > 0 || r.TinyWeights > 0)
	if r.MinWeight > 0 { // The same edges are then left either way.
		differs = !motif && !unitWeights
	}
	if opts.Unweighted && differs {
		return option.Errorf[Options]("Unweighted", "the index was made with the file's weights, so --unweighted cannot be applied; %s", reconvert)
	}
	return nil
}

func namesIndex(format string) bool { return format == "index" || "."+format == index.Extension }

func errNotIndex() error {
	return fmt.Errorf("%w; make one with 'seedcut convert GRAPH -o FILE%s'", ErrNotIndex, index.Extension)
}
