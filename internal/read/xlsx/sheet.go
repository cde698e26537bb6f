package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/wording"
)

// sampleRows is how many rows show at which column the table starts.
const sampleRows = 1000

// Sheet reads as valid UTF-8 in which line n holds row n. Empty columns to the left of the table are left out.
type Sheet struct {
	Name string
	// Others lists, for a message, the other sheets that hold anything. It is empty if this one was asked for.
	Others string

	rows        *rowReader
	ahead       []row
	firstColumn int
	lines       int
	text        bytes.Buffer
	notes       []wording.Text
	err         error
}

func (b *workbook) openSheet(t tab) (*Sheet, error) {
	rows, err := b.openRows(t)
	if err != nil {
		return nil, err
	}
	s := &Sheet{Name: t.name, rows: rows, firstColumn: maxColumns}
	for size := 0; len(s.ahead) < sampleRows && size < maxRow && s.firstColumn > 1; {
		r, err := rows.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		s.ahead, s.firstColumn, size = append(s.ahead, r), min(s.firstColumn, r.cells[0].column), size+r.size
	}
	return s, nil
}

func (s *Sheet) Read(p []byte) (int, error) {
	for s.text.Len() < len(p) && s.err == nil {
		var r row
		if len(s.ahead) > 0 {
			r, s.ahead = s.ahead[0], s.ahead[1:]
		} else if r, s.err = s.rows.next(); s.err != nil {
			break
		}
		s.err = s.write(r)
	}
	if s.text.Len() == 0 {
		return 0, s.err
	}
	return s.text.Read(p)
}

func (s *Sheet) write(r row) error {
	column := s.firstColumn
	if r.cells[0].column < column {
		return fmt.Errorf("row %d has a cell to the left of the table; delete it, or move the table to column A", r.number)
	}
	s.text.WriteString(strings.Repeat("\n", r.number-s.lines-1))
	for _, c := range r.cells {
		s.text.WriteString(strings.Repeat("\t", c.column-column))
		// Quotes keep a cell whole whichever separator a reader tries, and keep #N/A from starting a comment.
		isRemark := len(r.cells) == 1 && strings.HasPrefix(c.text, "# ")
		if strings.ContainsAny(c.text, "\t ,;\"") && !isRemark || isErrorValue(c.text) {
			c.text = `"` + strings.ReplaceAll(c.text, `"`, `""`) + `"`
		}
		s.text.WriteString(c.text)
		column = c.column
	}
	s.lines = r.number
	return s.text.WriteByte('\n')
}

func isErrorValue(text string) bool {
	return text == "#N/A" || text[0] == '#' && strings.ContainsAny(text[len(text)-1:], "!?")
}

// Notes returns a sentence for each thing assumed or found odd so far.
func (s *Sheet) Notes() []wording.Text {
	notes := slices.Clone(s.notes)
	note := func(o oddity, text string) {
		if o.count > 0 {
			notes = append(notes, wording.Textf(text, fmt.Sprintf("(%d, the first in row %d)", o.count, o.firstRow)))
		}
	}
	note(s.rows.failed, "Cells that hold an error such as #N/A %s were read as that text; mend those in the columns that are used.")
	note(s.rows.uncomputed, "Formulas with no stored result %s were read as text; open the workbook and save it to compute them.")
	note(s.rows.wrapped, "Cells of several lines %s were read with a space for each line break.")
	return notes
}
