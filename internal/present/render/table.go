package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// mostDrawnRows bounds the tables that tablewriter draws, since it holds every row and is slow. A longer one streams,
// in the same columns.
const mostDrawnRows = 100

// writeRows starts a list and writes all its rows.
func writeRows[R any](p *Printer, fields []field[R], rows []R) error {
	return writeEach(p, fields, len(rows), func(i int) R { return rows[i] })
}

// writeEach is writeRows for n rows that are in no slice.
func writeEach[R any](p *Printer, fields []field[R], n int, row func(int) R) error {
	if p.style.Format == Table && n <= mostDrawnRows {
		if cells := cellsOf(p, fields, n, row); !slices.ContainsFunc(cells, p.hasLongCell) {
			return p.drawTable(cells)
		}
	}
	l := beginRows(p, fields)
	for i := range n {
		if err := l.write(row(i)); err != nil {
			return err
		}
	}
	return nil
}

// cellsOf returns the headings, and then the cells of each row.
func cellsOf[R any](p *Printer, fields []field[R], n int, row func(int) R) (cells [][]string) {
	p.setColumns(columnsOf(fields))
	hold := func(put func()) {
		p.held = make([]string, 0, len(fields))
		put()
		cells = append(cells, p.held)
		p.held, p.next = nil, 0
	}
	hold(p.putHeadings)
	for i := range n {
		hold(func() { putFields(p, fields, row(i)) })
	}
	return cells
}

// hasLongCell reports whether a cell should shift its own row, as in a stream, and not widen all rows.
func (p *Printer) hasLongCell(row []string) bool {
	for i, c := range p.alignedColumns() {
		limit := max(c.width, maxLabelWidth)
		if p.fits() { // The screen has no room to spare.
			limit = c.width
		}
		if !c.hidden && displayWidth(row[i]) > limit {
			return true
		}
	}
	return false
}

// alignedColumns leaves out a text at the end of the row, which needs no padding and may be very long.
func (p *Printer) alignedColumns() []column {
	if last := len(p.columns) - 1; p.columns[last].left {
		return p.columns[:last]
	}
	return p.columns
}

func (p *Printer) drawTable(cells [][]string) error {
	aligned := p.alignedColumns()
	var sides tw.Alignment
	rows := make([][]string, len(cells))
	for i, c := range aligned {
		if c.hidden {
			continue
		}
		side, padded := tw.AlignRight, "%*s" // The heading gives a column its least width.
		if c.left {
			side, padded = tw.AlignLeft, "%-*s"
		}
		sides = append(sides, side)
		rows[0] = append(rows[0], fmt.Sprintf(padded, c.width, cells[0][i]))
		for r := 1; r < len(cells); r++ {
			rows[r] = append(rows[r], cells[r][i])
		}
	}
	lines, err := draw(nil, rows, append(plainLook(), tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithRowAlignmentConfig(tw.CellAlignment{PerColumn: sides}))...)
	if err != nil {
		return err
	}
	for r, line := range lines {
		tail := strings.Join(cells[r][len(aligned):], "")
		if tail == "" || tail[0] == '\n' {
			line = strings.TrimRight(line, " ")
		}
		p.raw(line + tail + "\n")
	}
	p.rows = int64(len(cells) - 1)
	return p.flush()
}

// plainLook has no borders, and a gap between columns.
func plainLook() []tablewriter.Option {
	return []tablewriter.Option{
		tablewriter.WithPadding(tw.Padding{Right: columnGap, Overwrite: true}),
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders:  tw.BorderNone,
			Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone},
		})),
	}
}

// draw returns the lines of a table, whose header may be nil. It draws into memory, since tablewriter drops write errors.
func draw(header []string, rows [][]string, look ...tablewriter.Option) ([]string, error) {
	var drawn strings.Builder
	table := tablewriter.NewTable(&drawn, append([]tablewriter.Option{
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAlignment(tw.AlignLeft),
		tablewriter.WithRowAlignment(tw.AlignLeft),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
	}, look...)...)
	if header != nil {
		table.Header(header)
	}
	if err := cmp.Or(table.Bulk(rows), table.Render()); err != nil {
		return nil, fmt.Errorf("cannot lay out the table: %w", err)
	}
	return strings.Split(strings.TrimSuffix(drawn.String(), "\n"), "\n"), nil
}
