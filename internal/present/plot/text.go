package plot

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// cellSize is how many of a scale's pixels one character stands for, along either axis.
	cellSize            = 12.0
	leastWidth          = 24
	leastHeight         = 3
	symbols, markLetter = "*o+x#@%&", "ABCDEFGHIJKLMNPQRSTUVWYZ"
)

// Text draws the panel in ASCII, in lines of at most width characters (24 or more), each ended by a newline. The data take
// height rows, and the title, the axes and a key come on top of that. A line fills each column from its lowest to its
// highest point, so no valley is lost. Marks are letters, which the key explains. Labels are written as they are.
// Bars are drawn as a line.
func (p Panel) Text(width, height int) string {
	width, height = max(width, leastWidth), max(height, leastHeight)
	f, remark := p.fit()
	f.y.spread(height)
	yLabels, gutter := make([]string, height), 0
	for _, t := range f.y.ticks(2 * cellSize) {
		if t.label != "" {
			yLabels[f.y.cell(t.value)], gutter = t.label, max(gutter, len(t.label))
		}
	}
	columns := max(width-gutter-2, 2)
	f.x.spread(columns)
	g := grid{frame: f, rows: make([][]byte, height)}
	for i := range g.rows {
		g.rows[i] = bytes.Repeat([]byte{' '}, columns)
	}
	for _, s := range slices.Backward(p.Series) {
		g.drawSeries(s)
	}
	key := g.drawMarks(p.Marks)

	lines := slices.Concat(wrap(p.Title, width), wrap(p.Y.Label, width))
	for row, cells := range slices.Backward(g.rows) {
		edge := '|'
		if yLabels[row] != "" {
			edge = '+'
		}
		lines = append(lines, fmt.Sprintf("%*s %c%s", gutter, yLabels[row], edge, cells))
	}
	rule, numerals := f.x.ruler(columns)
	indent := strings.Repeat(" ", gutter+1)
	lines = append(lines, indent+"+"+rule, indent+" "+numerals)
	for _, line := range wrap(p.X.Label, columns) {
		lines = append(lines, indent+strings.Repeat(" ", 1+(columns-utf8.RuneCountInString(line))/2)+line)
	}
	for _, entry := range slices.Concat(key, g.legend(p.Series), []string{remark}) {
		lines = append(lines, wrap(entry, width)...)
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}

// lead is the length before the first place that holds data.
func (s *scale) lead() float64 {
	skip, _ := s.room()
	return min(skip, inset)
}

// spread lays the scale over n cells, with the ends of its range in the middles of the outer ones.
func (s *scale) spread(n int) { s.from, s.to = 0, s.lead()+float64(n-1)*cellSize+inset }

func (s *scale) cell(v float64) int {
	lead := s.lead()
	return int(math.Round((min(max(s.place(v), lead), s.to-inset) - lead) / cellSize))
}

// ruler returns the horizontal axis and the line of numerals below it.
func (s *scale) ruler(columns int) (rule, numerals string) {
	dashes := bytes.Repeat([]byte{'-'}, columns)
	for _, t := range s.ticks(7 * cellSize) {
		at := s.cell(t.value)
		from := min(max(at-len(t.label)/2, 0), columns-len(t.label))
		if t.label != "" && from >= 0 && (numerals == "" || from > len(numerals)) {
			dashes[at] = '+'
			numerals += strings.Repeat(" ", from-len(numerals)) + t.label
		}
	}
	return string(dashes), numerals
}

// grid is the area for data, from the bottom row up.
type grid struct {
	frame
	rows [][]byte
}

func (s Series) symbol() byte { return symbols[s.Style%len(symbols)] }

func (g grid) drawSeries(s Series) {
	for i, p := range s.Points {
		if !g.accepts(p) {
			continue
		}
		x, y := g.x.cell(p.X), g.y.cell(p.Y)
		g.rows[y][x] = s.symbol()
		if s.Kind != Scatter && i+1 < len(s.Points) && g.accepts(s.Points[i+1]) {
			g.join(x, y, g.x.cell(s.Points[i+1].X), g.y.cell(s.Points[i+1].Y), s.symbol())
		}
	}
}

func (g grid) join(x, y, toX, toY int, symbol byte) {
	steps := max(toX-x, x-toX, toY-y, y-toY)
	for step := 1; step < steps; step++ {
		between := func(a, b int) int { return a + int(math.Round(float64((b-a)*step)/float64(steps))) }
		g.rows[between(y, toY)][between(x, toX)] = symbol
	}
}

// drawMarks returns a line of the key for each mark. Marks in one cell share a letter.
func (g grid) drawMarks(marks []Mark) (key []string) {
	letters := 0
	for _, m := range marks {
		if !g.accepts(m.Point) {
			continue
		}
		cell := &g.rows[g.y.cell(m.Y)][g.x.cell(m.X)]
		if strings.IndexByte(markLetter, *cell) < 0 {
			*cell = markLetter[letters%len(markLetter)]
			letters++
		}
		place := fmt.Sprintf("(%s, %s)", AppendRounded(nil, m.X), AppendRounded(nil, m.Y))
		key = append(key, fmt.Sprintf("%c %s", *cell, strings.TrimSpace(m.Label+" "+place)))
	}
	return key
}

// legend names the series. One that marks cover wholly is listed under their letters.
func (g grid) legend(series []Series) (entries []string) {
	for _, s := range series {
		var shown []byte
		for _, p := range s.Points {
			if g.accepts(p) {
				shown = append(shown, g.rows[g.y.cell(p.Y)][g.x.cell(p.X)])
			}
		}
		if s.Kind != Scatter || len(shown) == 0 || len(bytes.Trim(shown, markLetter)) > 0 {
			shown = []byte{s.symbol()}
		}
		slices.Sort(shown)
		if s.Name != "" {
			entries = append(entries, strings.Join(strings.Split(string(slices.Compact(shown)), ""), ",")+" "+s.Name)
		}
	}
	return entries
}

// AppendRounded appends x to four significant digits, or to a whole number where that says more.
func AppendRounded(dst []byte, x float64) []byte {
	if size := math.Abs(x); size >= 1000 && size < 1e12 {
		return strconv.AppendFloat(dst, x, 'f', 0, 64)
	}
	return strconv.AppendFloat(dst, x, 'g', 4, 64)
}

// wrap breaks text into lines, at spaces where it can.
func wrap(text string, width int) (lines []string) {
	for rest := []rune(text); len(rest) > 0; {
		end := min(len(rest), width)
		for i := end; end < len(rest) && i > 0; i-- {
			if rest[i] == ' ' {
				end = i
				break
			}
		}
		lines, rest = append(lines, string(rest[:end])), []rune(strings.TrimLeft(string(rest[end:]), " "))
	}
	return lines
}
