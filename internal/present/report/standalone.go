package report

import (
	"context"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/ppr"
)

// standalone is a drawing as a file of its own, with its legend and its caption below it.
type standalone struct {
	Title         string
	Width, Height float64
	Style         template.CSS
	Directed      bool
	Drawing       *drawing
	Keys, Caption []dot
}

// DrawCluster writes the drawing that a report has of the cluster, as SVG.
func DrawCluster(ctx context.Context, w io.Writer, o Origin, r *cluster.Result, withOutsiders bool) error {
	b, err := findBoundary(ctx, o.Graph, r.Seeds, slices.Concat(r.Members, r.Via))
	if err != nil {
		return err
	}
	b.badges, b.via = badgesOf(r), map[graph.Node]bool{}
	for _, u := range r.Via {
		b.via[u] = true
	}
	if !withOutsiders {
		b.outsiders = nil
	}
	d := draw(o, b, wideDrawing)
	_, importance, err := explainDots(ctx, o.Graph, r, d.Dots)
	if err != nil {
		return err
	}
	d.sizeBy(importance)
	return writeStandalone(w, o, "A cluster", d, append(legend(d.Dots), badgeKeys(d.Dots)...))
}

// DrawRanking writes a drawing of the seeds and the highest nodes of a ranking, as SVG. The graph may be directed.
func DrawRanking(w io.Writer, o Origin, r *ppr.Ranking) error {
	nodes, isSeed := render.RankedWithSeeds(r)
	d := draw(o, &boundary{members: nodes, important: nodes, seeds: isSeed}, wideDrawing)
	scores := map[graph.Node]float64{}
	for i, u := range r.Nodes {
		scores[u] = r.Scores[i]
	}
	d.sizeBy(scores)
	d.Caption = "The seeds and the nodes that rank highest. Of two nodes of one shape, the larger has the higher score."
	if len(d.Dots) < len(nodes) {
		d.Caption += fmt.Sprintf(" Drawn are %d of the %s nodes.", len(d.Dots), whole(len(nodes)))
	}
	drawn := make([]graph.Node, len(d.Dots))
	for i, each := range d.Dots {
		drawn[i] = each.Node
	}
	if all := len(edgesAmong(o.Graph, drawn, len(drawn))); len(d.Lines) < all {
		d.Caption += fmt.Sprintf(" Lines show %d of their %d connections.", len(d.Lines), all)
	}
	keys := legend(d.Dots)
	if at := slices.IndexFunc(keys, func(key dot) bool { return key.Role == "member" }); at >= 0 {
		keys[at].Label = "Ranked node"
	}
	return writeStandalone(w, o, "A ranking", d, keys)
}

func writeStandalone(w io.Writer, o Origin, subject string, d *drawing, keys []dot) error {
	const margin, lineHeight, keyGap = 12, 20, 44
	s := standalone{
		Title: subject + " in " + label(filepath.Base(o.Reading.Name)), Width: d.Width + 2*margin,
		Style: drawingStyle(), Directed: csr.Of(o.Graph).Directed, Drawing: d, Keys: keys,
	}
	x, y := float64(margin), d.Height+lineHeight
	for i, key := range keys {
		width := textWidth(key.Label) + keyGap
		if x+width > d.Width {
			x, y = margin, y+lineHeight
		}
		keys[i].X, keys[i].Y = x, y
		x += width
	}
	y += margin
	for _, text := range wrapWords(d.Caption, d.Width) {
		y += lineHeight
		s.Caption = append(s.Caption, dot{Y: y, Label: text})
	}
	s.Height = y + 2*margin

	parsed, err := template.ParseFS(assets, "assets/*.html")
	if err != nil {
		return err
	}
	var text strings.Builder
	if err := parsed.ExecuteTemplate(&text, "standalone", s); err != nil {
		return err
	}
	_, err = strings.NewReplacer("\ufffe", "\ufffd", "\uffff", "\ufffd").WriteString(w, text.String()) // XML lacks these two.
	return err
}

func wrapWords(text string, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// drawingStyle returns the report's rules for a drawing. The colours of its light theme are written out, since many
// editors of SVG know no variables.
func drawingStyle() template.CSS {
	sheet := asset("style.css") + asset("cluster.css")
	rule := regexp.MustCompile(`(?m)^\.(region|tie|member|seed|outsider|via|badge|drawing( \.\w+)? text)\b[^{]*\{[^}]*\}`)
	variable := regexp.MustCompile(`var\((--[\w-]+)(?:, ([^)]*))?\)`)
	light, _, _ := strings.Cut(sheet, "}")
	return template.CSS(variable.ReplaceAllStringFunc(strings.Join(rule.FindAllString(sheet, -1), "\n"), func(use string) string {
		parts := variable.FindStringSubmatch(use)
		_, rest, defined := strings.Cut(light, parts[1]+": ")
		if !defined {
			return parts[2]
		}
		colour, _, _ := strings.Cut(rest, ";")
		return colour
	}))
}
