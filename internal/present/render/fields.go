package render

import (
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/sweep"
)

// A field is a column together with the way to fill it from a row, so that the two cannot fall out of step.
type field[R any] struct {
	column
	put func(*Printer, R)
}

// valued returns a field that holds one value.
func valued[R any](c column, of func(R) value) field[R] {
	return field[R]{c, func(p *Printer, row R) { p.put(of(row)) }}
}

// numeric returns a field that holds a real number.
func numeric[R any](name string, of func(R) float64) field[R] {
	return valued(numberColumn(name), func(row R) value { return number(of(row)) })
}

// nodeList returns a field that holds nodes, as [Printer.displayName] words them.
func nodeList[R any](g *graph.Graph, c column, of func(R) []graph.Node) field[R] {
	return field[R]{c, func(p *Printer, row R) {
		nodes := of(row)
		p.putList(len(nodes), func(i int) string { return p.displayName(g, nodes[i]) })
	}}
}

// figureFields are the figures of a set, in their usual order.
type figureFields[R any] struct{ size, volume, cut, conductance field[R] }

func figuresOf[R any](score func(R) sweep.Score) figureFields[R] {
	return figureFields[R]{
		size:        valued(column{name: "size", width: sizeWidth, holds: integerType}, func(row R) value { return count(score(row).Size) }),
		volume:      numeric("volume", func(row R) float64 { return score(row).Volume }),
		cut:         numeric("cut", func(row R) float64 { return score(row).Cut }),
		conductance: valued(numberColumn("conductance"), func(row R) value { return conductance(score(row)) }),
	}
}

func (f figureFields[R]) all() []field[R] { return []field[R]{f.size, f.volume, f.cut, f.conductance} }

func conductance(s sweep.Score) value {
	if s.Undefined != "" {
		return null
	}
	return number(s.Conductance)
}

// A list writes rows of one kind.
type list[R any] struct {
	*Printer
	fields []field[R]
}

// beginRows starts a list. Its heading goes out with the first row.
func beginRows[R any](p *Printer, fields []field[R]) list[R] {
	p.beginList(columnsOf(fields))
	return list[R]{p, fields}
}

func (l list[R]) write(row R) error {
	l.beginRow()
	putFields(l.Printer, l.fields, row)
	return l.endRow()
}

// putLone starts the record that is the whole output, and leaves it open.
func putLone[R any](p *Printer, fields []field[R], row R) {
	p.beginLone(columnsOf(fields))
	putFields(p, fields, row)
}

// openKey goes on with a JSON object that is open, up to the value of a further key.
func (p *Printer) openKey(name string) {
	p.raw(`,"` + name + `":`)
	p.next = 0
}

func putFields[R any](p *Printer, fields []field[R], row R) {
	for _, f := range fields {
		f.put(p, row)
	}
}

func columnsOf[R any](fields []field[R]) []column {
	return mapped(fields, func(f field[R]) column { return f.column })
}

// positions returns 0 to n-1, as the rows of a list whose fields look their values up.
func positions(n int) []int {
	rows := make([]int, n)
	for i := range rows {
		rows[i] = i
	}
	return rows
}
