package shuffle

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/seedcut/seedcut/internal/store/csr"
)

const (
	// The survey ends after so many nodes, or steps to a neighbour's neighbour.
	surveyedNodes, surveyedSteps = 1000, 1 << 20
	// mostSpread is the greatest standard deviation of the numbers of neighbours, over their mean.
	mostSpread = 0.7
	// mostBridges is the share of the edges that may have few common neighbours, beyond those that luck explains.
	mostBridges = 0.06
	// cliqueOverlap is the overlap from which a graph is mostly cliques. Points on a line reach 0.8.
	cliqueOverlap = 0.87
	// leastOverlap is the overlap below which the order of a node's second neighbours is mostly luck.
	leastOverlap = 0.2
	// These are the shares of the nodes that have exactly k neighbours, at least, where k is a floor or a ceiling.
	leastAtFloor, leastAtCeiling = 0.12, 0.04
)

// LooksSpatial reports whether g looks like a lattice, or like points joined to those near them, whatever its weights.
// Any region of such a graph beats a shuffle. Its nodes have similar numbers of neighbours, and neighbours share
// neighbours throughout. Groups differ in that bridges join them, and in that no member is nearer than another.
func LooksSpatial(g *csr.Graph) bool {
	counts := countNeighbors(g)
	if g.Connected < leastPoints || counts.spread > mostSpread {
		return false
	}
	s := surveyOf(g)
	if s.edges < leastPoints {
		return false
	}
	if s.common == 0 { // In a square or cubic lattice, each edge is on a square and no two squares share two edges.
		return s.mostCommon == 2 && s.onSquare >= 0.98*s.edges
	}
	overlap := s.overlap / s.edges
	if overlap > cliqueOverlap || s.bridges(overlap) > mostBridges {
		return false
	}
	byChance := counts.chanceOverlap
	if counts.limited {
		beyondLuck := s.common > 2*byChance*s.possible+leastPoints
		return beyondLuck && s.fading() > -2
	}
	return overlap >= max(leastOverlap, 4.5*byChance) && s.fading() > 2
}

// neighborCounts describes how many neighbours the nodes with an edge have.
type neighborCounts struct {
	spread float64
	// chanceOverlap is about the overlap of a shuffle.
	chanceOverlap float64
	// limited says that the counts pile up at their least or greatest, as when points choose k neighbours.
	limited bool
}

func countNeighbors(g *csr.Graph) neighborCounts {
	nodesWith := map[int]float64{}
	least, most, squares := len(g.Heads), 0, 0.0
	for u := range uint32(g.NumNodes()) {
		if count := len(g.Neighbors(u)); count > 0 {
			nodesWith[count]++
			least, most = min(least, count), max(most, count)
			squares += float64(count) * float64(count)
		}
	}
	nodes, arcs := float64(g.Connected), float64(len(g.Heads))
	return neighborCounts{
		spread:        math.Sqrt(max(squares*nodes/(arcs*arcs)-1, 0)),
		chanceOverlap: squares * squares / (arcs * arcs * arcs),
		limited: least >= leastNearest && nodesWith[least] >= leastAtFloor*nodes ||
			most > leastNearest && nodesWith[most] >= leastAtCeiling*nodes,
	}
}

// survey adds up what lies within two steps of a fixed sample of the nodes.
type survey struct {
	// Of the edges whose ends could have two common neighbours: how many they have and could have, and the ratio.
	edges, common, possible, overlap float64
	onSquare                         float64
	ties                             []tie
	// mostCommon is the most neighbours that any two nodes share.
	mostCommon int
	// A node of d neighbours ranks others by the share of neighbours in common. Joined counts its neighbours among the
	// first d/2 and among the next, and ranked is the number in either half.
	joined [2]float64
	ranked float64
}

type tie struct{ common, possible int }

func surveyOf(g *csr.Graph) *survey {
	s, random := &survey{}, rand.New(rand.NewPCG(0, 0))
	// Steps of a prime above any number of nodes visit each once.
	const stride = 6_949_403_093
	nodes, steps, visited := uint64(g.NumNodes()), 0, 0
	for i := uint64(0); i < nodes && visited < surveyedNodes && steps < surveyedSteps; i++ {
		u := uint32(i * (stride % nodes) % nodes)
		if len(g.Neighbors(u)) == 0 {
			continue
		}
		common := map[uint32]int{}
		var near []uint32
		for _, v := range g.Neighbors(u) {
			steps += len(g.Neighbors(v))
			for _, w := range g.Neighbors(v) {
				if w == u {
					continue
				}
				if common[w]++; common[w] == 1 {
					near = append(near, w)
				}
				s.mostCommon = max(s.mostCommon, common[w])
			}
		}
		s.addEdges(g, u, common)
		slices.Sort(near) // The order of arcs depends on their weights.
		random.Shuffle(len(near), func(a, b int) { near[a], near[b] = near[b], near[a] })
		s.addRanking(g, u, near, common)
		visited++
	}
	return s
}

func (s *survey) addEdges(g *csr.Graph, u uint32, common map[uint32]int) {
	for _, v := range g.Neighbors(u) {
		possible := min(len(g.Neighbors(u)), len(g.Neighbors(v))) - 1
		if possible < 2 {
			continue
		}
		s.ties = append(s.ties, tie{common[v], possible})
		s.edges++
		s.common += float64(common[v])
		s.possible += float64(possible)
		s.overlap += float64(common[v]) / float64(possible)
		if slices.ContainsFunc(g.Neighbors(v), func(w uint32) bool { return common[w] > 1 }) {
			s.onSquare++
		}
	}
}

func (s *survey) addRanking(g *csr.Graph, u uint32, near []uint32, common map[uint32]int) {
	neighbors := slices.Sorted(slices.Values(g.Neighbors(u)))
	half := len(neighbors) / 2
	if len(near) < 2*half {
		return
	}
	type candidate struct {
		node  uint32
		share float64
	}
	ranking := make([]candidate, len(near))
	for i, w := range near {
		ranking[i] = candidate{w, float64(common[w]) / float64(len(neighbors)+len(g.Neighbors(w)))}
	}
	slices.SortStableFunc(ranking, func(a, b candidate) int { return cmp.Compare(b.share, a.share) })
	for rank, c := range ranking[:2*half] {
		if _, found := slices.BinarySearch(neighbors, c.node); found {
			s.joined[rank/half]++
		}
	}
	s.ranked += float64(half)
}

// fading says by how many standard errors a node is likelier to be joined to those most like it than to the next.
func (s *survey) fading() float64 {
	all := s.joined[0] + s.joined[1]
	variance := all * (1 - all/max(2*s.ranked, 1))
	return (s.joined[0] - s.joined[1]) / math.Sqrt(max(variance, 1))
}

// bridges returns the share of the edges with under a quarter of the mean overlap, less the share that a binomial
// number of common neighbours would give.
func (s *survey) bridges(overlap float64) float64 {
	excess := 0.0
	for _, t := range s.ties {
		few := overlap / 4 * float64(t.possible)
		if float64(t.common) < few {
			excess++
		}
		chance := math.Pow(1-overlap, float64(t.possible))
		for k := 0; float64(k) < few; k++ {
			excess -= chance
			chance *= float64(t.possible-k) / float64(k+1) * overlap / (1 - overlap)
		}
	}
	return excess / s.edges
}
