package numbered

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// METIS is "nodes edges [code [node weights]]", then a row a node, which lists its neighbours.
var metis = intake.Format{
	Name: "metis", Title: "METIS", Extensions: []string{".graph", ".mgraph", ".metis", ".chaco"},
	Recognise: recogniseMETIS, Read: readMETIS,
}

type metisReader struct {
	in         *intake.Input
	titles     titles
	headerLine int
	nodes      numbering
	promised   uint64
	leading    uint64 // the size and weights of a node, which come before its neighbours
	weighted   bool

	rows         []metisRow
	pairs, loops uint64
	// horizon is the first node whose row will not be seen, when only a sample is read.
	horizon uint64
	echoes  int // edges met in their second row
}

type metisRow struct {
	line int
	// balance adds a hash of each edge to a later node, which that node's row takes off again. It proves the rows
	// symmetric with no memory for each edge.
	balance uint64
}

func readMETIS(in *intake.Input) error {
	r := metisReader{in: in, horizon: math.MaxUint64}
	in.SetDirection(intake.Undirected)
	if err := eachLine(in, r.line); err != nil {
		return err
	}
	if r.headerLine == 0 {
		return fault.Errorf(fault.ErrNoEdges, "the file has no header; start it with the numbers of nodes and edges")
	}
	if err := r.checkCounts(); err != nil {
		return &textio.LineError{Line: r.headerLine, Err: err}
	}
	if err := r.checkSymmetry(); err != nil {
		return err
	}
	in.Result.Header = true
	r.nodes.addNodes(in.Builder, "")
	return nil
}

func (r *metisReader) line(line int, text []byte) error {
	switch {
	case isComment(text):
		return nil
	case r.headerLine != 0 && uint64(len(r.rows)) < r.nodes.count:
		return r.readRow(line, text)
	case len(text) == 0:
		return nil
	case r.headerLine == 0 && r.titles.skip(text):
		noteTitle(r.in, line, text)
		return nil
	case r.headerLine == 0:
		r.headerLine = line
		return r.readHeader(naturals(text))
	}
	return wording.Errorf("there are more rows than the header's %s, and an empty row counts as one; mend the file, or %s",
		wording.Count(int64(r.nodes.count), "node"), orEdgeList)
}

func (r *metisReader) readHeader(header []uint64) error {
	if len(header) < 2 || len(header) > 4 {
		return wording.Errorf("the header must be two to four whole numbers: nodes, edges, weight code and weights a node; mend it, or %s", orEdgeList)
	}
	header = append(header, 0, 0)
	code, nodeWeights := header[2], header[3]
	if code > 111 || code/10%10 > 1 || code%10 > 1 {
		return wording.Errorf("%d is not a weight code, which is up to three digits, each 0 or 1; mend the header, or %s", code, orEdgeList)
	}
	r.nodes, r.promised, r.weighted, r.leading = numbering{1, header[0]}, header[1], code%10 == 1, code/100
	if code/10%10 == 1 {
		r.leading += min(max(nodeWeights, 1), math.MaxUint32)
	}
	return checkLimit(r.nodes.count)
}

func (r *metisReader) readRow(line int, text []byte) error {
	u := uint32(len(r.rows))
	r.rows = append(r.rows, metisRow{line: line})
	var field, weight []byte
	for range r.leading {
		if field, text = cutField(text); !intake.IsNumber(string(field)) {
			return fmt.Errorf("the header's code puts %s before the neighbours, and this row lacks one; mend the row or the code",
				wording.Count(int64(r.leading), "number"))
		}
	}
	for len(text) > 0 && !isComment(text) {
		field, text = cutField(text)
		v, err := r.nodes.place(field)
		if err != nil {
			return err
		}
		if r.weighted {
			if weight, text = cutField(text); len(weight) == 0 {
				return wording.Errorf("neighbour %d has no weight, though the header's code promises one; mend the row or the code, or %s", v+1, orEdgeList)
			}
		}
		if err := r.arc(line, u, v, weight); err != nil {
			return err
		}
	}
	return nil
}

// arc records an edge from the first of its two rows.
func (r *metisReader) arc(line int, u, v uint32, weight []byte) error {
	var key [12]byte
	binary.LittleEndian.PutUint32(key[:], max(u, v))
	if r.weighted {
		w, _, err := r.in.Options.Weight(weight)
		if err != nil {
			return err
		}
		if r.in.Options.Unweighted && w != 0 {
			w = 1
		}
		binary.LittleEndian.PutUint64(key[4:], math.Float64bits(w))
	}
	switch hash := xxhash.Sum64(key[:]); {
	case v < u:
		r.rows[v].balance -= hash
		r.echoes++
		return nil
	case v == u:
		r.loops++
	default:
		r.pairs++
		if uint64(v) < r.horizon {
			r.rows[u].balance += hash
		}
	}
	return r.in.Edge(u, v, weight, line)
}

func (r *metisReader) checkSymmetry() error {
	for u, row := range r.rows {
		if row.balance != 0 {
			return &textio.LineError{Line: row.line, Err: wording.Errorf("the row of node %d disagrees with a later row: METIS lists each edge "+
				"in the rows of both ends, with one weight, and an empty row is a node; mend the file, or %s", u+1, orEdgeList)}
		}
	}
	return nil
}

// countAgrees allows for loops, which writers count as one edge, half an edge or none.
func (r *metisReader) countAgrees() bool {
	return r.pairs <= r.promised && r.promised <= r.pairs+r.loops
}

func (r *metisReader) checkCounts() error {
	rows := uint64(len(r.rows))
	switch {
	case rows < r.nodes.count && (!r.countAgrees() || r.leading > 0 || uint64(r.echoes) < r.pairs):
		return wording.Errorf("the header promises %d nodes, but the file has %s; fetch it again if it was cut short, or %s",
			r.nodes.count, wording.Count(int64(rows), "row"), orEdgeList)
	case rows < r.nodes.count: // Editors take empty lines off the end of a file.
		r.in.Notef("The file ends %s short of its header, with every edge listed; the nodes that remain have no edges.",
			wording.Count(int64(r.nodes.count-rows), "row"))
	case r.countAgrees():
	case r.promised < r.pairs || r.promised == 2*r.pairs+r.loops:
		r.in.Notef("The header promises %d edges, but the rows list %d, each twice; the rows were believed.", r.promised, r.pairs)
	default:
		return fmt.Errorf("the header promises %d edges, but the rows list %d; fetch the file again if it was cut short, or mend the header", r.promised, r.pairs)
	}
	return checkBacked(r.nodes.count, rows)
}

// recogniseMETIS reads the sample. Rows that answer one another are proof, since an edge list has no reason to.
func recogniseMETIS(start []byte, whole bool) intake.Likeness {
	r := metisReader{in: &intake.Input{Builder: new(csr.Builder), Options: intake.Options{Unweighted: true}}}
	var header []uint64
	var above titles
	var fields [][]byte
	even := true // Every row is as wide as the first, as in an edge list.
	for text := range sampleLines(start, whole) {
		switch {
		case isComment(text), header == nil && (len(text) == 0 || above.skip(text)):
		case header == nil:
			if header = naturals(text); len(header) < 2 || header[0] == 0 {
				return intake.Unlike
			}
		default:
			r.horizon++
			if even && len(text) > 0 {
				fields = split(fields, text)
				even = len(fields) == len(header)
			}
		}
	}
	if header == nil && above > 0 {
		return intake.Unlike
	}
	sound := r.readSample(start, whole)
	const enoughEchoes = 16
	switch {
	case sound && whole && r.pairs > 0 && r.countAgrees() && uint64(r.echoes) == r.pairs && (!even || uint64(len(r.rows)) == r.nodes.count),
		sound && !whole && (r.echoes >= enoughEchoes || !even && r.pairs > 3*r.horizon):
		return intake.Certain
	case !sound && even && r.nodes.count <= csr.MaxNodes:
		return intake.Unlike
	}
	return intake.Possible
}

func (r *metisReader) readSample(start []byte, whole bool) (sound bool) {
	line := 0
	for text := range sampleLines(start, whole) {
		if line++; r.line(line, text) != nil {
			return false
		}
	}
	return r.checkSymmetry() == nil
}
