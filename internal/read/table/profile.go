package table

import (
	"math"
	"net/netip"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// A kind is what most values of a column are.
type kind int

const (
	nothing kind = iota
	integers
	fractions
	dates
	words
)

// A profile is what the sample shows of one column.
type profile struct {
	position int
	heading  string
	name     name
	// cells has one for each row, which is empty if the value is missing.
	cells  []string
	values map[string]int // how often each occurs
	filled int
	// numbers counts the filled cells that are numbers.
	numbers int
	kind    kind
}

// blanks are what tables write for no value. As an end, any but an empty cell is still a label.
var blanks = []string{"", missingValue, "-", `\N`, "NULL", "null", "N/A", "None"}

var dateOrClock = regexp.MustCompile(`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d|\d{4})|\d\d?:\d\d(:\d\d)?)($|[ T_]\d\d?[:.]\d\d| [AP]M$)`)

func isDate(cell string) bool { return cell != "" && cell[0]-'0' <= 9 && dateOrClock.MatchString(cell) }

func isAddress(cell string) bool {
	if strings.Count(cell, ".") != 3 {
		return false
	}
	_, err := netip.ParseAddr(cell)
	return err == nil
}

func kindOf(cell string) kind {
	switch {
	case intake.IsWholeNumber(strings.TrimSuffix(cell, ".0")):
		return integers
	case isAddress(cell): // Its points could pass for marks between thousands.
		return words
	case mayBeWeight(cell):
		return fractions
	case isDate(cell):
		return dates
	}
	return words
}

func profileOf(header []string, rows table, position int) *profile {
	p := &profile{position: position, cells: rows.column(position), values: map[string]int{}}
	if position < len(header) {
		p.heading = header[position]
		p.name = parseName(p.heading)
	}
	var counts [words + 1]int
	for i, cell := range p.cells {
		if slices.Contains(blanks, cell) {
			p.cells[i] = ""
			continue
		}
		p.values[cell]++
		p.filled++
		counts[kindOf(cell)]++
	}
	p.numbers = counts[integers] + counts[fractions]
	switch {
	case p.filled == 0:
	case 2*counts[dates] > p.filled:
		p.kind = dates
	case 2*p.numbers <= p.filled:
		p.kind = words
	case 10*counts[fractions] > p.numbers:
		p.kind = fractions
	default:
		p.kind = integers
	}
	return p
}

// mostColumns bounds the columns that are profiled. Any further one can still be chosen by a flag.
const mostColumns = 200

func profilesOf(header []string, rows table) []*profile {
	profiles := make([]*profile, min(max(len(header), rows.width()), mostColumns))
	for position := range profiles {
		profiles[position] = profileOf(header, rows, position)
	}
	return profiles
}

func (p *profile) isNumeric() bool { return p.kind == integers || p.kind == fractions }

func (p *profile) isMostlyEmpty() bool { return 2*p.filled < len(p.cells) }

// repeats counts the cells whose value came before.
func (p *profile) repeats() int { return p.filled - len(p.values) }

// hasFewValues reports whether the column looks like a type or a relation.
func (p *profile) hasFewValues() bool {
	return p.filled > widestEdge && len(p.values)*len(p.values) <= p.filled
}

// holdsCodes reports whether the column numbers a few types from 0. As a weight, it would drop every edge of the first.
func (p *profile) holdsCodes() bool {
	return p.kind == integers && p.filled >= leastRows && len(p.values) <= widestEdge && 5*p.values["0"] > p.filled
}

// leastRatings is how many values it takes to tell the lean of ratings from chance.
const leastRatings = 100

// holdsRatings reports whether the column has whole or half steps up to 10 and leans to its top, as ratings do. Counts lean
// to the bottom.
func (p *profile) holdsRatings() bool {
	if p.filled < leastRatings || len(p.values) <= 3 {
		return false
	}
	ratings := make([]float64, len(p.cells))
	for i, cell := range p.cells {
		x, err := strconv.ParseFloat(cell, 64)
		if err != nil || x > 10 || math.Mod(x, 0.5) != 0 {
			return false
		}
		ratings[i] = x
	}
	slices.Sort(ratings)
	lowerQuartile, middle := ratings[len(ratings)/4], (ratings[0]+ratings[len(ratings)-1])/2
	return lowerQuartile >= middle
}

// countsRows reports whether each value is one more than the last, over enough rows to mean something.
func (p *profile) countsRows() bool {
	if len(p.cells) <= widestEdge {
		return false
	}
	first, err := strconv.Atoi(p.cells[0])
	return err == nil && intake.CountsFrom(p.cells, first)
}

// rises reports whether the column holds numbers that never fall.
func (p *profile) rises() bool {
	var last float64
	for i, cell := range p.cells {
		x, err := strconv.ParseFloat(cell, 64)
		if err != nil || i > 0 && x < last {
			return false
		}
		last = x
	}
	return true
}

// largest returns the greatest integer in the column, or 0.
func (p *profile) largest() (most int) {
	for value := range p.values {
		if n, err := strconv.Atoi(value); err == nil {
			most = max(most, n)
		}
	}
	return most
}

// mostly reports whether over half the filled cells pass test.
func (p *profile) mostly(test func(string) bool) bool {
	passed := 0
	for value, times := range p.values {
		if test(value) {
			passed += times
		}
	}
	return 2*passed > p.filled
}

// shared counts the values that both columns have.
func shared(a, b *profile) (n int) {
	if len(a.values) > len(b.values) {
		a, b = b, a
	}
	for value := range a.values {
		if b.values[value] > 0 {
			n++
		}
	}
	return n
}

// overlap is the share of all their values that two columns have in common.
func overlap(a, b *profile) float64 {
	both := shared(a, b)
	return float64(both) / float64(max(len(a.values)+len(b.values)-both, 1))
}

// areAlike reports whether the values of two columns are of one kind and about one length.
func areAlike(a, b *profile) bool {
	length := func(p *profile) float64 { return float64(len(strings.Join(p.cells, ""))) / float64(max(p.filled, 1)) }
	return a.kind == b.kind && min(length(a), length(b)) >= 0.8*max(length(a), length(b))
}

// areMutual reports whether a tenth of the pairs also occur the other way round, which ids of two kinds seldom do.
func areMutual(a, b *profile) bool {
	pairs := map[[2]string]bool{}
	for i, cell := range a.cells {
		pairs[[2]string{cell, b.cells[i]}] = true
	}
	mutual := 0
	for pair := range pairs {
		if pair[0] == pair[1] { // User 3 may rate film 3, but nobody rates themselves.
			return false
		}
		if pairs[[2]string{pair[1], pair[0]}] {
			mutual++
		}
	}
	return mutual >= leastRows && 10*mutual >= len(pairs)
}

// mostlyEqual reports whether most rows would be self-loops.
func mostlyEqual(a, b *profile) bool {
	equal := 0
	for i, cell := range a.cells {
		if cell != "" && cell == b.cells[i] {
			equal++
		}
	}
	return 2*equal > min(a.filled, b.filled)
}

// determines reports whether equal values of p have equal values of other, as an id has one symbol. It allows for a
// few slips, and holds for any column without repeats.
func (p *profile) determines(other *profile) bool {
	seen := make(map[string]string, len(p.values))
	slips := 0
	for i, cell := range p.cells {
		if cell == "" || other.cells[i] == "" {
			continue
		}
		if before, ok := seen[cell]; ok && before != other.cells[i] {
			slips++
		}
		seen[cell] = other.cells[i]
	}
	return 20*slips <= p.repeats()
}

// leastRepeats is how many it takes to believe that one column determines another.
const leastRepeats = 3

// renames reports whether two columns are two names for the same things.
func renames(a, b *profile) bool {
	return a.repeats() >= leastRepeats && len(a.values) > 1 && a.determines(b) && b.determines(a)
}
