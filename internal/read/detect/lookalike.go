package detect

import (
	"bytes"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/attributed"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/read/triples"
	"github.com/seedcut/seedcut/internal/wording"
)

// topLineCount is how many lines a lookalike is judged by.
const topLineCount = 1000

// refuseLookalike stops a file that no format has claimed from being read as a table, if it shows itself to be
// something else. Many would give a graph, and a wrong one.
func refuseLookalike(start []byte, whole bool, extension string) error {
	const (
		export = "export the graph as GraphML or an edge list"
		retype = "write two labels a line and nothing else, such as: alice bob"
	)
	lines := topLines(start, whole)
	rows := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line[0] == '#' || line[0] == '%' })
	if len(rows) == 0 {
		return nil
	}
	var what string
	var remedy wording.Phrase
	switch hidden := hiddenFormat(start, whole); {
	case strings.HasPrefix(rows[0], "```") && len(strings.Fields(rows[0])) == 1:
		what, remedy = "a Markdown code block", "delete the lines that start with ```"
	case hidden != "":
		what, remedy = hidden+" below a comment", "delete the lines above it"
	case strings.HasPrefix(strings.ToLower(rows[0]), "nodedef>"):
		what, remedy = "GDF, which is not read", export
	case extension == ".ttl" || extension == ".n3" || extension == ".trig" || isTurtle(rows[0]):
		what, remedy = "Turtle, which is not read", triples.TurtleRemedy
	case extension == ".tgf" || isTGF(lines):
		what, remedy = "TGF, which is not read", export
	case extension == ".lgl" || isLGL(lines):
		what, remedy = "LGL, which is not read", export
	case intake.Every(rows, isTuple):
		what, remedy = "pairs in brackets", retype
	case len(rows) > 1 && intake.Every(rows, hasArrow):
		what, remedy = "edges drawn as arrows", retype
	case len(rows) > 1 && intake.Every(rows, hasColon):
		what, remedy = "an adjacency list", "give --input-format adjlist"
	default:
		return nil
	}
	return wording.Errorf("this looks like %s; %s, or give --input-format edgelist if it is one as it stands", what, remedy)
}

// topLines returns the first whole lines that are not empty, trimmed.
func topLines(start []byte, whole bool) (lines []string) {
	for line := range bytes.Lines(start) {
		if len(lines) == topLineCount || !whole && line[len(line)-1] != '\n' {
			break
		}
		if line = textio.Trim(line); len(line) > 0 {
			lines = append(lines, string(line))
		}
	}
	return lines
}

// hiddenFormat names a format that starts below comments of a kind that it does not have.
func hiddenFormat(start []byte, whole bool) string {
	rest := start
	for line := range bytes.Lines(start) {
		if !textio.IsBlank(line) && !textio.IsComment(line) && !bytes.HasPrefix(textio.Trim(line), []byte("//")) {
			break
		}
		rest = rest[len(line):]
	}
	if len(rest) == len(start) {
		return ""
	}
	for _, format := range slices.Concat(triples.Formats(), attributed.Formats()) {
		if format.Recognise(rest, whole) == intake.Certain {
			return format.Title
		}
	}
	return ""
}

// isTurtle recognises a declaration such as "@prefix ex: <http://example.org/> .", or the start of a longer statement.
func isTurtle(row string) bool {
	words := strings.Fields(row)
	switch strings.TrimPrefix(strings.ToLower(words[0]), "@") {
	case "prefix":
		return len(words) > 1 && strings.Contains(words[1], ":") && strings.Contains(row, "<")
	case "base":
		return len(words) > 1 && words[1][0] == '<' && strings.Contains(words[1], ":")
	}
	return row[0] == '<' && len(words) > 3 && slices.Contains([]string{";", ",", "."}, words[len(words)-1])
}

// isTGF looks for nodes, a lone #, and edges among those nodes.
func isTGF(lines []string) bool {
	mark := slices.Index(lines, "#")
	if mark < 2 || mark == len(lines)-1 {
		return false
	}
	nodes := map[string]bool{}
	for _, line := range lines[:mark] {
		nodes[strings.Fields(line)[0]] = true
	}
	return len(nodes) == mark && intake.Every(lines[mark+1:], func(line string) bool {
		words := strings.Fields(line)
		return len(words) >= 2 && nodes[words[0]] && nodes[words[1]]
	})
}

// isLGL looks for lines "# node", each above the node's neighbours and perhaps their weights.
func isLGL(lines []string) bool {
	var node string
	neighbours, listed, linked := map[string]bool{}, map[[2]string]bool{}, false
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) == 2 && words[0] == "#" {
			node, linked = words[1], linked || neighbours[words[1]]
			continue
		}
		edge := [2]string{node, words[0]}
		if node == "" || node == words[0] || listed[edge] || len(words) > 2 || !intake.Every(words[1:], intake.IsNumber) {
			return false
		}
		neighbours[words[0]], listed[edge] = true, true
	}
	return linked
}

// isTuple recognises (1, 2) and its like, as programs print them.
func isTuple(row string) bool {
	row = strings.TrimSuffix(row, ",")
	inner := strings.Trim(row, "()[]{}")
	return inner != "" && strings.ContainsAny(row[:1], "([{") && strings.ContainsAny(row[len(row)-1:], ")]}") &&
		!strings.ContainsAny(inner, "()[]{}") && (strings.Contains(inner, ",") || row[0] == '[')
}

func hasArrow(row string) bool {
	words := strings.Fields(row)
	return len(words) > 2 && slices.Contains([]string{"->", "--", "-->", "<->", "=>", "→"}, words[1])
}

// hasColon recognises "1: 2", in which the colon would become part of a label.
func hasColon(row string) bool {
	node, numbered := strings.CutSuffix(strings.Fields(row)[0], ":")
	return numbered && intake.IsWholeNumber(node) && strings.Count(row, ":") == 1
}
