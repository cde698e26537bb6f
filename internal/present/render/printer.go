package render

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// A Printer writes results in one style. Each Write it makes holds whole records. It is not safe
// for concurrent use.
type Printer struct {
	w         io.Writer
	style     Style
	guarded   bool
	shortened bool // some list was cut for the terminal

	attributes []csr.Column // go with each node, or each list of members

	typed *typedTable // takes the cells if the format is Parquet
	held  []string    // if not nil, takes the cells of a row that tablewriter will draw

	columns     []column
	rows        int64
	next        int    // the column that the next cell belongs to
	heldPadding int    // padding, written only if a cell follows
	line        []byte // what the next flush writes
	cell        []byte // the cell being built
}

// NewPrinter returns a Printer that writes to w, which should be buffered.
func NewPrinter(w io.Writer, style Style) *Printer {
	p := &Printer{w: w, style: style}
	if style.Format == Parquet {
		p.typed = &typedTable{w: w}
	}
	return p
}

// Guarded reports whether some label got a leading ' to keep a spreadsheet from running it.
func (p *Printer) Guarded() bool { return p.guarded }

// ForPeople reports whether the format is for people to read.
func (p *Printer) ForPeople() bool { return p.style.Format.isForPeople() }

func (p *Printer) flush() error {
	if p.typed != nil {
		return p.typed.err
	}
	_, err := p.w.Write(p.line)
	p.line = p.line[:0]
	return err
}

func (p *Printer) raw(s string) { p.line = append(p.line, s...) }

// beginList starts a list of records. Its heading goes out with the first of them.
func (p *Printer) beginList(columns []column) {
	p.setColumns(columns)
	if p.typed != nil {
		p.typed.begin(columns)
		return
	}
	if p.style.Format == JSON {
		p.raw("[")
	}
	if p.style.Format.isJSON() {
		return
	}
	p.putHeadings()
	p.endLine()
	if p.style.Format != Markdown {
		return
	}
	for _, c := range columns {
		if c.left {
			p.raw("|:---")
		} else {
			p.raw("|---:")
		}
	}
	p.raw("|\n")
}

// Heading returns the line that names the columns of the list just begun. JSON has none.
func (p *Printer) Heading() string {
	if p.style.Format.isJSON() {
		return ""
	}
	first, _, _ := strings.Cut(string(p.line), "\n")
	return first
}

func (p *Printer) setColumns(columns []column) {
	if p.fits() {
		columns = p.fit(columns)
	}
	p.columns, p.rows = columns, 0
}

func (p *Printer) putHeadings() {
	for _, c := range p.columns {
		p.cell = append(p.cell, cmp.Or(c.heading, c.name)...)
		p.endCell()
	}
}

// Continue says that the list just begun has its heading and some records in the output already.
func (p *Printer) Continue() { p.line, p.rows = p.line[:0], 1 }

// beginRow starts a record in a list.
func (p *Printer) beginRow() {
	if p.style.Format == JSON {
		if p.rows > 0 {
			p.raw(",")
		}
		p.raw("\n")
	}
	p.rows++
}

func (p *Printer) endRow() error {
	if p.style.Format == JSON {
		p.endObject()
	} else {
		p.endLine()
	}
	return p.flush()
}

func (p *Printer) endObject() {
	p.raw("}")
	p.next = 0
}

// endList ends a list that is the whole output, and says so if the terminal did not get all of it.
func (p *Printer) endList() error {
	p.explainShortening(cutToFit)
	if p.style.Format == JSON {
		p.raw("\n]\n")
	}
	return p.flush()
}

// endLine ends a record that has a line to itself.
func (p *Printer) endLine() {
	switch p.style.Format {
	case JSON, JSONL:
		p.raw("}\n")
	case Markdown:
		p.raw(" |\n")
	case Parquet:
		p.typed.endRow()
	default:
		p.raw("\n")
	}
	p.next, p.heldPadding = 0, 0
}

// put writes the next cells of a record, whose first cell must not be absent.
func (p *Printer) put(values ...value) {
	for _, v := range values {
		if p.typed != nil {
			p.typed.put(v)
			continue
		}
		if v.kind == kindAbsent && p.style.Format.isJSON() {
			p.next++
			continue
		}
		if p.cell = p.appendValue(p.cell, v); v.kind == kindReal && p.fits() {
			p.roundToFit(v.real)
		}
		p.endCell()
	}
}

func (p *Printer) appendValue(dst []byte, v value) []byte {
	format := p.style.Format
	switch {
	case v.kind == kindText:
		return p.appendText(dst, v.text)
	case v.kind == kindCount:
		return strconv.AppendInt(dst, v.count, 10)
	case v.kind == kindReal && format.isForPeople():
		return plot.AppendRounded(dst, v.real)
	case v.kind == kindReal:
		return appendExact(dst, v.real)
	case v.kind == kindNull && format.isJSON():
		return append(dst, "null"...)
	case v.kind == kindNull && format.isForPeople():
		return append(dst, '-')
	default:
		return append(dst, v.text...)
	}
}

func (p *Printer) appendText(dst []byte, s string) []byte {
	switch p.style.Format {
	case JSON, JSONL:
		return appendJSONString(dst, s)
	case CSV, TSV:
		return append(dst, p.forSpreadsheet(s)...)
	case Markdown:
		return appendMarkdown(dst, s)
	default:
		return appendPrintable(dst, s)
	}
}

func (p *Printer) forSpreadsheet(s string) string {
	if !p.style.RawLabels {
		safe := wording.Guard(s)
		p.guarded = p.guarded || len(safe) != len(s)
		s = safe
	}
	if p.style.Terminal {
		return Printable(s)
	}
	return s
}

// endCell moves the cell that was built onto the line.
func (p *Printer) endCell() {
	switch p.style.Format {
	case JSON, JSONL:
		p.separate(`{"`, `,"`)
		p.raw(p.columns[p.next].name)
		p.raw(`":`)
		p.line = append(p.line, p.cell...)
	case CSV:
		p.separate("", ",")
		p.line = appendField(p.line, p.cell, ',')
	case TSV:
		p.separate("", "\t")
		p.line = appendField(p.line, p.cell, '\t')
	case Markdown:
		p.separate("| ", " | ")
		p.line = append(p.line, p.cell...)
	default:
		p.endTableCell(p.columns[p.next])
	}
	p.cell = p.cell[:0]
	p.next++
}

func (p *Printer) endTableCell(c column) {
	if p.fits() {
		p.fitCell(c)
	}
	switch {
	case p.held != nil:
		p.held = append(p.held, string(p.cell))
	case c.hidden:
	case len(p.cell) > 0 && p.cell[0] == '\n':
		p.line = append(p.line, p.cell...)
	default:
		p.align(c)
	}
}

func (p *Printer) separate(first, later string) {
	if p.next == 0 {
		p.raw(first)
	} else {
		p.raw(later)
	}
}
