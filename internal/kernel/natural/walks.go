package natural

import (
	"context"
	"math"
)

// walks is [walk] for the diffusions from four marks at once, which share each reading of a link. Degrees are taken as
// shares of their sum, so that x does not depend on the scale of the weights.
type walks struct {
	nodes []walkNode
	cells []walksCell
	// swept is what a forward sweep gathers from, and scattered what a backward one adds to.
	swept, scattered []lanes
}

// walkNode is what all diffusions share: the node's share of the degrees, and the damping over its degree.
type walkNode struct{ share, pull float64 }

// walksCell has the fields of [cell] that differ between diffusions.
type walksCell struct{ x, residual, direction, step lanes }

// lanes has a number for each diffusion. The compiler keeps a struct of four in registers, but not an array.
type lanes struct{ a, b, c, d float64 }

const laneCount = 4

func (l lanes) plus(m lanes) lanes  { return lanes{l.a + m.a, l.b + m.b, l.c + m.c, l.d + m.d} }
func (l lanes) minus(m lanes) lanes { return lanes{l.a - m.a, l.b - m.b, l.c - m.c, l.d - m.d} }

func (l lanes) times(m lanes) lanes {
	return lanes{float64(l.a * m.a), float64(l.b * m.b), float64(l.c * m.c), float64(l.d * m.d)}
}

func (l lanes) scaled(f float64) lanes {
	return lanes{float64(l.a * f), float64(l.b * f), float64(l.c * f), float64(l.d * f)}
}

// over gives 0 in a lane that is unused, or has nothing left that floating point can hold.
func (l lanes) over(m lanes) lanes {
	quotient := func(a, b float64) float64 {
		if q := a / b; q > 0 && q <= math.MaxFloat64 {
			return q
		}
		return 0
	}
	return lanes{quotient(l.a, m.a), quotient(l.b, m.b), quotient(l.c, m.c), quotient(l.d, m.d)}
}

func (l *lanes) lane(i int) *float64 { return [...]*float64{&l.a, &l.b, &l.c, &l.d}[i] }

func (w *walks) prepare(cells []cell) {
	size, total := len(cells), 0.0
	w.nodes, w.cells = resize(w.nodes, size), resize(w.cells, size)
	w.swept, w.scattered = resize(w.swept, size), resize(w.scattered, size)
	for i := range cells {
		total += cells[i].degree
	}
	for i := range cells {
		degree := cells[i].degree
		w.nodes[i] = walkNode{degree / total, min((1-MarkAlpha)/degree, math.MaxFloat64)}
	}
}

// solve fills in the closeness of up to four sources.
func (w *walks) solve(ctx context.Context, l *links, sources []source) error {
	norm, turn := w.start(l, sources), lanes{}
	for range maxPasses {
		if err := ctx.Err(); err != nil {
			return err
		}
		w.backwards(l, turn)
		next, change := w.advance(norm.over(w.forwards(l)))
		if change < marksSettled {
			break
		}
		norm, turn = next, next.over(norm)
	}
	for i := range w.cells {
		x := w.cells[i].x.plus(w.cells[i].residual)
		values := [...]float64{x.a, x.b, x.c, x.d}
		for lane := range sources {
			value := closenessFloor
			if values[lane] > 0 {
				value += values[lane]
			}
			sources[lane].closeness[i] = float32(ln(value))
		}
	}
	return nil
}

// start finds the residuals of x = 0, and returns their squared norm.
func (w *walks) start(l *links, sources []source) (norm lanes) {
	clear(w.swept)
	for lane, s := range sources {
		for _, i := range s.members {
			*w.swept[i].lane(lane) = 1 / max(w.nodes[i].share, leastShare) / float64(len(s.members))
		}
	}
	for i, node := range w.nodes {
		residual := w.swept[i].plus(w.gather(l, i).scaled(node.pull))
		w.swept[i], w.cells[i] = residual, walksCell{residual: residual}
		norm = norm.plus(residual.scaled(node.share).times(residual))
	}
	return norm
}

func (w *walks) gather(l *links, i int) (sum lanes) {
	heads, weights := l.of(i)
	swept := w.swept
	for k, j := range heads {
		sum = sum.plus(swept[j].scaled(weights[k]))
	}
	return sum
}

func (w *walks) backwards(l *links, turn lanes) {
	scattered := w.scattered
	clear(scattered)
	for i := len(w.cells) - 1; i >= 0; i-- {
		c := &w.cells[i]
		c.direction = c.residual.plus(turn.times(c.direction))
		step := c.direction.plus(scattered[i].scaled(w.nodes[i].pull))
		c.step = step
		heads, weights := l.of(i)
		for k, j := range heads {
			scattered[j] = scattered[j].plus(step.scaled(weights[k]))
		}
	}
}

func (w *walks) forwards(l *links) (curvature lanes) {
	for i, node := range w.nodes {
		c := &w.cells[i]
		swept := w.gather(l, i).minus(w.scattered[i]).scaled(node.pull)
		w.swept[i] = swept
		curvature = curvature.plus(c.direction.scaled(node.share).times(c.step.plus(swept)))
	}
	return curvature
}

// advance returns the squared norm of the residuals, and the mean change of the closeness in the lane where that is
// greatest. A change far below the floor does not show in the logarithm, so it need not be waited for.
func (w *walks) advance(length lanes) (norm lanes, change float64) {
	var changes lanes
	for i, node := range w.nodes {
		c := &w.cells[i]
		step := length.times(c.step)
		c.x = c.x.plus(step)
		c.residual = c.residual.minus(step.plus(length.times(w.swept[i])))
		norm = norm.plus(c.residual.scaled(node.share).times(c.residual))
		changes = changes.plus(lanes{shift(step.a, c.x.a), shift(step.b, c.x.b), shift(step.c, c.x.c), shift(step.d, c.x.d)})
	}
	return norm, max(changes.a, changes.b, changes.c, changes.d) / float64(len(w.cells))
}

// shift is roughly how far a step that ended at x moved the closeness.
func shift(step, x float64) float64 { return math.Abs(step) / (math.Abs(x) + closenessFloor) }
