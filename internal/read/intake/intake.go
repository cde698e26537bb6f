// Package intake holds what the readers of all graph formats share: their options, their findings, and the rules for
// weights.
package intake

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// Format is one way to write a graph down.
type Format struct {
	// Name is the value of --input-format, and Title what reports call the format.
	Name, Title string
	// Extensions are in lower case, with the dot.
	Extensions []string
	// Recognise judges the start of a file, which may end in the middle of a line unless it is the whole.
	Recognise func(start []byte, whole bool) Likeness
	// Takes lists the flags that only some formats use. Any other is refused, never ignored.
	Takes []Flag
	// Read feeds the file to the builder. A fault on a line is a *textio.LineError.
	Read func(*Input) error
}

// Likeness is how far the start of a file speaks for a format.
type Likeness int

const (
	// Unlike rules the format out, whatever the file is called.
	Unlike Likeness = iota
	// Possible leaves the choice to the extension.
	Possible
	// Certain needs no extension.
	Certain
)

// Input is a file on its way into a builder.
type Input struct {
	Source  *textio.Source
	Name    string
	Subject Subject
	Voice   *wording.Voice
	Options Options
	Builder *csr.Builder
	Result  Result
	// Parts is nil unless the file is one of several that make up a table.
	Parts *Parts

	// Place words where the record in hand lies, in a format that has no lines.
	Place func(line int) string
	// CountsLines makes the notes on skipped weights speak of lines, not of edges.
	CountsLines bool

	noWeight    Sightings
	firstPlaces [skipReasons]string
}

// Subject is what messages speak of.
type Subject int

const (
	// File is text or bytes from a file or a stream.
	File Subject = iota
	// Arrays is a graph from a [Feeder].
	Arrays
)

// Noun returns the word for the subject.
func (s Subject) Noun() string { return [...]string{File: "file", Arrays: "graph"}[s] }

// A Feeder is an input that has its edges in memory. The Input that it gets has no Source.
type Feeder interface {
	Feed(context.Context, *Input) error
}

// Result says what a reader found and assumed.
type Result struct {
	Format, Separator                        string
	Header                                   bool
	SourceColumn, TargetColumn, WeightColumn int // from 1; 0 if there is none
	// The names of those columns, if there is a header.
	SourceName, TargetName, WeightName string
	// WeightKey and NodeKey name the attributes that gave the weights and the labels, in formats that have attributes.
	WeightKey, NodeKey string
	Weighted           bool
	// Records includes those that were skipped.
	Records int64
	Skipped Skipped
	// Filtered counts the rows that a filter tested. Those that it dropped are no Records.
	Filtered Filtered
	// Notes are in the voice of the input. FlagNotes are the same for the command line, which is how an index keeps them.
	Notes, FlagNotes []string
	// Said has the same notes, not yet spelled.
	Said []wording.Text

	// Directed and Undirected say that the file calls some of its edges so. With neither, it is silent.
	Directed, Undirected bool
	// DirectionColumn, from 1, says so of each row in DirectionWords. It is 0 if there is none.
	DirectionColumn int
	DirectionWords  DirectionWords

	// someUnstated says that it is silent on some edges, though it has the means to speak of each.
	someUnstated bool

	// PossibleHeader holds the labels of a first row that was read as an edge
	// with nothing to show that it is one.
	PossibleHeader []string
}

// IsMatrix reports whether the edges were the cells of a matrix.
func (r Result) IsMatrix() bool {
	return strings.Contains(strings.ToLower(r.Format), "matrix") || strings.HasPrefix(r.Format, "NumPy") && r.SourceColumn == 0
}

// Notef tells the user of something that was assumed or dropped.
func (in *Input) Notef(format string, args ...any) { in.Note(wording.Textf(format, args...)) }

// Note is [Input.Notef] for a text that was made earlier. It ignores an empty one.
func (in *Input) Note(text wording.Text) {
	if !text.IsZero() {
		in.Result.Notes = append(in.Result.Notes, in.Voice.Say(text))
		in.Result.FlagNotes = append(in.Result.FlagNotes, text.String())
		in.Result.Said = append(in.Result.Said, text)
	}
}

// NoteAny makes a note if anything was seen. The format has one verb, for [Sightings.Of].
func (in *Input) NoteAny(seen Sightings, noun, format string) {
	if seen.Count > 0 {
		in.Notef(format, seen.Of(noun))
	}
}

// Edge records an edge from the given line. An empty weight is a missing one.
func (in *Input) Edge(u, v uint32, weight []byte, line int) error {
	if len(weight) == 0 {
		in.Result.Records++
		in.noWeight.See(line)
		in.Builder.Edge(u, v, 1)
		return nil
	}
	in.Result.Weighted = !in.Options.Unweighted
	w, skip, err := in.Options.Weight(weight)
	switch {
	case err != nil:
		return &textio.LineError{Line: line, Err: err}
	case skip == Kept:
		in.Result.Records++
		in.Builder.Edge(u, v, w)
	default:
		in.Skip(skip, line)
	}
	return nil
}

// Finish adds the notes on direction, on the weights that [Input.Edge] met, and on what was skipped.
func (in *Input) Finish() {
	in.noteDirection()
	if in.Result.Weighted {
		in.NoteAny(in.noWeight, "edge", "Gave weight 1 to %s with no weight; --unweighted gives it to every edge.")
	}
	in.noteSkipped()
}

// Extension returns that of the file's content, in lower case: ".csv" for edges.CSV.gz.
func (in *Input) Extension() string {
	return filepath.Ext(strings.ToLower(in.Source.ContentName(in.Name)))
}
