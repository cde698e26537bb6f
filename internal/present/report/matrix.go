package report

import (
	"fmt"
	"math"
	"slices"
)

const (
	largestCell = 72
	// A cell of numberedCell pixels has room for its share.
	numberedCell = 38
	labelGap     = 6
)

// matrixFormat is the most that a matrix may take: groups, pixels across, and pixels for a name.
type matrixFormat struct{ groups, width, name int }

func wideMatrix() matrixFormat   { return matrixFormat{groups: 45, width: 960, name: 170} }
func narrowMatrix() matrixFormat { return matrixFormat{groups: 12, width: 332, name: 92} }

// matrix has a row for each group, and in it the share of that group's volume that leads to each column.
type matrix struct {
	Width, Height, Cell int
	// Left and Top are where the cells begin, and Across and Down their extent.
	Left, Top, Across, Down int
	// Upright says that the names of the columns fit without being turned.
	Upright bool
	Columns []heading
	Rows    []matrixRow
	Caption string
}

// heading is a name, and the place where it ends.
type heading struct {
	Name   string
	X, Y   int
	Pooled bool
}

type matrixRow struct {
	heading
	// Group is an index of leakData.Groups.
	Group, Top int
	Cells      []matrixCell
}

type matrixCell struct {
	X, Middle          int
	Class, Title, Text string
}

// shade grades a share from 0 to 4. The legend in leaks.html has the same steps.
func shade(share float64) int {
	steps, _ := slices.BinarySearch([]float64{0.01, 0.03, 0.1, 0.3}, math.Nextafter(share, 2))
	return steps
}

// matrix draws the first of the flows, of which there would be connected in all.
func (d *partition) matrix(o Origin, flows []outflow, connected int, format matrixFormat) matrix {
	shown := seriate(flows[:min(len(flows), format.groups)])
	var m matrix
	for _, f := range shown {
		m.Columns = append(m.Columns, heading{Name: fit(d.groups[f.from].name, float64(format.name))})
	}
	shares := make([][]float64, len(shown))
	for i, f := range shown {
		for _, other := range shown {
			shares[i] = append(shares[i], f.to[other.from])
		}
	}
	pool := func(name string, share func(outflow) float64) {
		if slices.ContainsFunc(shown, func(f outflow) bool { return share(f) > 0 }) {
			m.Columns = append(m.Columns, heading{Name: name, Pooled: true})
			for i, f := range shown {
				shares[i] = append(shares[i], share(f))
			}
		}
	}
	isShown := func(other int32) bool {
		return slices.ContainsFunc(shown, func(f outflow) bool { return f.from == other })
	}
	pool("other groups", func(f outflow) float64 { return f.sum(slices.DeleteFunc(f.partners(), isShown)) })
	pool("no group", func(f outflow) float64 { return f.to[noGroup] })

	m.arrange(len(shown), format)
	for i, f := range shown {
		m.addRow(slices.IndexFunc(flows, func(other outflow) bool { return other.from == f.from }), shares[i])
	}
	if connected > len(shown) {
		m.Caption = fmt.Sprintf("These are the %s of greatest volume, of %s that have connections. ", counted(len(shown), "group"), whole(connected))
	}
	m.Caption += d.summary(o, shown)
	if len(m.Columns) > len(shown) {
		m.Caption += " Grey leads to none of them."
	}
	return m
}

func widest(headings []heading) (width int) {
	for _, h := range headings {
		width = max(width, int(math.Ceil(textWidth(h.Name))))
	}
	return width
}

// arrange sizes the cells and places the names of the columns.
func (m *matrix) arrange(rows int, format matrixFormat) {
	m.Left, m.Top = widest(m.Columns[:rows])+labelGap, widest(m.Columns)+labelGap
	m.Cell = min(largestCell, (format.width-m.Left-1)/len(m.Columns))
	if m.Upright = m.Top <= m.Cell; m.Upright {
		m.Top = 14 + labelGap
	}
	m.Across, m.Down = m.Cell*len(m.Columns), m.Cell*rows
	m.Width, m.Height = m.Left+m.Across+1, m.Top+m.Down+1
	for i := range m.Columns {
		m.Columns[i].X, m.Columns[i].Y = m.Left+i*m.Cell+m.Cell/2, m.Top-labelGap
	}
}

func (m *matrix) addRow(group int, shares []float64) {
	at := len(m.Rows)
	top := m.Top + at*m.Cell
	r := matrixRow{heading: heading{Name: m.Columns[at].Name, X: m.Left - labelGap, Y: top + m.Cell/2}, Group: group, Top: top}
	for i, share := range shares {
		if share == 0 {
			continue
		}
		kind, title := "leak", fmt.Sprintf("%s → %s: %s", r.Name, m.Columns[i].Name, percent(share))
		if i == at {
			kind, title = "stay", fmt.Sprintf("%s: %s stays inside", r.Name, percent(share))
		} else if m.Columns[i].Pooled {
			kind = "pool"
		}
		c := matrixCell{X: m.Left + i*m.Cell, Middle: m.Columns[i].X, Class: fmt.Sprintf("%s shade%d", kind, shade(share)), Title: title}
		if m.Cell >= numberedCell {
			c.Text = percent(share)
		}
		r.Cells = append(r.Cells, c)
	}
	m.Rows = append(m.Rows, r)
}
