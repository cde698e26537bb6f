package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// drawing is a picture of the heart of a cluster, inside Region, and of its closest outsiders.
type drawing struct {
	Width, Height float64
	Region        box
	Dots          []dot
	Lines         []line
	Caption       string
}

type dot struct {
	Node         graph.Node
	X, Y, Radius float64
	// Role is "seed", "member", "via" or "outsider". Label is as much of Name as fits.
	Role, Name, Label string
	// Badge is "kept", "rejected", "asked" or empty.
	Badge string
}

// A member's radius grows with its importance, within the room that the layout leaves.
const leastRadius, greatestRadius = 2.5, 11.0

// Scale sizes a star, which must stay large enough to be told from a disc.
func (d dot) Scale() float64 { return math.Round(50+float64(6*d.Radius)) / 100 }

type line struct {
	From, To graph.Node
	Path     string
	Width    float64
	Leaves   bool
}

// A drawingFormat is the room on one kind of screen.
type drawingFormat struct {
	members, outsiders int
	// frame sizes the drawing for so many members, and returns the areas for them and for the outsiders.
	frame func(d *drawing, members, outsiders int) (inner area, outer []area)
}

var wideDrawing, narrowDrawing = drawingFormat{30, 12, wideFrame}, drawingFormat{14, 6, narrowFrame}

const cellHeight = 50

// wideFrame has a column of outsiders on each side of the members.
func wideFrame(d *drawing, members, outsiders int) (area, []area) {
	rows := max(members/4+3, (outsiders+1)/2)
	height := float64(rows * cellHeight)
	d.Width, d.Height, d.Region = 960, height+26, box{158, 1, 644, height + 24}
	return area{box{168, 13, 624, height}, 4, rows},
		[]area{{box{0, 13, 150, height}, 1, rows}, {box{810, 13, 150, height}, 1, rows}}
}

// narrowFrame has a row of outsiders above the members, and one below.
func narrowFrame(d *drawing, members, outsiders int) (area, []area) {
	rows := members/3 + 2
	height, margin := float64(rows*cellHeight), float64(min(outsiders, 1)*(cellHeight+4)+1)
	d.Width, d.Height, d.Region = 360, height+20+2*margin, box{1, margin, 358, height + 20}
	return area{box{6, margin + 10, 348, height}, 3, rows},
		[]area{{box{0, 0, 360, cellHeight}, 3, 1}, {box{0, d.Height - cellHeight, 360, cellHeight}, 3, 1}}
}

func draw(o Origin, b *boundary, f drawingFormat) *drawing {
	outsiders := b.drawnOutsiders(f.outsiders)
	nodes := drawnMembers(b, outsiders, f.members)
	members := len(nodes)
	for _, each := range outsiders {
		nodes = append(nodes, each.node)
	}
	d := &drawing{Dots: make([]dot, len(nodes))}
	inner, outer := f.frame(d, members, len(outsiders))
	room := min(inner.Width/float64(inner.columns), outer[0].Width/float64(outer[0].columns))

	const gap = 6
	bodies := make([]body, len(nodes))
	seeds := part{all: len(b.seeds)}
	for i, u := range nodes {
		dot, boldness := &d.Dots[i], 1.0
		switch {
		case i >= members:
			dot.Role = "outsider"
		case b.seeds[u]:
			dot.Role, boldness, bodies[i].pull = "seed", 1.1, 3/float64(len(b.seeds))
			seeds.drawn++
		case b.via[u]:
			dot.Role, bodies[i].pull = "via", 0.1
		default:
			dot.Role, bodies[i].pull = "member", 0.1
		}
		dot.Node, dot.Name, dot.Badge = u, label(o.Graph.Name(u)), b.badges[u]
		dot.Label = fit(dot.Name, (room-gap)/boldness)
		if o.Graph.HasNames() && len(o.Graph.Types()) > 0 { // The label shows the type, which a name does not.
			dot.Name = nameAndLabel(o.Graph, u)
		}
		bodies[i].halfWidth = (max(boldness*textWidth(dot.Label), 24) + gap) / 2
	}

	all := edgesAmong(o.Graph, nodes, members)
	edges := thin(all, len(nodes), members)
	for _, e := range edges {
		strength := (0.25 + 0.75*e.relativeWeight) * float64(len(nodes)) / float64(len(edges))
		bodies[e.from].springs = append(bodies[e.from].springs, spring{e.to, strength})
		bodies[e.to].springs = append(bodies[e.to].springs, spring{e.from, strength})
	}
	arrange(bodies, members, inner, outer)
	for i, each := range bodies {
		d.Dots[i].X, d.Dots[i].Y = math.Round(each.at.x), math.Round(each.at.y)
	}
	for _, e := range edges {
		width := 1.2
		if o.weighted() {
			width = math.Round(7+35*e.relativeWeight) / 10
		}
		d.Lines = append(d.Lines, line{nodes[e.from], nodes[e.to], arc(d.Dots[e.from], d.Dots[e.to]), width, e.to >= members})
	}
	noun := "members"
	if len(b.via) > 0 {
		noun = "members and linking nodes"
	}
	d.Caption = caption(o, noun, seeds, part{members, len(b.members)}, part{len(outsiders), len(b.outsiders)}, part{len(edges), len(all)})
	if members < len(b.members) && !joined(all, members) {
		d.Caption += " Members that look cut off may be joined through ones that are not drawn."
	}
	if len(b.badges) > 0 && (members < len(b.members) || len(outsiders) < len(b.outsiders)) {
		d.Caption += " Nodes with a badge take up to half of the places, ahead of the others."
	}
	return d
}

// drawnMembers takes some seeds and marked nodes, the members that matter most, and the anchor of each outsider, which would otherwise
// float. The seeds are sure of only a third of the places, so that a long list of them leaves room for what was found.
func drawnMembers(b *boundary, outsiders []outsider, limit int) []graph.Node {
	var nodes []graph.Node
	take := func(u graph.Node, upTo int) {
		if len(nodes) < upTo && !slices.Contains(nodes, u) {
			nodes = append(nodes, u)
		}
	}
	for _, u := range b.important {
		if b.seeds[u] {
			take(u, limit/3)
		}
	}
	for _, u := range b.important {
		if b.badges[u] != "" {
			take(u, limit/2)
		}
	}
	for _, each := range outsiders {
		take(each.anchor, limit)
	}
	for _, u := range b.important {
		take(u, limit)
	}
	return nodes
}

// sizeBy makes each member's dot grow with its importance. The root keeps one great member from flattening the rest.
func (d *drawing) sizeBy(importance map[graph.Node]float64) {
	most := math.SmallestNonzeroFloat64
	for _, each := range d.Dots {
		if each.Role != "outsider" {
			most = max(most, importance[each.Node])
		}
	}
	for i, each := range d.Dots {
		if each.Role != "outsider" {
			radius := leastRadius + float64((greatestRadius-leastRadius)*math.Sqrt(importance[each.Node]/most))
			d.Dots[i].Radius = math.Round(10*radius) / 10
		}
	}
}

// An edge joins two drawn nodes, of which from is a member. Its relativeWeight is 1 for the heaviest.
type edge struct {
	from, to       int
	relativeWeight float64
}

// edgesAmong returns the edges that touch one of the first members of the nodes, the heaviest first.
func edgesAmong(g *graph.Graph, nodes []graph.Node, members int) []edge {
	place := make(map[graph.Node]int, len(nodes))
	for i, u := range nodes {
		place[u] = i
	}
	var edges []edge
	heaviest := 0.0
	for i, u := range nodes[:members] {
		for v, weight := range g.Arcs(u) {
			if j, drawn := place[v]; j > i || drawn && csr.Of(g).Directed {
				edges, heaviest = append(edges, edge{i, j, weight}), max(heaviest, weight)
			}
		}
	}
	slices.SortFunc(edges, func(a, b edge) int {
		return cmp.Or(cmp.Compare(b.relativeWeight, a.relativeWeight), a.from-b.from, a.to-b.to)
	})
	for i := range edges {
		edges[i].relativeWeight = math.Sqrt(edges[i].relativeWeight / heaviest)
	}
	return edges
}

// joined reports whether the edges among the members lead from the first to all the others.
func joined(edges []edge, members int) bool {
	reached := map[int]bool{0: true}
	for range members {
		for _, e := range edges {
			if e.to < members && (reached[e.from] || reached[e.to]) {
				reached[e.from], reached[e.to] = true, true
			}
		}
	}
	return len(reached) == members
}

// thin keeps, if there are too many edges to follow by eye, the first three of each member and two of each outsider.
func thin(edges []edge, nodes, members int) []edge {
	if len(edges) <= 3*nodes {
		return edges
	}
	var kept []edge
	seen := make([]int, nodes)
	for _, e := range edges {
		seen[e.to]++
		wanted := seen[e.to] <= 2
		if e.to < members {
			seen[e.from]++
			wanted = min(seen[e.from], seen[e.to]) <= 3
		}
		if wanted {
			kept = append(kept, e)
		}
	}
	return kept
}

// arc bends a little, so that it is not taken for two lines where it passes a third node.
func arc(a, b dot) string {
	const bend = 0.1
	return fmt.Sprintf("M%g %gQ%.0f %.0f %g %g", a.X, a.Y, (a.X+b.X)/2+bend*(b.Y-a.Y), (a.Y+b.Y)/2-bend*(b.X-a.X), b.X, b.Y)
}

// fit cuts a label to a width in pixels.
func fit(s string, width float64) string {
	for limit := labelLimit; textWidth(s) > width; limit-- {
		s = shorten(s, limit)
	}
	return s
}

// textWidth errs on the wide side of 12-pixel Helvetica and of the fonts that stand in for it.
func textWidth(s string) float64 {
	width := 0.0
	for _, r := range s {
		switch {
		case strings.ContainsRune("ijlftrI .,:;!'|/-()[]", r):
			width += 4
		case strings.ContainsRune("mwMW@%…", r):
			width += 12
		case r < unicode.MaxASCII && !unicode.IsUpper(r) && r != '&':
			width += 7
		case r < 0x250:
			width += 9.5
		case r < 0x2000:
			width += 11
		default:
			width += 16
		}
	}
	return width
}
