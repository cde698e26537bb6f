package lists

import (
	"bufio"
	"errors"
	"io"
	"unicode"

	"github.com/seedcut/seedcut/internal/wording"
)

// Result is one record of a batch's output.
type Result struct {
	Line           int
	Seeds, Members []string
	// Via is the rest of the set, if the members are of one type. It is nil otherwise.
	Via []string
	// Failure is the message of an error row.
	Failure string
	// The figures are 0 where the record has none.
	Size, Volume, Cut, Conductance float64
	Queries, PValue                float64
	// Under [WholeRecords], one of these is the record as it stands, until the next is read.
	Object []byte
	Row    *Row
}

// Need says how much of a record is wanted.
type Need int

const (
	// MembersOnly refuses a record that has no members.
	MembersOnly Need = iota
	// WholeRecords keeps every field, and takes a record of figures alone.
	WholeRecords
)

const (
	byteOrderMark                = '\ufeff'
	resultsRemedy wording.Phrase = "give what seedcut batch writes with --format jsonl, json, csv or tsv"
)

var (
	errNoMembers = wording.Errorf("the record has no members; run the batch again without --no-members")
	errNumbered  = wording.Errorf("the record has no members, as in a file from --records; give the file of --memberships to --partition, " +
		"or run the batch again with neither --memberships nor --no-members")
	errCutShort = errors.New("the record is cut short, as when a batch is stopped; run the batch to its end, or delete this record")
)

// Results calls yield with each record of a batch's output until it returns false. The text may be several outputs of
// one format, end to end, and may be empty.
func (r SetReader) Results(text io.Reader, need Need, yield func(Result) bool) error {
	in, line := bufio.NewReaderSize(text, 64<<10), 1
	for {
		c, _, err := in.ReadRune()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case c == '\n':
			line++
		case c == '{' || c == '[':
			_ = in.UnreadRune() // It cannot fail after a read.
			return (&jsonObjects{in: in, line: line}).results(need, yield)
		case c != byteOrderMark && (c == '\t' || !unicode.IsSpace(c)):
			_ = in.UnreadRune()
			return r.resultRows(in, line, need, yield)
		}
	}
}

// noMembers returns the error for a record without members, which may have a cluster's number.
func noMembers(numbered bool) error {
	if numbered {
		return errNumbered
	}
	return errNoMembers
}
