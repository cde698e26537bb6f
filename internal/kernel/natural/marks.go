package natural

// A user who knows that some nodes are in the cluster and that others are out has told us two things: which way the
// cluster lies, and how far it goes. We read the first into a ranking, and the second into a belief about its size.
//
// Which way. From each marked node u of the region we diffuse on the new weights, (D − 0.98·W)·x = eᵤ, and call
// Lᵤ = ln(x + 0.05/ΣD) the closeness to u. A node's score is its mean closeness to the kept nodes, less half its mean
// closeness to the rejected ones. The logarithm makes that a geometric mean, so a node must be near most of the kept
// nodes and not merely next to one. The floor keeps one distant mark from having a veto. Kept nodes rank first and
// rejected ones not at all, so every prefix honours the marks.
//
// How far. A mark's own rank says nothing, since its own diffusion put it there. So we score the nodes again without it,
// and see at which rank r it would have stood. A kept node at rank 80 says that the cluster is probably larger than 80,
// and a rejected one that it is smaller. This step gives most of the gain. A cluster of k nodes holds the node of rank r
// with probability
//
//	p(r, k) = 0.03 + 0.94 / (1 + (r / (k + ½))²)
//
// which is never 0 or 1, so that one wrong mark cannot rule a size out. Before any mark, size k has the weight
// exp(−8·√φₖ)·min(k/n₀, n₀/k)/k: it should leak little, and be near the size n₀ of the natural cluster. Each kept mark
// multiplies that by p, and each rejected one by 1 − p. The answer is the weighted median, which moves less from one mark
// to the next than the heaviest size does. The caller then drops the pieces of that prefix that hold no kept node.
//
// A long list. Marks are not independent evidence: a hundred cleared accounts just outside a cluster would each shrink it
// a little, until only its core was left. So once the rejected marks outnumber the kept ones by over ten, each factor
// 1 − p is raised to the power ((kept + 10) / rejected)^1.5. A hundred alone then count as three.
//
// What to ask. The answer about the node of rank r tells H(mean p) − mean H(p) about the size, where H is binary entropy
// and the means are by those weights. We ask where that is greatest.
//
// Each diffusion costs a few passes over the region, so their number is bounded. Of more than mostDiffusions rejected
// nodes, the nearest are diffused from and the others only dropped. More seeds or kept nodes than that share diffusions.
//
//	The region       cluster/revise.go, which grows it while the answer fills much of it
//	The diffusions   walks.go, which solves four at a time
//	ln and exp       elementary.go, whose digits are the same on every processor
//	The constants    constants.go
//	The oracle       marks_test.go, which follows this text with dense matrices

import (
	"context"
	"math"
	"slices"
)

// Marks describes what is known of a region's nodes. Those that it was started with are kept, and the seeds come first.
type Marks struct {
	// SeedShares add up to 1.
	SeedShares []float64
	// Rejected are distinct nodes of the region, nearest first.
	Rejected []uint32
}

// Revision is a ranking under marks. It lasts until the region is next used.
type Revision struct {
	// Profile starts with the kept nodes, and has no rejected one.
	*Profile
	kept int
	// keptRanks and rejectedRanks are where the marks would have stood.
	keptRanks, rejectedRanks []int
	// belief[i] is the probability of the size least+i.
	belief []float64
	least  int
}

// source is a marked node, or a few that share a diffusion.
type source struct {
	// members are places in the region. The first stands for all when the mark is placed.
	members []uint32
	// weight is the source's part in the mean over the kept nodes. It is 0 if the source is rejected.
	weight    float64
	isSeed    bool
	closeness []float32
}

// sums holds the two sums of closeness that make a node's score.
type sums struct{ kept, rejected float64 }

// reviser holds the scratch memory of the rule.
type reviser struct {
	walks      walks
	closeness  []float32
	sums       []sums
	isRejected []bool
	revision   Revision
}

// Revise ranks the region under the marks, and measures the prefixes as parts of a graph of the given volume.
func (r *Region) Revise(ctx context.Context, marks Marks, graphVolume float64) (*Revision, error) {
	sources := r.sourcesOf(marks)
	if err := r.diffuseFrom(ctx, sources); err != nil {
		return nil, err
	}
	totals := r.addUp(sources)
	ranked := r.rankByScore(marks.Rejected, totals)
	r.sumJoins()
	r.measure(graphVolume)
	r.profile.shorten(ranked)

	v := &r.reviser.revision
	*v = Revision{Profile: &r.profile, kept: r.seeds, belief: v.belief}
	for _, s := range sources {
		switch {
		case s.isSeed:
		case !s.isRejected():
			v.keptRanks = append(v.keptRanks, r.seeds+r.countAbove(s, totals, ranked))
		default:
			v.rejectedRanks = append(v.rejectedRanks, r.seeds+r.countAbove(s, totals, ranked)+1)
		}
	}
	return v, nil
}

// Demote moves some nodes of a prefix of the latest [Revision] to its end, and measures the prefixes again.
func (r *Region) Demote(length int, isDemoted func(u uint32) bool, graphVolume float64) {
	var staying, demoted []uint32
	for _, u := range r.profile.Nodes[:length] {
		if isDemoted(u) {
			demoted = append(demoted, r.place[u])
		} else {
			staying = append(staying, r.place[u])
		}
	}
	copy(r.order, slices.Concat(staying, demoted))
	ranked := len(r.profile.Nodes)
	r.sumJoins()
	r.measure(graphVolume)
	r.profile.shorten(ranked)
}

func (r *Region) sourcesOf(marks Marks) []source {
	seedCount := len(marks.SeedShares)
	seeds := make([]source, min(seedCount, mostDiffusions))
	for i, share := range marks.SeedShares {
		s := &seeds[i%len(seeds)]
		s.members = append(s.members, uint32(i))
		s.weight += float64(seedWeight * share * float64(seedCount))
		s.isSeed = true
	}
	kept := make([]source, min(r.seeds-seedCount, mostDiffusions))
	for i := range r.seeds - seedCount {
		s := &kept[i%len(kept)]
		s.members = append(s.members, uint32(seedCount+i))
		s.weight++
	}
	rejected := make([]source, min(len(marks.Rejected), mostDiffusions))
	for i := range rejected {
		rejected[i].members = []uint32{r.place[marks.Rejected[i]]}
	}
	return slices.Concat(seeds, kept, rejected)
}

// diffuseFrom fills in the closeness of each source.
func (r *Region) diffuseFrom(ctx context.Context, sources []source) error {
	v, size := &r.reviser, len(r.members)
	v.closeness = resize(v.closeness, len(sources)*size)
	for i := range sources {
		sources[i].closeness = v.closeness[i*size:][:size]
	}
	v.walks.prepare(r.walk.cells)
	for group := range slices.Chunk(sources, laneCount) {
		if err := v.walks.solve(ctx, &r.links, group); err != nil {
			return err
		}
	}
	return nil
}

// addUp finds each node's sums. It returns the weight of the kept sources, and the number of the rejected ones.
func (r *Region) addUp(sources []source) (totals sums) {
	all := resize(r.reviser.sums, len(r.members))
	clear(all)
	for _, s := range sources {
		part := s.part()
		totals = totals.plus(part, 1)
		for i, closeness := range s.closeness {
			all[i] = all[i].plus(part, float64(closeness))
		}
	}
	r.reviser.sums = all
	return totals
}

func (s source) isRejected() bool { return s.weight == 0 && !s.isSeed }

// part is what a unit of closeness to the source adds to a node's sums.
func (s source) part() sums {
	if !s.isRejected() {
		return sums{kept: s.weight}
	}
	return sums{rejected: 1}
}

func (s sums) plus(part sums, times float64) sums {
	return sums{s.kept + float64(part.kept*times), s.rejected + float64(part.rejected*times)}
}

// factors turns the totals of the sources into what a score multiplies the sums by.
func (s sums) factors() sums { return sums{1 / s.kept, -repulsion / (s.rejected + 1)} }

func (s sums) score(factors sums) float64 {
	return float64(s.kept*factors.kept) + float64(s.rejected*factors.rejected)
}

// rankByScore orders the region: kept, unmarked, rejected. It returns how many come before the rejected.
func (r *Region) rankByScore(rejected []uint32, totals sums) (ranked int) {
	isRejected := resize(r.reviser.isRejected, len(r.members))
	clear(isRejected)
	r.reviser.isRejected = isRejected
	ranked = len(r.members) - len(rejected)
	for k, u := range rejected {
		isRejected[r.place[u]] = true
		r.order[ranked+k] = r.place[u]
	}
	factors, words := totals.factors(), r.sorter.words[:0]
	for i := r.seeds; i < len(r.members); i++ {
		if !isRejected[i] {
			// A word holds a value that is not negative.
			words = append(words, wordOf(exp(r.reviser.sums[i].score(factors)), uint32(i)))
		}
	}
	for k, word := range r.sorter.sort(words) {
		r.order[r.seeds+k] = uint32(word)
	}
	return ranked
}

// countAbove returns the number of unmarked nodes that would beat a source if it were not marked.
func (r *Region) countAbove(s source, totals sums, ranked int) (count int) {
	part, all := s.part(), r.reviser.sums
	factors := totals.plus(part, -1).factors()
	own := part.score(factors)
	without := func(i uint32) float64 { return all[i].score(factors) - float64(own*float64(s.closeness[i])) }
	bar := without(s.members[0]) + tie
	for _, i := range r.order[r.seeds:ranked] {
		if without(i) > bar {
			count++
		}
	}
	return count
}

// chanceInside is p(r, k).
func chanceInside(rank int, size float64) float64 {
	r, k := float64(rank), size+0.5
	square := float64(k * k)
	return doubt + (1-2*doubt)*square/(square+float64(r*r))
}

// Choose weighs the sizes from least to most, given that of the natural cluster, and returns their median.
func (v *Revision) Choose(naturalSize, least, most int) int {
	v.least, v.belief = least, resize(v.belief, most-least+1)
	top := math.Inf(-1)
	for i := range v.belief {
		v.belief[i] = v.logWeight(least+i, naturalSize)
		top = max(top, v.belief[i])
	}
	total := 0.0
	for i, logWeight := range v.belief {
		v.belief[i] = exp(logWeight - top)
		total += v.belief[i]
	}
	median, below := least, 0.0
	for i := range v.belief {
		v.belief[i] /= total
		if below < 0.5 {
			median = least + i
		}
		below += v.belief[i]
	}
	return median
}

func (v *Revision) logWeight(size, naturalSize int) float64 {
	// Neither product can underflow: it has at most mostDiffusions factors, of at least doubt.
	k := float64(size)
	kept, rejected := 1/k/ratio(size, naturalSize), 1.0
	for _, rank := range v.keptRanks {
		kept *= chanceInside(rank, k)
	}
	for _, rank := range v.rejectedRanks {
		rejected *= 1 - chanceInside(rank, k)
	}
	return ln(kept) + float64(v.discount()*ln(rejected)) - float64(leakCost*v.prefixes[size-1].rootPhi)
}

// discount is the power to which each rejected mark's factor is raised.
func (v *Revision) discount() float64 {
	share := float64(len(v.keptRanks)+spareRejections) / float64(max(len(v.rejectedRanks), 1))
	return min(share*math.Sqrt(share), 1)
}

// Ask returns the unmarked node whose answer would tell most, of those that pass the test. It follows [Revision.Choose].
func (v *Revision) Ask(mayAsk func(u uint32) bool) (node uint32, found bool) {
	bands := v.bands()
	best, rank := math.Inf(-1), 0
	for step := 1.0; ; step *= askStep {
		next := max(int(step), v.kept+1)
		if next <= rank {
			continue
		}
		rank = next
		for rank <= len(v.Nodes) && !mayAsk(v.Nodes[rank-1]) {
			rank++
		}
		if rank > len(v.Nodes) {
			return node, found
		}
		if gain := information(rank, bands); gain > best+tie {
			best = gain
			node, found = v.Nodes[rank-1], true
		}
	}
}

// band stands for sizes that are too alike for a question to tell apart. That spares most of the logarithms.
type band struct{ size, probability float64 }

func (v *Revision) bands() (bands []band) {
	for first := 0; first < len(v.belief); {
		end := min(first+1+(v.least+first)/bandsPerSize, len(v.belief))
		b := band{size: float64(float64(2*v.least+first+end-1) / 2)}
		for _, probability := range v.belief[first:end] {
			b.probability += probability
		}
		bands = append(bands, b)
		first = end
	}
	return bands
}

// information is what the answer about a rank is expected to tell of the size.
func information(rank int, bands []band) float64 {
	var meanChance, meanEntropy float64
	for _, b := range bands {
		p := chanceInside(rank, b.size)
		meanChance += float64(b.probability * p)
		meanEntropy += float64(b.probability * entropy(p))
	}
	return entropy(meanChance) - meanEntropy
}

func entropy(p float64) float64 { return -float64(p*ln(p)) - float64((1-p)*ln(1-p)) }
