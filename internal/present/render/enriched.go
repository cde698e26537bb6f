package render

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/internal/write/parquet"
)

const (
	// topSets is how many enriched sets people are shown.
	topSets = 10
	// enrichedLevel is the q-value up to which a set is called enriched.
	enrichedLevel = 0.05
)

// TopSet is an enriched set, with the number of seeds in it.
type TopSet struct {
	cluster.EnrichedSet
	Seeds int
}

// TopSets returns the first of the sets that a cluster overlaps, and the sentences that say how to read them.
func TopSets(a *cluster.Annotations, found []cluster.EnrichedSet, seeds []graph.Node) (top []TopSet, text string) {
	tested := wording.Count(int64(a.NumSets()), "named set")
	if len(found) == 0 {
		return nil, fmt.Sprintf("Of %s, none overlaps the cluster.", tested)
	}
	for _, set := range found[:min(len(found), topSets)] {
		top = append(top, TopSet{set, a.Overlap(set.Name, seeds)})
	}
	passed := 0
	for passed < len(found) && IsEnriched(found[passed]) {
		passed++
	}
	text = fmt.Sprintf("The members overlap %d of %s, %d with a q-value of %g or less.", len(found), tested, passed, enrichedLevel)
	if len(found) > topSets {
		text += fmt.Sprintf(" Here are the first %d.", topSets)
	}
	if slices.ContainsFunc(top, func(s TopSet) bool { return s.Seeds > 0 }) {
		text += " Seeds count in the overlap, which flatters a set that holds them: you chose them, and the search did not find them."
	}
	return top, text
}

// IsEnriched reports whether a set passes the usual bound on the false discovery rate.
func IsEnriched(set cluster.EnrichedSet) bool { return set.QValue <= enrichedLevel }

// ListsEnriched reports whether one cluster is written with its list of enriched sets.
func (s Style) ListsEnriched() bool {
	return s.Format.isJSON() || s.Format.isForPeople() || s.Format.isFlat() && s.NoMembers
}

// putTopSets writes, for people, the sets of a cluster that has any annotations.
func (p *Printer) putTopSets(r *cluster.Result) error {
	if r.Annotations == nil {
		return nil
	}
	top, sentences := TopSets(r.Annotations, r.Enriched, r.Seeds)
	p.raw("\n" + p.wrapped(sentences, 0) + "\n")
	if len(top) == 0 {
		return p.flush()
	}
	p.raw("\n")
	return writeRows(p, []field[TopSet]{
		valued(textColumn("set", widest(len(top), func(i int) string { return top[i].Name })), func(s TopSet) value { return text(s.Name) }),
		valued(column{name: "overlap", width: sizeWidth}, func(s TopSet) value { return count(s.Overlap) }),
		valued(column{name: "seeds", width: len("seeds")}, func(s TopSet) value { return count(s.Seeds) }),
		valued(column{name: "size", width: sizeWidth}, func(s TopSet) value { return count(s.Size) }),
		numeric("p_value", func(s TopSet) float64 { return s.PValue }),
		numeric("q_value", func(s TopSet) float64 { return s.QValue }),
	}, top)
}

// bestSetFields hold the first enriched set, where a row has no room for more.
func bestSetFields[R any](enriched func(R) []cluster.EnrichedSet) []field[R] {
	best := func(c column, of func(cluster.EnrichedSet) value) field[R] {
		return valued(c, func(row R) value {
			if sets := enriched(row); len(sets) > 0 {
				return of(sets[0])
			}
			return null
		})
	}
	return []field[R]{
		best(textColumn("best_set", nameWidth), func(s cluster.EnrichedSet) value { return text(s.Name) }),
		best(numberColumn("best_q_value"), func(s cluster.EnrichedSet) value { return number(s.QValue) }),
	}
}

// withFlatEnriched turns the list of sets, if records have one and the format has no objects, into parallel lists.
func (p *Printer) withFlatEnriched(fields []field[*cluster.Record]) []field[*cluster.Record] {
	at := slices.IndexFunc(fields, func(f field[*cluster.Record]) bool { return f.name == "enriched" })
	if at < 0 || !p.style.Format.isFlat() {
		return fields
	}
	type set = cluster.EnrichedSet
	return slices.Replace(fields, at, at+1,
		enrichedList(record.EnrichedNames, textType, (*Printer).putTexts, func(s set) string { return s.Name }),
		enrichedList(record.EnrichedOverlaps, integerType, (*Printer).putCounts, func(s set) int { return s.Overlap }),
		enrichedList(record.EnrichedSizes, integerType, (*Printer).putCounts, func(s set) int { return s.Size }),
		enrichedList(record.EnrichedPValues, realType, (*Printer).putNumbers, func(s set) float64 { return s.PValue }),
		enrichedList(record.EnrichedQValues, realType, (*Printer).putNumbers, func(s set) float64 { return s.QValue }))
}

func enrichedList[T any](name string, holds parquet.Type, put func(*Printer, []T), of func(cluster.EnrichedSet) T) field[*cluster.Record] {
	return field[*cluster.Record]{column{name: name, holds: listsOf(holds)}, func(p *Printer, r *cluster.Record) {
		if len(r.Enriched) == 0 {
			p.put(absent)
		} else {
			put(p, mapped(r.Enriched, of))
		}
	}}
}

func (p *Printer) putCounts(counts []int) {
	if p.typed != nil {
		p.typed.putList(integerType, len(counts), func(i int) parquet.Value { return parquet.IntegerValue(int64(counts[i])) })
		return
	}
	p.putList(len(counts), func(i int) string { return strconv.Itoa(counts[i]) })
}
