package textio

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/xlsx"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Choices settle what is otherwise detected.
type Choices struct {
	Encoding string `option:"encoding"`
	// Fallback is the encoding to assume for text that has no mark and is not UTF-8. It is Windows-1252 unless this
	// names another that is not Unicode.
	Fallback string
	Sheet    string `option:"sheet"` // by name, or by number from 1
}

// WantGraph admits what only the reader of a graph can use: NumPy's files, and the edge table in a zip of several
// files. It must be called before Choose.
func (s *Source) WantGraph() { s.wantsGraph = true }

// Choose applies c, or says why it does not fit the input. It must be called before any text is read.
func (s *Source) Choose(c Choices) error {
	switch {
	case s.several != nil && !s.wantsGraph:
		return s.several
	case s.holdsNumbers() && !s.wantsGraph:
		return errNotText
	case c.Encoding != "" && s.holdsNumbers():
		return option.Errorf[Choices]("Encoding", "--encoding does not apply to a file from NumPy or SciPy, which holds no text; leave it out")
	case c.Sheet != "" && s.book == nil:
		return option.Errorf[Choices]("Sheet", "--sheet applies only to an .xlsx workbook, which this is not; leave it out")
	case c.Encoding != "" && s.book != nil:
		return option.Errorf[Choices]("Encoding", "--encoding does not apply to a workbook, which states its own; leave it out")
	}
	s.choices = c
	return s.start()
}

// start builds the reader of the text. If it fails, so does every read.
func (s *Source) start() (err error) {
	defer func() {
		if err != nil {
			s.r = &stickyReader{err: err}
		}
	}()
	if s.holdsNumbers() {
		s.r = &stickyReader{err: errNotText}
		return nil
	}
	if s.book != nil {
		if s.sheet, err = xlsx.Open(s.ctx, s.book, s.choices.Sheet); err != nil {
			return err
		}
		s.Sheet, s.r = s.sheet.Name, s.sheet
		return nil
	}
	if s.IsParquet() {
		return errParquet
	}
	s.decoder, err = newDecoder(s.ctx, s.raw, s.choices)
	s.r = s.decoder
	return err
}

// Text returns the text as a stream of valid UTF-8 with '\n' for every line end, for formats whose lines may be of any
// length. It takes the place of Next. Faults in the input, and the end of the context, are errors of Read.
func (s *Source) Text() io.Reader {
	if s.r == nil {
		_ = s.start() // The reader repeats the error.
	}
	return s.r
}

// Peek returns up to n bytes from the start of the text, and whether that is all of it. It must be called before Next
// or Text, which report any fault that it meets.
func (s *Source) Peek(n int) (start []byte, whole bool) {
	text := s.Text()
	start, err := io.ReadAll(io.LimitReader(text, int64(n)))
	if err != nil {
		text = &stickyReader{err: err}
	}
	s.r = io.MultiReader(bytes.NewReader(start), text)
	return start, err == nil && len(start) < n
}

// Finish reads on to a decompressor's checksum, which a parser that stops at the end of a document has not reached.
func (s *Source) Finish() error {
	if s.Compression == "" || s.book != nil || s.sparse != nil {
		return nil
	}
	_, err := io.Copy(io.Discard, s.raw)
	return err
}

// Encoding names the encoding of the text read so far. It is empty for a workbook.
func (s *Source) Encoding() string {
	if s.decoder == nil {
		return ""
	}
	return s.decoder.name
}

// Notes returns a sentence for each thing assumed so far, always in the same order.
func (s *Source) Notes() []wording.Text {
	if s.sheet != nil {
		return s.sheet.Notes()
	}
	var notes []wording.Text
	if s.several != nil {
		notes = append(notes, wording.Textf("Read %.80q and no other file of the zip; for another, pipe it in with 'unzip -p ZIP NAME'.", s.member))
	}
	if d := s.decoder; d != nil && d.assumedAt > 0 && !d.declared && (d.err == nil || errors.Is(d.err, io.EOF)) {
		notes = append(notes, wording.Textf("Line %d is not UTF-8, so %s was assumed; if labels look wrong, save the file as UTF-8, or name the graph's encoding with --encoding.",
			d.assumedAt, d.name))
	}
	return notes
}

// Blame adds to an error of the reader which sheet or which file of a zip was read, if that was a guess.
func (s *Source) Blame(err error) error {
	var guess wording.Text
	switch {
	case err == nil:
		return nil
	case s.sheet != nil && s.sheet.Others != "":
		guess = wording.Textf("this is the sheet %.40q, and --sheet chooses another: %s", s.Sheet, s.sheet.Others)
	case s.several != nil:
		guess = wording.Textf("this is %.80q in the zip", s.member)
	default:
		return err
	}
	if onLine, ok := errors.AsType[*LineError](err); ok {
		return &LineError{onLine.Line, wording.Errorf("%w; %s", onLine.Err, guess)}
	}
	return wording.Errorf("%w; %s", err, guess)
}

var packedExtensions = []string{".gz", ".gzip", ".bz2", ".bzip2", ".zst", ".zstd", ".xz", ".zip"}

// PackedExtensions lists the endings of compressed files and archives.
func PackedExtensions() []string { return slices.Clone(packedExtensions) }

// ContentName returns the name of what was unpacked from the file with the given name.
func (s *Source) ContentName(name string) string {
	if s.book != nil {
		return name + ".tsv"
	}
	return unpackedName(cmp.Or(s.member, name))
}

func unpackedName(name string) string {
	for slices.Contains(packedExtensions, strings.ToLower(path.Ext(name))) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}
