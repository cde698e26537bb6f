// Package setlist chooses among scored sets, orders them, and sums them up.
package setlist

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/sweep"
)

// Row is a set's name and figures.
type Row struct {
	Name string
	sweep.Description
	// PValue is 0 unless it was asked for, and NaN if there is none.
	PValue float64
	// Queries counts those that found a merged cluster.
	Queries int
}

// Field names a column of a Row.
type Field string

// The fields that rows can be sorted by.
const (
	Name        Field = "name"
	Size        Field = "size"
	Volume      Field = "volume"
	Cut         Field = "cut"
	Conductance Field = "conductance"
	Density     Field = "density"
	// Queries is only for merged clusters, so [Fields] leaves it out.
	Queries Field = "queries"
)

// Fields lists the name and then the figures.
func Fields() []Field { return []Field{Name, Size, Volume, Cut, Conductance, Density} }

func (r *Row) figure(f Field) float64 {
	switch f {
	case Size:
		return float64(r.Size)
	case Volume:
		return r.Volume
	case Cut:
		return r.Cut
	case Density:
		return r.Density
	case Queries:
		return float64(r.Queries)
	default:
		return r.Conductance
	}
}

func (r *Row) lacks(f Field) bool { return f == Conductance && r.Undefined != "" }

// Choice says which rows to keep and how to order them. The zero value keeps all, as they come.
type Choice struct {
	Sort    Field
	Reverse bool
	// Best or Worst keeps that many rows by conductance, and none whose conductance is undefined.
	Best, Worst int
}

// List collects the rows of a Choice. Rows that tie stay in the order in which they came.
type List struct {
	Choice
	rows []Row
}

// Add offers a row. With Best or Worst, at most twice that many are held.
func (l *List) Add(r Row) {
	limit := l.Best + l.Worst
	if limit > 0 && r.Undefined != "" {
		return
	}
	if l.rows = append(l.rows, r); limit > 0 && len(l.rows)/2 >= limit {
		l.trim()
	}
}

func (l *List) trim() {
	sortRows(l.rows, Conductance, l.Worst > 0)
	l.rows = l.rows[:min(len(l.rows), l.Best+l.Worst)]
}

// Rows returns the chosen rows in order.
func (l *List) Rows() []Row {
	if l.Best+l.Worst > 0 {
		l.trim()
	}
	if l.Sort != "" {
		sortRows(l.rows, l.Sort, l.Reverse)
	}
	return l.rows
}

// Order is a field and a direction. The zero value asks for none.
type Order struct {
	Sort    Field
	Reverse bool
}

// Compare puts rows that lack the field last, in either direction.
func (o Order) Compare(a, b *Row) int {
	sign := 1
	if o.Reverse {
		sign = -1
	}
	switch {
	case o.Sort == Name:
		return sign * compareNames(a.Name, b.Name)
	case a.lacks(o.Sort) == b.lacks(o.Sort):
		return sign * cmp.Compare(a.figure(o.Sort), b.figure(o.Sort))
	case a.lacks(o.Sort):
		return 1
	}
	return -1
}

func sortRows(rows []Row, by Field, reverse bool) {
	// Rows are large, so their positions are sorted instead.
	order := make([]int, len(rows))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(Order{by, reverse}.Compare(&rows[i], &rows[j]), i-j) })
	unsorted := slices.Clone(rows)
	for i, from := range order {
		rows[i] = unsorted[from]
	}
}

// compareNames puts whole numbers first, by value, so that group 2 comes before group 10.
func compareNames(a, b string) int {
	x, errA := strconv.Atoi(a)
	y, errB := strconv.Atoi(b)
	switch {
	case errA == nil && errB == nil:
		return cmp.Compare(x, y)
	case errA == nil:
		return -1
	case errB == nil:
		return 1
	}
	return cmp.Compare(a, b)
}
