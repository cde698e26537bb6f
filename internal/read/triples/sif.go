package triples

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Nothing in its content tells SIF from a table.
var sif = intake.Format{
	Name: "sif", Title: "SIF", Extensions: []string{".sif"}, Takes: []intake.Flag{intake.Header, intake.SkipRows, intake.SkipMissingEnds},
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
	missing  intake.MissingLabels
	// flush says that some line starts with no tab, so that a tab before another is an empty cell and no margin.
	flush bool
	// What shows that a file is not what its name says.
	sources, relations map[string]bool
	spacedNodes        []numberedLine
	// unrelated holds the first line of each target that follows an empty relation.
	unrelated map[string]int
	// heading is the relation of the first row while it may be a column's name: it is such a word, and no other row has it.
	heading string
}

type numberedLine struct {
	number int
	text   []byte
}

// readSIF follows Cytoscape: a tab anywhere in the file makes tabs the separator, so lines wait until one is seen,
// and until it is known whether they all have a margin.
func readSIF(in *intake.Input) error {
	r := sifReader{in: in, sep: textio.Spaces, sources: map[string]bool{}, relations: map[string]bool{}, unrelated: map[string]int{}}
	var waiting []numberedLine
	settled := func() bool { return r.sep == textio.Tab && r.flush }
	err := eachLine(in, func(line int, text []byte) error {
		switch {
		case textio.Trim(text)[0] == '#':
			r.comments.See(line)
			return nil
		case settled():
			return r.readLine(line, text)
		}
		waiting = append(waiting, numberedLine{line, bytes.Clone(text)})
		r.flush = r.flush || !startsWithTab(text)
		if bytes.IndexByte(textio.Trim(text), '\t') >= 0 {
			r.sep = textio.Tab
		}
		if !settled() {
			return nil
		}
		return r.readLines(waiting)
	})
	if err == nil && !settled() {
		err = r.readLines(waiting)
	}
	if err != nil {
		return err
	}
	in.Result.Separator = r.sep.String()
	in.NoteAny(r.comments, "comment", "Skipped %s; put a label that starts with # in quotes.")
	r.missing.Note(in, "line")
	return r.checkWhole()
}

func startsWithTab(text []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(text, " "), []byte("\t"))
}

// split takes a run of tabs for one, as Cytoscape does. Only the source or the relation may be left empty.
func (r *sifReader) split(text []byte) ([][]byte, error) {
	lacksSource := r.sep == textio.Tab && r.flush && startsWithTab(text)
	cells, err := r.splitter.Split(textio.Trim(text), r.sep)
	if err != nil || len(cells) == 0 {
		return nil, err
	}
	gapped := len(cells) > 2 && len(cells[1]) == 0
	rest := slices.DeleteFunc(cells[1:], func(cell []byte) bool { return len(cell) == 0 })
	cells = cells[:1+len(rest)]
	switch {
	case lacksSource:
		return slices.Insert(cells, 0, nil), nil
	case gapped && len(cells) == 2 && !r.relations[string(cells[1])]:
		return slices.Insert(cells, 1, nil), nil
	}
	return cells, nil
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
	cells, err := r.split(text)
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
	if cells = r.withoutMissing(cells, line); cells == nil {
		return nil
	}
	if err := r.checkCells(cells); err != nil {
		return err
	}
	u := r.in.Builder.Node(cells[0])
	if len(cells) == 1 {
		if bytes.IndexByte(textio.Trim(text), ' ') >= 0 {
			r.spacedNodes = append(r.spacedNodes, numberedLine{line, bytes.Clone(text)})
		}
		return nil
	}
	remember(r.sources, cells[0])
	remember(r.relations, cells[1])
	if len(cells[1]) == 0 && r.unrelated[string(cells[2])] == 0 {
		r.unrelated[string(cells[2])] = line
	}
	for _, target := range cells[2:] {
		if err := r.in.Edge(u, r.in.Builder.Node(target), nil, line); err != nil {
			return err
		}
	}
	return nil
}

// withoutMissing applies --skip-missing-ends to a row, in which each target makes a record. It returns nil if none is left.
func (r *sifReader) withoutMissing(cells [][]byte, line int) [][]byte {
	targets := cells[min(2, len(cells)):]
	if !r.in.Options.SkipMissingEnds {
		if intake.IsMissingEnd(cells[0]) {
			r.missing.See(cells[0], line)
		} else if at := slices.IndexFunc(targets, intake.IsMissingEnd); at >= 0 {
			r.missing.See(targets[at], line)
		}
		return cells
	}
	lacksSource := intake.IsMissingEnd(cells[0])
	if len(cells) == 1 && !lacksSource {
		return cells
	}
	kept := slices.DeleteFunc(targets, func(target []byte) bool { return lacksSource || intake.IsMissingEnd(target) })
	for range max(len(targets), 1) - len(kept) {
		r.in.Skip(intake.ForMissingEnd, line)
	}
	if len(kept) == 0 {
		return nil
	}
	return cells[:2+len(kept)]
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
		return wording.Errorf("the first cell is empty, so the line has no source; mend it, %s", intake.OrSkipMissingEnds)
	case len(cells) == 2:
		return wording.Errorf("the line has two cells, but SIF needs a node, a relation and a target; mend it, "+asTable+" if the file lists pairs of nodes, %s", intake.OrSkipMissingEnds)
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
	for _, target := range slices.Sorted(maps.Keys(r.unrelated)) {
		if r.relations[target] {
			return textio.OnLine(r.unrelated[target], wording.Errorf("the line has the relation %s and no target; mend or delete it", wording.Excerpt(target)))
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
