package graphio

import (
	"cmp"
	"context"
	"io"
	"iter"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/lists"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Set is a list of nodes by label. Labels that the graph lacks are kept, for
// the caller to report.
type Set struct {
	Name   string // as the file names it, or else its ordinal from 1
	Line   int    // the line on which it first appears
	Labels []string
	// Lines has the line of each label in a group of a partition that holds a label the graph lacks. It is nil otherwise.
	Lines []int
	// Weights has an entry for each label if [ListOptions.Seeds] is set and the line holds a weight. It is nil otherwise.
	Weights []float64
	// Named says that Name is from the file, and no ordinal. Only [ReadSets] and [ReadSeeds] set it.
	Named bool
}

// ListOptions says how to read a list of nodes, sets or results. The zero value holds the defaults.
type ListOptions struct {
	// Seeds tells [ReadSets] that it reads a seed list. There "label=3" is a weighted seed, unless that is a label as it
	// stands, and a CSV or TSV table of members or records that seedcut wrote is accepted.
	Seeds bool
	// FallbackEncoding is assumed for a list that has no byte-order mark and is not UTF-8: usually the graph's
	// [Report.Encoding]. If it is empty, unknown or a form of Unicode, Windows-1252 is assumed.
	FallbackEncoding string
	// Note, if set, is called with a sentence for each assumption made, such as taking a line for a header.
	Note func(text string)
	// SeedColumn and SeedWeightColumn say where a table of seeds holds them and their weights: by name, or by number
	// from 1. Without SeedColumn, the graph's labels show it. A missing weight is 0. Both apply only under Seeds.
	SeedColumn, SeedWeightColumn string
	// GroupColumn makes [ReadPartition] and [ReadTruth] read a table as [ReadNodeTable] does, with the groups in that
	// column. NameColumn is for ReadNodeTable, and IDColumn for all three. Each is a name, or a number from 1.
	GroupColumn, NameColumn, IDColumn string
	// Type is the type of node that such a table describes, if several types have its ids and its header names none.
	Type string
}

// noter returns a function that passes notes on, in the voice of ctx.
func (o ListOptions) noter(ctx context.Context) func(wording.Text) {
	return func(text wording.Text) {
		if o.Note != nil {
			o.Note(wording.VoiceOf(ctx).Say(text))
		}
	}
}

// ReadSets streams a seed list or a file of node sets, one a line, and yields
// each as soon as its line has arrived. The sequence can be used once, and ends
// after an error. Input that holds no set is an error.
//
// A line is first tried whole as a label of g. Otherwise it is split at tabs,
// semicolons, commas or spaces, whichever gives labels of g. A line of the form
// "name: a b c" names its set. A line that starts with # or % is a comment
// unless it starts with a label. A title and a header are skipped with a note; lines
// at the top that may be a title are held until a later line settles it.
//
// If name ends in .gmt or .circles, each line starts with its set's name. Under [ListOptions.Seeds], a table gives a
// set of one for each row, and up to 1,000 lines are held if the first may be its header. A table of seeds may
// also be Parquet, which is held whole.
func ReadSets(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) iter.Seq2[Set, error] {
	return func(yield func(Set, error) bool) {
		labels := labelFinder{g: g}
		var ambiguity error
		err := eachSet(ctx, r, name, &labels, opts, func(set lists.Set) bool {
			if !opts.Seeds { // A query reports its own, and the batch goes on.
				ambiguity = labels.ambiguity(set)
			}
			return labels.damage == nil && ambiguity == nil && yield(labels.weigh(Set(set)), nil)
		})
		if err := labels.explain(name, cmp.Or(ambiguity, err)); err != nil {
			yield(Set{}, err)
		}
	}
}

func eachSet(ctx context.Context, r io.Reader, name string, labels *labelFinder, opts ListOptions, yield func(lists.Set) bool) error {
	reader := newSetReader(ctx, labels, opts)
	reader.Naming = lists.NamingOf(name)
	src, grid, err := openList(ctx, r, opts)
	switch {
	case err != nil:
		return err
	case grid != nil:
		return reader.SeedRows(grid, yield)
	}
	defer tellAssumptions(reader, src)
	return reader.Sets(src, yield)
}

// ReadSeeds reads a whole file as one set of seeds: anything that [ReadSets] takes for a seed list, or a vector as R or
// Python write it. A file of several named sets is an error. The set has a name only if the file gives one.
func ReadSeeds(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) (Set, error) {
	opts.Seeds = true
	labels := labelFinder{g: g}
	read, err := seedSet(ctx, r, name, &labels, opts)
	set := labels.weigh(Set(read))
	if err := labels.explain(name, err); err != nil {
		return Set{}, err
	}
	if !set.Named {
		set.Name = ""
	}
	return set, nil
}

func seedSet(ctx context.Context, r io.Reader, name string, labels *labelFinder, opts ListOptions) (lists.Set, error) {
	reader := newSetReader(ctx, labels, opts)
	reader.Naming = lists.NamingOf(name)
	src, grid, err := openList(ctx, r, opts)
	switch {
	case err != nil:
		return lists.Set{}, err
	case grid != nil:
		return reader.SeedSetOfRows(grid)
	}
	defer tellAssumptions(reader, src)
	return reader.SeedSet(src)
}

// ReadPartition reads "node group" lines, under an optional header, and returns
// one set for each group, named after it, in order of first appearance. A node
// listed in several groups is in each. Any other line is a *ParseError.
//
// It also reads a JSON object from node to group, and one group number a line, as
// METIS writes. Those are for the nodes labelled 1 to n, or else 0 to n-1, or else
// for the nodes in the graph's order.
func ReadPartition(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) ([]Set, error) {
	if opts.GroupColumn != "" {
		return readGroupColumn(ctx, r, name, g, opts)
	}
	labels := labelFinder{g: g}
	reader, src, err := openSets(ctx, r, &labels, opts)
	if err != nil {
		return nil, inFile(name, err)
	}
	reader.Nodes, reader.LabelAt = g.NumNodes(), labels.at
	groups, err := reader.Partition(src)
	tellAssumptions(reader, src)
	return labels.export(name, groups, err)
}

// export returns the groups that were read from the named list, or the error of reading them.
func (f *labelFinder) export(name string, groups []lists.Set, err error) ([]Set, error) {
	sets := make([]Set, len(groups))
	for i, group := range groups {
		sets[i] = Set(group)
		if err == nil {
			err = f.ambiguity(group)
		}
	}
	if err := f.explain(name, err); err != nil {
		return nil, err
	}
	return sets, nil
}

// ambiguity is the error for the first member of a set that is the name or the bare id of several nodes, if any is.
func (f *labelFinder) ambiguity(set lists.Set) error {
	if !f.g.HasNames() && len(f.g.Types()) == 0 {
		return nil
	}
	defer fault.Catch(&f.damage, fault.Watch(csr.Of(f.g).FromIndex()))
	for _, label := range set.Labels {
		if f.g.IsAmbiguous(label) {
			_, err := f.g.Resolve(label)
			return err
		}
	}
	return nil
}

func openSets(ctx context.Context, r io.Reader, labels *labelFinder, opts ListOptions) (lists.SetReader, *textio.Source, error) {
	src, err := openText(ctx, r, opts)
	return newSetReader(ctx, labels, opts), src, err
}

func openText(ctx context.Context, r io.Reader, opts ListOptions) (*textio.Source, error) {
	src, err := textio.Open(ctx, r, nil)
	if err != nil {
		return nil, err
	}
	return src, src.Choose(textio.Choices{Fallback: opts.FallbackEncoding})
}

// openList is openText, except that seeds may be in Parquet, which gives a grid and no source.
func openList(ctx context.Context, r io.Reader, opts ListOptions) (src *textio.Source, grid *intake.Grid, err error) {
	if !opts.Seeds {
		src, err = openText(ctx, r, opts)
		return src, nil, err
	}
	if src, grid, err = openTextOrParquet(ctx, r, opts); src != nil {
		err = src.Choose(textio.Choices{Fallback: opts.FallbackEncoding})
	}
	return src, grid, err
}

func newSetReader(ctx context.Context, labels *labelFinder, opts ListOptions) lists.SetReader {
	labels.weights = opts.Seeds
	reader := lists.SetReader{IsLabel: labels.accepts, Note: opts.noter(ctx), Seeds: opts.Seeds}
	if labels.g.HasNames() {
		alone := byLabelAlone(labels.g)
		reader.IsName = func(text string) bool { return labels.has(text) && !alone.has(text) }
	}
	if opts.Seeds {
		reader.Column, reader.WeightColumn = opts.SeedColumn, opts.SeedWeightColumn
	}
	return reader
}

func tellAssumptions(reader lists.SetReader, src *textio.Source) {
	for _, note := range src.Notes() {
		reader.Note(note)
	}
}

// labelFinder looks labels up for a parser that expects no error, and keeps the damage that it meets.
type labelFinder struct {
	g       *graph.Graph
	weights bool
	damage  error
}

// accepts is has for a label that may bear a weight.
func (f *labelFinder) accepts(text string) bool {
	if f.weights {
		text, _, _ = wording.SplitSeed(text, f.has)
	}
	return f.has(text)
}

func (f *labelFinder) weigh(set Set) Set {
	if f.weights && set.Weights == nil {
		set.Labels, set.Weights = wording.SplitSeeds(set.Labels, f.has)
	}
	return set
}

func (f *labelFinder) has(label string) (found bool) {
	defer fault.Catch(&f.damage, fault.Watch(csr.Of(f.g).FromIndex()))
	_, found = f.g.Lookup(label)
	return found || f.g.IsAmbiguous(label) // Such a name must stay whole, to be refused as it is.
}

func (f *labelFinder) at(u int) string {
	defer fault.Catch(&f.damage, fault.Watch(csr.Of(f.g).FromIndex()))
	return f.g.Label(graph.Node(u))
}

// explain returns the error of reading the named list. Damage to the graph comes first, since it misleads the parser.
func (f *labelFinder) explain(name string, err error) error {
	if err != nil {
		err = inFile(name, err)
	}
	return cmp.Or(f.damage, err)
}
