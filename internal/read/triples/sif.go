package triples

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Nothing in its content tells SIF from a table.
var sif = intake.Format{
	Name: "sif", Title: "SIF", Extensions: []string{".sif"}, Takes: []intake.Flag{intake.Header, intake.SkipRows},
	Recognise: func([]byte, bool) intake.Likeness { return intake.Possible }, Read: readSIF,
}

const (
	asTable    = "give --input-format edgelist"
	asWideSIF  = asTable + " --source-column 1 --target-column 3"
	orAsItIs   = ", or --input-format sif if it is SIF as it stands"
	firstOther = 3 // the place of the cell after a node, a relation and one target
)

type sifReader struct {
	in       *intake.Input
	splitter textio.Splitter
	sep      textio.Separator
	started  bool
	comments intake.Sightings
	// What shows that a file is not what its name says.
	sources, relations map[string]bool
	spacedNodes        []numberedLine
	// heading is the relation of the first row while it may be a column's name: it is such a word, and no other row has it.
	heading string
}

type numberedLine struct {
	number int
	text   []byte
}

// readSIF follows Cytoscape: a tab anywhere in the file makes tabs the separator, so lines wait until one is seen.
func readSIF(in *intake.Input) error {
	r := sifReader{in: in, sep: textio.Spaces, sources: map[string]bool{}, relations: map[string]bool{}}
	var waiting []numberedLine
	err := eachLine(in, func(line int, text []byte) error {
		switch {
		case text[0] == '#':
			r.comments.See(line)
			return nil
		case r.sep == textio.Tab:
			return r.readLine(line, text)
		}
		waiting = append(waiting, numberedLine{line, bytes.Clone(text)})
		if bytes.IndexByte(text, '\t') < 0 {
			return nil
		}
		r.sep = textio.Tab
		return r.readLines(waiting)
	})
	if err == nil && r.sep == textio.Spaces {
		err = r.readLines(waiting)
	}
	if err != nil {
		return err
	}
	in.Result.Separator = r.sep.String()
	in.NoteAny(r.comments, "comment", "Skipped %s; put a label that starts with # in quotes.")
	return r.checkWhole()
}

func (r *sifReader) readLines(lines []numberedLine) error {
	for _, line := range lines {
		if err := r.readLine(line.number, line.text); err != nil {
			return textio.OnLine(line.number, err)
		}
	}
	return nil
}

func (r *sifReader) readLine(line int, text []byte) error {
	cells, err := r.splitter.Split(text, r.sep)
	if err != nil || len(cells) == 0 {
		return err
	}
	if len(cells) > 1 && string(cells[1]) == r.heading {
		r.heading = ""
	}
	if !r.started {
		r.started = true
		if r.in.Result.Header, err = r.isHeader(cells); err != nil || r.in.Result.Header {
			return err
		}
	}
	if err := r.checkCells(cells); err != nil {
		return err
	}
	u := r.in.Builder.Node(cells[0])
	if len(cells) == 1 {
		if bytes.IndexByte(text, ' ') >= 0 {
			r.spacedNodes = append(r.spacedNodes, numberedLine{line, bytes.Clone(text)})
		}
		return nil
	}
	remember(r.sources, cells[0])
	remember(r.relations, cells[1])
	for _, target := range cells[2:] {
		if len(target) == 0 {
			continue
		}
		if err := r.in.Edge(u, r.in.Builder.Node(target), nil, line); err != nil {
			return err
		}
	}
	return nil
}

// remember copies a word only if it is new.
func remember(words map[string]bool, word []byte) {
	if !words[string(word)] {
		words[string(word)] = true
	}
}

func (r *sifReader) checkCells(cells [][]byte) error {
	for _, cell := range cells {
		if err := checkLength(cell); err != nil {
			return err
		}
	}
	switch {
	case len(cells[0]) == 0:
		return errors.New("a label is empty; name every node")
	case len(cells) == 2:
		return wording.Errorf("the line has two cells, but SIF needs a node, a relation and a target; mend it, or if the file lists pairs of nodes, " + asTable)
	case len(cells) > firstOther && r.in.Options.Format == "" && endsInWeight(cells):
		return wording.Errorf("%s looks like a weight, but in SIF it is one more target; "+asWideSIF+" --weight-column %d"+orAsItIs,
			wording.Excerpt(cells[len(cells)-1]), len(cells))
	}
	return nil
}

// endsInWeight reports whether the last cell is a fraction, or a number where the nodes are words.
func endsInWeight(cells [][]byte) bool {
	last := string(cells[len(cells)-1])
	if !intake.IsCommaNumber(last) || !strings.ContainsAny(last, "0123456789") {
		return false
	}
	return !intake.IsWholeNumber(last) || !intake.IsNumber(string(cells[0])) && !intake.IsNumber(string(cells[2]))
}

// checkWhole refuses what only the whole file shows to be something else.
func (r *sifReader) checkWhole() error {
	if r.in.Result.Records == 0 {
		return fault.Errorf(fault.ErrNoEdges, "no line has a node, a relation and a target between tabs or spaces; if the file has another separator, "+asWideSIF)
	}
	for _, lone := range r.spacedNodes {
		if words := bytes.Fields(lone.text); len(words) > 2 && r.relations[string(words[1])] {
			return textio.OnLine(lone.number, errors.New("this line has spaces where others have tabs, which makes it one node; use one separator throughout"))
		}
	}
	if r.heading != "" && len(r.relations) > 1 {
		return wording.Errorf("only the first row has the relation %s, so it may be a header; give --header yes or --header no", wording.Excerpt(r.heading))
	}
	shared := 0
	for relation := range r.relations {
		if r.sources[relation] {
			shared++
		}
	}
	if r.in.Options.Format == "" && shared > 0 && 4*shared >= len(r.relations) {
		return wording.Errorf("the second column holds nodes, where SIF has relations; " + asTable + orAsItIs)
	}
	return nil
}

// Column names, as intake.ColumnKey spells them.
var (
	endPairs      = strings.Fields("source/target from/to src/dst subject/object head/tail sourcenode/targetnode sourceid/targetid regulator/target")
	relationNames = strings.Fields("metaedge interaction interactiontype type edgetype edge relation relationtype relationship relationshiptype predicate")
)

// isHeader judges the first row. SIF has no header, but Hetionet and others write one.
func (r *sifReader) isHeader(cells [][]byte) (bool, error) {
	asked := r.in.Options.Header
	if asked == intake.No || len(cells) < firstOther {
		return asked == intake.Yes, nil
	}
	first, second, third := intake.ColumnKey(string(cells[0])), intake.ColumnKey(string(cells[1])), intake.ColumnKey(string(cells[2]))
	named := slices.Contains(endPairs, first+"/"+third)
	likely := slices.Contains(relationNames, second) && areNumberedPair(first, third)
	switch {
	case slices.Contains(endPairs, first+"/"+second):
		return false, wording.Errorf("the header puts the target second, where SIF has the relation; " + asTable)
	case !named && !likely && asked == "":
		if slices.Contains(relationNames, second) {
			r.heading = string(cells[1])
		}
		return false, nil
	case len(cells) > firstOther:
		return false, wording.Errorf("the header names further columns, which in SIF would be more targets; " + asWideSIF + " --header yes")
	case !named && asked == "":
		r.in.Notef("The first row was taken for a header; --header no reads it as an edge.")
	}
	return true, nil
}

// areNumberedPair recognises names such as node1 and node2, or participanta and participantb.
func areNumberedPair(a, b string) bool {
	for _, suffixes := range [][2]string{{"1", "2"}, {"a", "b"}} {
		if stem, ok := strings.CutSuffix(a, suffixes[0]); ok && stem != "" && b == stem+suffixes[1] {
			return true
		}
	}
	return false
}
