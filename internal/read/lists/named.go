package lists

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// Naming is a layout in which each line starts with the name of its set. Its value is the number of cells before the members.
type Naming int

// The layouts: none, SNAP's .circles, and GMT, which has a description after the name.
const (
	Unnamed Naming = iota
	Circles
	GMT
)

// NamingOf returns the layout that a file's name declares.
func NamingOf(file string) Naming {
	file = strings.ToLower(file)
	for slices.Contains([]string{".gz", ".bz2", ".zst", ".xz", ".zip", ".txt"}, path.Ext(file)) {
		file = strings.TrimSuffix(file, path.Ext(file))
	}
	return map[string]Naming{".circles": Circles, ".gmt": GMT}[path.Ext(file)]
}

var circleName = regexp.MustCompile(`^circle\d+$`)

// namingShown returns the layout that a first line shows. An unknown first cell is not enough: it may be a misspelt node.
func (r SetReader) namingShown(line []byte) Naming {
	cells := textio.Strings(line, textio.Tab)
	if len(cells) < 2 || r.IsLabel(cells[0]) {
		return Unnamed
	}
	described := isAddress([]byte(cells[1])) || cells[1] == "na"
	switch {
	case described && len(cells) > 2 && !r.IsLabel(cells[1]):
		return GMT
	case circleName.MatchString(cells[0]):
		return Circles
	}
	return Unnamed
}

// sendNamed reads a line of a file that names its sets.
func (s *setStream) sendNamed(number int, line []byte) bool {
	if isEmptyRow(line) || textio.IsComment(line) && !strings.Contains(string(line), "\t") {
		return true
	}
	cells := textio.Strings(line, textio.Tab)
	if cells == nil { // A description may hold a stray quote.
		cells = strings.Split(string(textio.Trim(line)), "\t")
	}
	if len(cells) == 1 && s.Naming == Circles {
		cells = strings.Fields(cells[0])
	}
	if len(cells) < int(s.Naming) && s.count == 0 {
		return s.fail(number, fmt.Errorf("%s has no tabs; a GMT line is a name, a description and the members, with tabs between them",
			wording.Excerpt(line)))
	}
	labels, _ := s.resolve(cells[min(len(cells), int(s.Naming)):])
	if len(labels) == 0 {
		s.Notef("Line %d, %s, names a set with no members, and was left out.", number, wording.Excerpt(line))
		return true
	}
	if s.count == 0 && s.Naming == GMT && s.IsLabel(cells[1]) && cells[1] != cells[0] {
		s.Notef("The second cell of a GMT line is a description, so %s on line %d was not taken for a member.",
			wording.Excerpt(cells[1]), number)
	}
	return s.send(cells[0], number, labels)
}
