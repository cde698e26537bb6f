package report

import (
	"math"
	"math/rand/v2"
)

// The layout anneals in two stages. Nodes first trade the cells of a grid, each of which has room for any label, and
// then drift, but never onto one another or out of their area. So no two labels overlap, however dense the graph.

// A node with its label below it takes this much room round its centre.
const (
	roomAbove = 13
	roomBelow = 27
)

type point struct{ x, y float64 }

type box struct{ X, Y, Width, Height float64 }

// area is a box divided into cells.
type area struct {
	box
	columns, rows int
}

// A cell is a place for a node, and the box in which that node may drift.
type cell struct {
	at     point
	within box
}

func cellsOf(areas ...area) []cell {
	var cells []cell
	for _, a := range areas {
		width, height := a.Width/float64(a.columns), a.Height/float64(a.rows)
		for i := range a.columns * a.rows {
			x, y := (float64(i%a.columns)+0.5)*width, (float64(i/a.columns)+0.5)*height
			cells = append(cells, cell{point{a.X + x, a.Y + y - (roomBelow-roomAbove)/2}, a.box})
		}
	}
	return cells
}

type body struct {
	cell
	halfWidth float64
	// pull draws it to the centre.
	pull    float64
	springs []spring
}

type spring struct {
	to       int
	strength float64
}

type layout struct {
	bodies []body
	centre point
	// spacing is the distance at which two joined nodes rest.
	spacing float64
	random  *rand.Rand
}

// arrange places the first members of the bodies in the inner area, and the rest in the outer ones.
func arrange(bodies []body, members int, inner area, outer []area) {
	l := layout{
		bodies:  bodies,
		centre:  point{inner.X + inner.Width/2, inner.Y + inner.Height/2},
		spacing: 0.8 * math.Sqrt(inner.Width*inner.Height/float64(members)),
		random:  rand.New(rand.NewPCG(1, 1)),
	}
	cells := [2][]cell{cellsOf(inner), cellsOf(outer...)}
	groups := [2][]body{bodies[:members], bodies[members:]}
	var vacant [2][]cell
	for side, group := range groups {
		for i := range group {
			group[i].cell = cells[side][i]
		}
		vacant[side] = cells[side][len(group):]
	}
	steps := 600 * len(bodies)
	for step := range steps {
		i, heat := step%len(bodies), 1-float64(step)/float64(steps)
		side, first := 0, 0
		if i >= members {
			side, first = 1, members
		}
		if pick := l.random.IntN(len(cells[side])); pick < len(groups[side]) {
			l.trade(i, first+pick, &bodies[first+pick].cell, 2*heat*heat)
		} else {
			l.trade(i, i, &vacant[side][pick-len(groups[side])], 2*heat*heat)
		}
	}
	for step := range steps / 3 {
		l.drift(step%len(bodies), 4+40*(1-3*float64(step)/float64(steps)))
	}
}

// trade may swap the cell of body i for another, which is that of body j unless j is i.
func (l *layout) trade(i, j int, other *cell, temperature float64) {
	own := &l.bodies[i].cell
	energy := func() float64 {
		if i == j {
			return l.energy(i)
		}
		return l.energy(i) + l.energy(j)
	}
	before := energy()
	*own, *other = *other, *own
	if energy()-before > temperature*l.random.ExpFloat64() {
		*own, *other = *other, *own
	}
}

func (l *layout) drift(i int, reach float64) {
	b := &l.bodies[i]
	from, before := b.at, l.energy(i)
	b.at.x += reach * (2*l.random.Float64() - 1)
	b.at.y += reach * (2*l.random.Float64() - 1)
	if !l.fits(i) || l.energy(i) > before {
		b.at = from
	}
}

func (l *layout) fits(i int) bool {
	b := &l.bodies[i]
	if in := b.within; b.at.x-b.halfWidth < in.X || b.at.x+b.halfWidth > in.X+in.Width ||
		b.at.y-roomAbove < in.Y || b.at.y+roomBelow > in.Y+in.Height {
		return false
	}
	for j := range l.bodies {
		other := &l.bodies[j]
		if j != i && math.Abs(b.at.x-other.at.x) < b.halfWidth+other.halfWidth && math.Abs(b.at.y-other.at.y) < roomAbove+roomBelow {
			return false
		}
	}
	return true
}

// energy is the part of the whole that depends on where body i is.
func (l *layout) energy(i int) float64 {
	b := &l.bodies[i]
	squared := func(to point) float64 {
		dx, dy := b.at.x-to.x, b.at.y-to.y
		return (dx*dx + dy*dy) / (l.spacing * l.spacing)
	}
	sum := b.pull * squared(l.centre)
	for _, s := range b.springs {
		sum += s.strength * squared(l.bodies[s.to].at)
	}
	for j := range l.bodies {
		if j != i {
			sum += 1 / squared(l.bodies[j].at)
		}
	}
	return sum
}
