package table

import (
	"cmp"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// Evidence for two columns as the ends of an edge is counted in points. Names count most, since a sample of a large or
// sorted file may show few shared values.
var namePoints = [...]int{unpaired: 0, loosely: 3, twice: 4, marked: 5, classic: 8}

const (
	// sharingPoints are for ends that share values, which integers also do by chance.
	sharingPoints, integerSharingPoints = 3, 2
	// leadingPoints are for the first two columns that can hold nodes, where most tables keep them.
	leadingPoints = 2
	// doubtPoints are taken off for each sign that a column is something else.
	doubtPoints = 2
	// clearLead is how far the best pair must be ahead of any that gives another graph.
	clearLead = 2
	// crowd is the number of columns that can hold nodes from which their order alone proves nothing.
	crowd = 6
)

// ends is two columns that may hold the ends of the edges.
type ends struct {
	source, target *profile
	pairing        pairing
	sharing        int // its points for shared values
	points         int
}

func (e ends) holds(p *profile) bool { return p == e.source || p == e.target }

// isEvident reports whether more than their place speaks for the columns.
func (e ends) isEvident() bool { return e.pairing != unpaired || e.sharing > 0 }

// spansUnlike reports whether both columns hold integers, and those of one run far higher than the other's.
func (e ends) spansUnlike() bool {
	const farHigher = 10
	a, b := e.source.largest(), e.target.largest()
	return e.source.kind == integers && e.target.kind == integers && max(a, b)/farHigher > min(a, b)
}

// mayBeTwoKinds reports whether the few numbers that the columns share look like chance, as with user 2 and item 2.
func (e ends) mayBeTwoKinds() bool {
	both := shared(e.source, e.target)
	return e.pairing == unpaired && e.spansUnlike() && both > 0 && 2*both < min(len(e.source.values), len(e.target.values))
}

// mayHoldNodes rules out what a column's name or values show to be a row's id, a time, a measure or a relation.
func (p *profile) mayHoldNodes(headed bool) bool {
	n := p.name
	switch {
	case p.kind == dates:
		return false
	case !headed:
		return p.kind != nothing
	case slices.Contains(indexNames, n.key):
		return n.key != "" && p.repeats() > 0
	case p.kind == words:
		return !slices.Contains(weightNames, n.key) && !slices.Contains(relationWords, n.key) && !slices.Contains(timeWords, n.key)
	case n.has(timeWords) && !n.isID() && p.mostly(intake.IsTimestamp):
		return false
	}
	return !n.isTime() && !n.endsIn(measureWords) && !n.endsIn(placeWords) && !n.endsIn(relationWords)
}

// rankEnds returns the pairs among columns that could be the ends, the likeliest first.
func rankEnds(columns []*profile, headed bool) []ends {
	names := make([]name, len(columns))
	for i, p := range columns {
		names[i] = p.name
	}
	columns = slices.DeleteFunc(slices.Clone(columns), func(p *profile) bool { return !p.mayHoldNodes(headed) })
	var ranked []ends
	for i, a := range columns {
		for _, b := range columns[i+1:] {
			e := namedPair(a, b, names)
			if e.weigh() {
				ranked = append(ranked, e)
			}
		}
	}
	favourLeading(ranked, columns)
	slices.SortStableFunc(ranked, func(a, b ends) int { return cmp.Compare(b.points, a.points) })
	return ranked
}

// namedPair puts two columns in the order that their names give.
func namedPair(a, b *profile, names []name) ends {
	how, stem := pair(a.name, b.name)
	if reversed, reversedStem := pair(b.name, a.name); reversed > how {
		a, b, how, stem = b, a, reversed, reversedStem
	}
	if how == marked && isSeries(stem, names) {
		how = unpaired
	}
	return ends{source: a, target: b, pairing: how}
}

// weigh counts the points, and reports whether the pair is possible at all.
func (e *ends) weigh() bool {
	a, b := e.source, e.target
	e.points = namePoints[e.pairing]
	if a.filled == 0 || b.filled == 0 { // An export may list all its nodes before its first edge.
		e.points -= doubtPoints
		return e.pairing >= marked && a.filled+b.filled == 0 || e.pairing == classic
	}
	both := shared(a, b)
	hardlyAny := len(a.values)+len(b.values)-both <= 3 && a.filled > 2*widestEdge
	if e.pairing != classic && (mostlyEqual(a, b) || hardlyAny || both == 0 && e.pairing == unpaired && renames(a, b)) {
		return false
	}
	if mostlyEqual(a, b) || hardlyAny {
		e.points -= 3 * doubtPoints
		return true
	}
	e.sharing = sharingOf(a, b, both)
	e.points += e.sharing - doubtPoints*(e.doubts(a)+e.doubts(b))
	if e.pairing == classic && e.sharing == 0 && a.position > b.position && a.hasFewValues() {
		e.points -= 2 * doubtPoints // This source is where the data came from.
	}
	return true
}

func sharingOf(a, b *profile, both int) int {
	switch {
	case a.kind != b.kind || both == 0:
		return 0
	case a.kind == words && (both > 2 || 10*both >= min(len(a.values), len(b.values))):
		return sharingPoints
	case a.isNumeric() && overlap(a, b) >= 0.2 && (!a.hasFewValues() || !b.hasFewValues()):
		return integerSharingPoints
	}
	return 0
}

// doubts counts the signs that one of the two columns holds no nodes.
func (e *ends) doubts(p *profile) (n int) {
	unsupported := e.sharing == 0 && e.pairing < marked
	for _, sign := range []bool{
		p.kind == fractions && e.pairing != classic,
		p.name.endsIn(relationWords) || p.name.endsIn(measureWords),
		p.isMostlyEmpty(),
		unsupported && p.hasFewValues(),
		unsupported && (p.countsRows() || p.repeats() == 0 && p.filled >= leastRows),
		// Positions and other figures come in pairs too.
		e.pairing == marked && e.sharing == 0 && p == e.source && p.isNumeric() && !p.name.isID() && 2*len(p.values) > p.filled,
	} {
		if sign {
			n++
		}
	}
	return n
}

// favourLeading gives points to the pair that comes first among those in the least doubt.
func favourLeading(pairs []ends, columns []*profile) {
	varied := intake.Count(columns, func(p *profile) bool { return !p.hasFewValues() && p.kind != fractions && p.filled > 0 })
	for i := range pairs {
		e := &pairs[i]
		if e.points < 0 {
			continue
		}
		if varied < crowd || e.isEvident() {
			e.points += leadingPoints
		}
		if e.pairing >= marked { // Between two pairs of names, coming first settles nothing.
			e.points--
		}
		return
	}
}

// explains reports whether other has nothing of its own to say: each of its columns is an end of e, or a name or a
// trait of one.
func (e ends) explains(other ends) bool {
	evidence := 0
	for _, p := range []*profile{other.source, other.target} {
		if e.holds(p) {
			continue
		}
		repeats := -1
		for _, end := range []*profile{e.source, e.target} {
			if end.filled > 0 && end.determines(p) {
				repeats = max(repeats, end.repeats())
			}
		}
		if repeats < 0 {
			return false
		}
		evidence += repeats
	}
	return evidence >= leastRepeats || e.isAsFineAs(other) && other.isAsFineAs(e) && !e.holds(other.source) && !e.holds(other.target)
}

// isAsFineAs reports whether e tells about as many nodes apart as other does.
func (e ends) isAsFineAs(other ends) bool {
	size := func(e ends) int { return len(e.source.values) + len(e.target.values) }
	return 10*size(e) >= 9*size(other)
}

// respells reports whether e names the same nodes as other. Far more values that no longer meet at both ends are another
// kind of thing, as items are to their sellers.
func (e ends) respells(other ends) bool {
	return e.explains(other) && e.isAsFineAs(other) && (e.sharing >= other.sharing || other.isAsFineAs(e))
}

// mostRivals bounds the readings that a refusal offers.
const mostRivals = 3

// settle returns the best of the ranked pairs, and after it those that come close and would give another graph.
func settle(ranked []ends) []ends {
	best := ranked[0]
	// Of several spellings of the same nodes, such as ids and symbols, the first that is as complete is taken.
	for _, e := range ranked[1:min(len(ranked), mostColumns)] {
		isEarlier := e.source.position+e.target.position < best.source.position+best.target.position
		isComplete := e.source.filled+e.target.filled >= best.source.filled+best.target.filled
		if isEarlier && isComplete && e.pairing >= best.pairing && e.points+clearLead >= best.points && e.respells(best) {
			e.points, e.sharing = best.points, max(e.sharing, best.sharing)
			best = e
		}
	}
	readings := []ends{best}
	for _, e := range ranked {
		if len(readings) == mostRivals || e.points+clearLead <= best.points {
			break
		}
		isNew := !slices.ContainsFunc(readings, func(r ends) bool { return r.holds(e.source) && r.holds(e.target) || r.explains(e) })
		if isNew {
			readings = append(readings, e)
		}
	}
	return readings
}
