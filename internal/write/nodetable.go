package write

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// clashPrefix goes before the name of a column that cannot keep its own.
const clashPrefix = "node_"

// reservedNames mean something to readers of these formats, or to an export with other options.
var reservedNames = strings.Fields("id label name weight display_name graphics level mark")

// graphvizNames are attributes of nodes that Graphviz would act on.
var graphvizNames = strings.Fields("area class color colorscheme comment distortion fillcolor fixedsize fontcolor fontname fontsize " +
	"gradientangle group height href image imagepos imagescale labelloc layer margin nojustify ordering orientation penwidth " +
	"peripheries pin pos rects regular root samplepoints shape shapefile showboxes sides skew sortv style target tooltip url " +
	"vertices width xlabel xlp z")

// addNodeTable gives the nodes every attribute of the graph's node table.
func (d *Document) addNodeTable() {
	table := csr.Of(d.graph).Table
	if table == nil {
		return
	}
	d.attributes = slices.Clip(d.attributes)
	for i, heading := range table.Columns {
		kind := kindOf(table.Values[i])
		a := Attribute{Name: d.freeName(heading), Kind: kind, Value: func(at int) string {
			return d.spellCell(kind, table.Cell(table.Values[i], d.order[at]))
		}}
		if !isIdentifier(heading) && d.canHold(heading) {
			a.title = heading
		}
		d.attributes = append(d.attributes, a)
	}
}

var outsideIdentifier = regexp.MustCompile(`[^A-Za-z0-9_]+`)

// freeName makes of a heading an identifier that nothing else has.
func (d *Document) freeName(heading string) string {
	base := outsideIdentifier.ReplaceAllString(heading, "_")
	if !isIdentifier(base) || d.isTaken(base) {
		base = clashPrefix + base
	}
	name := base
	for n := 2; d.isTaken(name); n++ {
		name = base + "_" + decimal(n)
	}
	return name
}

func (d *Document) isTaken(name string) bool {
	key := strings.ToLower(name)
	return slices.Contains(reservedNames, key) || d.format.Name == "dot" && slices.Contains(graphvizNames, key) ||
		slices.ContainsFunc(d.attributes, func(a Attribute) bool { return strings.EqualFold(a.Name, name) })
}

func (d *Document) spellCell(kind Kind, cell string) string {
	switch {
	case cell == "", kind != Text && intake.IsMissingEnd([]byte(cell)):
		return ""
	case kind == Real:
		x, _ := strconv.ParseFloat(cell, 64) // kindOf has parsed it.
		return SpellReal(x)
	case kind == Text && !d.canHold(cell):
		return d.escaped(cell)
	}
	return cell
}

// plainNumber leaves out what is more likely an id: a leading zero or +, more whole digits than a float holds, and 12E3.
var plainNumber = regexp.MustCompile(`^-?((0|[1-9]\d{0,14})(\.\d+|[eE][-+]\d+|e\d+)?|(0|[1-9]\d*)?\.\d+([eE][-+]?\d+)?)$`)

// kindOf goes by a whole column, so that all exports of a graph agree. Integers beyond 32 bits stay text, as GML has no
// type for them. A word such as NA is a missing value only among numbers.
func kindOf(cells []string) Kind {
	hasNumber, hasFraction, hasLong := false, false, false
	for _, cell := range cells {
		if cell == "" || intake.IsMissingEnd([]byte(cell)) {
			continue
		}
		x, err := strconv.ParseFloat(cell, 64)
		if err != nil || !plainNumber.MatchString(cell) {
			return Text
		}
		hasNumber = true
		hasFraction = hasFraction || strings.ContainsAny(cell, ".eE")
		hasLong = hasLong || math.Abs(x) > math.MaxInt32
	}
	switch {
	case hasFraction:
		return Real
	case hasNumber && !hasLong:
		return Integer
	}
	return Text
}
