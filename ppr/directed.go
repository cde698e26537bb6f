package ppr

// On a directed graph, a walk at a sink, a node that no arc leaves, starts again at the seeds. No push does that. Each
// lets the mass at a sink be lost, and estimates the vector x of that leaking walk from below. The unit of mass is then
//
//	|x̂| in scores  +  L = (1−α)/α · x̂(sinks), which is lost  +  R, which has yet to move on.
//
// What is lost would have started again, and ended as π does. So π = x̂ + L·π + (the PageRank of the residues), and
//
//	π̂ = x̂ / (|x̂| + R)
//
// is nowhere above π. It lacks the mass R/(|x̂| + R), which is therefore its ℓ1 error and bounds that of any one score.
// That is at most ε once R ≤ ε·|x̂|. The seeds alone give |x̂| ≥ α, so a method that does not watch |x̂| runs to R ≤ α·ε.
//
// The bound by degree needs each arc to have a reverse. Here RMax is only a threshold, which is never given or shown.

import (
	"cmp"
	"context"
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// roundingMass is a residue that cannot be told from none.
const roundingMass = 0x1p-50

// NewDirectedSolver returns a solver whose walks follow the arcs of d, and start again at the seeds from a node that no
// arc leaves. Such a node may be a seed. A node's degree is the weight that leaves it, and its neighbours are the nodes
// that it points to. Options must pass [Options.ValidateDirected]. Results have no RMax: where that would bound the
// error, L1 does.
func NewDirectedSolver(d *graph.Digraph) *Solver { return NewSolver(arcsOf(d)) }

// NewDirectedRanker is [NewRanker] for the walks of [NewDirectedSolver].
func NewDirectedRanker(ctx context.Context, d *graph.Digraph, o Options, list Listing) (*Ranker, error) {
	return NewRanker(ctx, arcsOf(d), o, list)
}

// arcsOf is for this package alone, which heeds csr.Graph.Directed.
func arcsOf(d *graph.Digraph) *graph.Graph { return (*graph.Graph)(csr.Seal(csr.OfDirected(d))) }

// ValidateDirected is [Options.Validate] for a directed graph, on which [Heat], [CG] and RMax have no guarantee.
func (o Options) ValidateDirected() error {
	if spec, _ := specOf(o.Method); spec.needsEdges != "" {
		return option.Errorf[Options]("Method", "--method %s needs an undirected graph, as %s; on a directed one, leave --method out or give one of %s",
			o.Method, spec.needsEdges, join(directedMethods(), ""))
	}
	if o.RMax != 0 {
		return option.Errorf[Options]("RMax", "--rmax bounds each error by the node's degree, which does not hold on a directed graph; "+
			"give --l1, such as --l1 1e-6, or neither")
	}
	return o.Validate()
}

func (o Options) validateOn(g *csr.Graph) error {
	if g.Directed {
		return o.ValidateDirected()
	}
	return o.Validate()
}

func directedMethods() (methods []Method) {
	for _, s := range specs {
		if s.needsEdges == "" {
			methods = append(methods, s.method)
		}
	}
	return methods
}

// restarting rescales the scores of a method that loses the mass at sinks.
type restarting struct {
	leaking estimator
	found   Vector
}

func (r *restarting) estimate(ctx context.Context, q *query) (scores, error) {
	asked := q.L1
	if asked != 0 {
		q.L1 = max(asked*q.Alpha, math.SmallestNonzeroFloat64)
	}
	leaked, err := r.leaking.estimate(ctx, q)
	if err != nil {
		return nil, err
	}
	r.found = Vector{Nodes: r.found.Nodes[:0], Scores: r.found.Scores[:0], Pushes: leaked.pushes()}
	leaked.appendAtLeast(&r.found, 0)
	missing := r.rescale(q, cmp.Or(asked, q.RMax*q.g.Volume*(1+csr.BudgetSlack)/q.Alpha))
	if math.IsNaN(missing) {
		return nil, fault.ErrDamaged
	}
	q.threshold, q.RMax = q.RMax, 0
	q.L1 = cmp.Or(asked, max(missing, exactL1))
	return r, nil
}

// rescale turns x̂ into π̂, and returns the mass that it lacks. It is told the most that R/|x̂| can be, since under a
// small α the rounding of a difference may be more than that.
func (r *restarting) rescale(q *query, mostShare float64) (missing float64) {
	var atSinks, elsewhere float64
	for i, u := range r.found.Nodes {
		if q.g.Rows[u].Degree == 0 {
			atSinks += r.found.Scores[i]
		} else {
			elsewhere += r.found.Scores[i]
		}
	}
	residue := min(1-elsewhere-atSinks/q.Alpha, mostShare*(atSinks+elsewhere))
	if residue < roundingMass {
		residue = 0
	}
	total := atSinks + elsewhere + residue
	if math.IsInf(total, 0) {
		return math.NaN()
	}
	for i := range r.found.Scores {
		r.found.Scores[i] /= total
	}
	return residue / total
}

func (r *restarting) support() int  { return len(r.found.Nodes) }
func (r *restarting) pushes() int64 { return r.found.Pushes }

func (r *restarting) appendAtLeast(to *Vector, _ float64) {
	to.Nodes = append(to.Nodes, r.found.Nodes...)
	to.Scores = append(to.Scores, r.found.Scores...)
}
