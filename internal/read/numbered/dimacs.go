package numbered

import (
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// DIMACS is "p problem nodes edges", then "a u v value" for each arc or "e u v" for each edge. Remarks start with c.
var dimacs = intake.Format{
	Name: "dimacs", Title: "DIMACS", Takes: []intake.Flag{intake.WeightColumn},
	Recognise: recogniseDIMACS, Read: readDIMACS,
}

// dimacsValueColumn is where a line has its value, counting its letter.
const dimacsValueColumn = "4"

type dimacsReader struct {
	in              *intake.Input
	problemLine     int
	nodes           numbering
	promised, found uint64
	undirected      bool
	// ignoresValues says that they are lengths or costs, and the user has not asked for them.
	ignoresValues bool
}

func isRemark(fields [][]byte) bool { return len(fields) == 0 || string(fields[0]) == "c" }

// problemSize reads the counts in a line such as "p sp 3 2".
func problemSize(fields [][]byte) (nodes, edges uint64, ok bool) {
	if len(fields) != 4 || string(fields[0]) != "p" || intake.IsNumber(string(fields[1])) {
		return 0, 0, false
	}
	nodes, hasNodes := natural(fields[2])
	edges, hasEdges := natural(fields[3])
	return nodes, edges, hasNodes && hasEdges
}

func recogniseDIMACS(start []byte, whole bool) intake.Likeness {
	var fields [][]byte
	stated := false
	for text := range sampleLines(start, whole) {
		if fields = split(fields, text); isRemark(fields) {
			continue
		}
		if stated && slices.Contains([]string{"a", "e", "n"}, string(fields[0])) {
			return intake.Certain
		}
		if _, _, ok := problemSize(fields); !ok || stated {
			break
		}
		stated = true
	}
	return intake.Unlike
}

func readDIMACS(in *intake.Input) error {
	if asked := in.Options.WeightColumn; asked != "" && asked != dimacsValueColumn {
		return intake.WeightColumn.Option().Errorf("DIMACS has its values in column 4, not %s; give --weight-column 4", wording.Excerpt(asked))
	}
	r := dimacsReader{in: in}
	var fields [][]byte
	err := eachLine(in, func(line int, text []byte) error {
		fields = split(fields, text)
		switch {
		case isRemark(fields):
			return nil
		case r.problemLine == 0:
			return r.readProblem(line, fields)
		case string(fields[0]) == "n": // A node's role or weight.
			return nil
		}
		return r.readEdge(line, fields)
	})
	if err != nil {
		return err
	}
	return r.finish()
}

func (r *dimacsReader) readProblem(line int, fields [][]byte) error {
	nodes, edges, ok := problemSize(fields)
	if !ok {
		return wording.Errorf("a line such as \"p sp 3 2\" must come first, with the numbers of nodes and edges; add it, or %s", orEdgeList)
	}
	r.problemLine, r.nodes, r.promised = line, numbering{1, nodes}, edges
	r.ignoresValues = slices.Contains([]string{"sp", "asn"}, string(fields[1])) && r.in.Options.WeightColumn == ""
	return checkLimit(nodes)
}

func (r *dimacsReader) readEdge(line int, fields [][]byte) error {
	letter := string(fields[0])
	if letter != "a" && letter != "e" || len(fields) < 3 || len(fields) > 4 {
		return wording.Errorf("a line must be a or e, two nodes and at most one value; mend it, or export the graph as an edge list")
	}
	u, err := r.nodes.place(fields[1])
	if err != nil {
		return err
	}
	v, err := r.nodes.place(fields[2])
	if err != nil {
		return err
	}
	r.found++
	r.undirected = letter == "e"
	if r.undirected {
		r.in.SetDirection(intake.Undirected)
	} else {
		r.in.SetDirection(intake.Directed)
	}
	if r.ignoresValues {
		return r.in.Edge(u, v, nil, line)
	}
	return r.in.Edge(u, v, valueOf(fields[1:]), line)
}

func (r *dimacsReader) finish() error {
	countsBothWays := r.undirected && r.promised == 2*r.found
	if r.found < r.promised && !countsBothWays {
		return &textio.LineError{Line: r.problemLine, Err: wording.Errorf(
			"the header promises %d edges, but the file lists %d; fetch it again if it was cut short, or mend the header", r.promised, r.found)}
	}
	if err := checkBacked(r.nodes.count, r.found); err != nil {
		return &textio.LineError{Line: r.problemLine, Err: err}
	}
	if r.ignoresValues && !r.in.Options.Unweighted {
		r.in.Notef("Every edge has weight 1: the values are distances, and a larger weight means a closer tie; --weight-column 4 weighs by them all the same.")
	}
	r.in.Result.Header = true
	r.nodes.addNodes(r.in.Builder, "")
	return nil
}
