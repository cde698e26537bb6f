package intake

import (
	"bytes"
	"cmp"

	"github.com/seedcut/seedcut/internal/wording"
)

// IsMissingEnd reports whether a label is empty, or is how some program writes a missing value. Case counts, since Na is
// an element and Nan a name.
func IsMissingEnd(label []byte) bool {
	switch string(bytes.TrimSpace(label)) {
	case "", "NA", "<NA>", "N/A", "n/a", "#N/A", "#NA", "NaN", "nan", "-nan", "NaT", "null", "Null", "NULL", "(null)", "None", `\N`:
		return true
	}
	return false
}

// Skip is a reason to leave a row out.
type Skip int

// The reasons. Kept stands for none.
const (
	Kept Skip = iota
	ForBadWeight
	ForNegativeWeight
	ForMissingEnd
	skipReasons
)

// Skipped counts the rows that were left out, by reason.
type Skipped [skipReasons]Sightings

// Add takes in what was skipped later in the file.
func (s *Skipped) Add(later *Skipped) {
	for why := range s {
		s[why].Add(later[why])
	}
}

// Skip counts a record that is left out, for the report and for the note that [Input.Finish] makes.
func (in *Input) Skip(why Skip, line int) {
	if in.Result.Skipped[why].Count == 0 && in.Place != nil {
		in.firstPlaces[why] = in.Place(line)
	}
	in.Result.Records++
	in.Result.Skipped[why].See(line)
}

func (in *Input) noteSkipped() {
	note := func(why Skip, noun, format string) {
		seen := in.Result.Skipped[why]
		if place := in.firstPlaces[why]; place != "" {
			in.Notef(format, seen.At(noun, place))
		} else {
			in.NoteAny(seen, noun, format)
		}
	}
	unit := "edge"
	if in.CountsLines {
		unit = "line"
	}
	note(ForBadWeight, unit, "Skipped %s with a bad weight, as --skip-bad-weights asks.")
	note(ForNegativeWeight, unit, "Dropped %s with a negative weight, which is below --min-weight; the nodes stay.")
	note(ForMissingEnd, "row", "Skipped %s with a missing end, as --skip-missing-ends asks.")
}

// MissingLabels counts the rows in which a word for a missing value was read as a node.
type MissingLabels struct {
	rows  Sightings
	first string
}

// See counts a row with such a label.
func (m *MissingLabels) See(label []byte, line int) {
	if m.rows.Count == 0 {
		m.first = string(label)
	}
	m.rows.See(line)
}

// Add takes in what was seen later in the file.
func (m *MissingLabels) Add(later MissingLabels) {
	m.first = cmp.Or(m.first, later.first)
	m.rows.Add(later.rows)
}

// Note speaks of the rows, if there are any. The noun is the format's word for one.
func (m *MissingLabels) Note(in *Input, noun string) {
	if m.rows.Count > 0 {
		in.Notef("On %s, %s was read as a node's label; if it stands for a missing value, --skip-missing-ends drops those rows.", m.rows.Of(noun), m.first)
	}
}

// OrSkipMissingEnds ends the refusal of a row that lacks an end.
const OrSkipMissingEnds wording.Phrase = "or drop such rows with --skip-missing-ends"
