package graphio

import (
	"cmp"
	"context"
	"io"
	"iter"
	"runtime/debug"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/fault"
	"github.com/seedcut/seedcut/internal/formats"
	"github.com/seedcut/seedcut/internal/seedtext"
	"github.com/seedcut/seedcut/internal/textio"
)

// Set is a list of nodes by label. Labels that the graph lacks are kept, for
// the caller to report.
type Set struct {
	Name   string // as the file names it, or else its ordinal from 1
	Line   int    // the line on which it first appears
	Labels []string
	// Lines has the line of each label in a group of a partition that holds a label the graph lacks. It is nil otherwise.
	Lines []int
	// Weights has an entry for each label if WithWeights was given and the line holds a weight. It is nil otherwise.
	Weights []float64
}

func setOf(read formats.Set) Set {
	return Set{Name: read.Name, Line: read.Line, Labels: read.Labels, Lines: read.Lines}
}

// SetOption adjusts ReadSets and ReadPartition.
type SetOption func(*setConfig)

type setConfig struct {
	ctx      context.Context
	note     func(string)
	fallback string
	weights  bool
}

// WithNotes has note called with a sentence for each assumption made, such as
// taking a line for a header.
func WithNotes(note func(string)) SetOption {
	return func(c *setConfig) { c.note = note }
}

// WithContext makes reading fail with ctx's error when ctx ends, even while it
// waits on a pipe.
func WithContext(ctx context.Context) SetOption {
	return func(c *setConfig) { c.ctx = ctx }
}

// WithFallbackEncoding names the encoding to assume for a list that has no byte-order mark and is not UTF-8, such as the
// graph's [Report.Encoding]. Without it, or if it is unknown or a form of Unicode, Windows-1252 is assumed.
func WithFallbackEncoding(name string) SetOption {
	return func(c *setConfig) { c.fallback = name }
}

// WithWeights lets ReadSets take "label=3" for a weighted seed, unless that is a label as it stands.
func WithWeights() SetOption {
	return func(c *setConfig) { c.weights = true }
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
func ReadSets(r io.Reader, name string, g *graph.Graph, options ...SetOption) iter.Seq2[Set, error] {
	return func(yield func(Set, error) bool) {
		labels := labelFinder{g: g}
		reader, src, err := openSets(r, &labels, options)
		if err == nil {
			err = reader.Sets(src, func(set formats.Set) bool { return labels.damage == nil && yield(labels.weigh(setOf(set)), nil) })
			tellAssumptions(reader, src)
		}
		if err := labels.explain(name, err); err != nil {
			yield(Set{}, err)
		}
	}
}

// ReadPartition reads "node group" lines, under an optional header, and returns
// one set for each group, named after it, in order of first appearance. A node
// listed in several groups is in each. Any other line is a *ParseError.
//
// It also reads a JSON object from node to group, and one group number a line, as
// METIS writes. Those are for the nodes labelled 1 to n, or else 0 to n-1, or else
// for the nodes in the graph's order.
func ReadPartition(r io.Reader, name string, g *graph.Graph, options ...SetOption) ([]Set, error) {
	labels := labelFinder{g: g}
	reader, src, err := openSets(r, &labels, options)
	if err != nil {
		return nil, inFile(name, err)
	}
	reader.Nodes, reader.LabelAt = g.NumNodes(), labels.at
	groups, err := reader.Partition(src)
	tellAssumptions(reader, src)
	if err := labels.explain(name, err); err != nil {
		return nil, err
	}
	return exportSets(groups), nil
}

func exportSets(groups []formats.Set) []Set {
	sets := make([]Set, len(groups))
	for i, group := range groups {
		sets[i] = setOf(group)
	}
	return sets
}

func openSets(r io.Reader, labels *labelFinder, options []SetOption) (formats.SetReader, *textio.Source, error) {
	config := setConfig{ctx: context.Background(), note: func(string) {}}
	for _, apply := range options {
		apply(&config)
	}
	src, err := textio.Open(config.ctx, r, nil)
	if err == nil {
		err = src.Choose(textio.Choices{Fallback: config.fallback})
	}
	labels.weights = config.weights
	return formats.SetReader{IsLabel: labels.accepts, Note: config.note}, src, err
}

func tellAssumptions(reader formats.SetReader, src *textio.Source) {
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
		text, _, _ = seedtext.Split(text, f.has)
	}
	return f.has(text)
}

func (f *labelFinder) weigh(set Set) Set {
	if f.weights {
		set.Labels, set.Weights = seedtext.SplitAll(set.Labels, f.has)
	}
	return set
}

func (f *labelFinder) has(label string) (found bool) {
	defer fault.Catch(&f.damage, debug.SetPanicOnFault(true))
	_, found = f.g.Lookup(label)
	return found
}

func (f *labelFinder) at(u int) string {
	defer fault.Catch(&f.damage, debug.SetPanicOnFault(true))
	return f.g.Label(graph.Node(u))
}

// explain returns the error of reading the named list. Damage to the graph comes first, since it misleads the parser.
func (f *labelFinder) explain(name string, err error) error {
	if err != nil {
		err = inFile(name, err)
	}
	return cmp.Or(f.damage, err)
}
