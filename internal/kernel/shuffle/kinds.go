package shuffle

import "github.com/seedcut/seedcut/internal/store/csr"

// MostKinds is how many kinds of node a shuffle tells apart. Any further types count as the last kind.
const MostKinds = 16

// kindsOf numbers the nodes' types, or else the sides of a bipartite graph. It returns nil if all nodes are of one kind.
func kindsOf(g *csr.Graph) []uint8 {
	if len(g.Labels.Types) == 0 {
		return Sides(g)
	}
	kinds, numbers := make([]uint8, g.NumNodes()), map[string]uint8{}
	for u := range uint32(len(kinds)) {
		if len(g.Neighbors(u)) == 0 {
			continue
		}
		name := g.Labels.TypeOf(u)
		if _, known := numbers[name]; !known {
			numbers[name] = uint8(min(len(numbers), MostKinds-1))
		}
		kinds[u] = numbers[name]
	}
	if len(numbers) < 2 {
		return Sides(g)
	}
	return kinds
}

// Sides returns the side, 0 or 1, of each node of a bipartite graph, and nil for any other graph. The first node of
// each component is on side 0, as it is in a table with a column for each side.
func Sides(g *csr.Graph) []uint8 {
	sides, seen := make([]uint8, g.NumNodes()), make([]bool, g.NumNodes())
	var queue []uint32
	for root := range uint32(len(sides)) {
		if seen[root] {
			continue
		}
		seen[root] = true
		queue = append(queue[:0], root)
		for next := 0; next < len(queue); next++ {
			u := queue[next]
			for _, v := range g.Neighbors(u) {
				if !seen[v] {
					seen[v], sides[v] = true, 1-sides[u]
					queue = append(queue, v)
				} else if sides[v] == sides[u] {
					return nil
				}
			}
		}
	}
	return sides
}
