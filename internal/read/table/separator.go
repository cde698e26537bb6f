package table

import (
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// chooseSeparator picks the separator under which most rows are edges. The note is empty unless the choice is a guess.
func chooseSeparator(rows []row) (sep textio.Separator, note wording.Text) {
	spaced := splitRows(rows, textio.Spaces)
	best, bestScore, rival := textio.Spaces, -1, textio.Spaces
	for _, sep := range textio.Separators[:len(textio.Separators)-1] {
		cells := splitRows(rows, sep)
		if cells.count(isSplit) == len(rows) {
			rival = sep
		}
		if score := cells.score(); score > bestScore && !splitsTooLittle(cells, spaced) {
			best, bestScore = sep, score
		}
	}
	// A file that one mark splits throughout is delimited by it, unless spaces
	// make an edge of every row, and not by closing up a missing cell.
	splitThroughout := splitRows(rows, best).count(isSplit) == len(rows)
	if spaced.score() > bestScore && (!splitThroughout || spaced.count(isEdge) == len(rows) && spaced.isEven()) {
		best = textio.Spaces
	}
	if best == textio.Spaces || bestScore <= 0 {
		if mark, ok := overrulingMark(rows, spaced); ok {
			return mark, note
		}
	}
	if best != textio.Spaces {
		best = betterMark(rows, best)
	}
	if best == textio.Spaces && rival != textio.Spaces && !spaced.allNumbers() {
		note = wording.Textf("Lines were split at spaces, though each also holds a %s; --separator %[1]s splits there.", rival)
	}
	return best, note
}

// marks are the separators other than spaces, in order of how seldom labels hold them.
var marks = []textio.Separator{textio.Tab, textio.Semicolon, textio.Comma, textio.Pipe, textio.DoubleColon}

// sharing is how much the first two columns have in common, which they have only if the rows were split rightly.
func sharing(t table) float64 { return overlap(profileOf(nil, t, 0), profileOf(nil, t, 1)) }

// betterMark keeps one bad weight from deciding between marks, as it would in rows such as "a;b;2,5".
func betterMark(rows []row, best textio.Separator) textio.Separator {
	cells := splitRows(rows, best)
	for _, sep := range marks {
		isInsideEnd := cells.mostly(0, func(cell string) bool { return strings.Contains(cell, sep.Mark()) })
		if sep == best || !isInsideEnd {
			continue
		}
		if marked := splitRows(rows, sep); marked.count(isSplit) == len(rows) && sharing(marked) > sharing(cells) {
			return sep
		}
	}
	return best
}

// overrulingMark returns a mark that splits every row and gives a better table than spaces do, as in
// "1,2,2024-01-31 10:00", where the space is part of a cell.
func overrulingMark(rows []row, spaced table) (textio.Separator, bool) {
	for _, sep := range marks {
		marked := splitRows(rows, sep)
		if marked.count(isSplit) < len(rows) {
			continue
		}
		holdsMark := func(column int) bool {
			return spaced.mostly(column, func(cell string) bool { return strings.Contains(cell, sep.Mark()) })
		}
		switch {
		case spaced.count(isSplit) == 0:
			return sep, true
		case !holdsMark(0) && !holdsMark(1): // Spaces take tabs too, and a later comma may be decimal.
		case marked.count(hasNumberEnds) == len(rows), sharing(marked) > sharing(spaced):
			return sep, true
		case holdsMark(0) != holdsMark(1) && marked.isEven() && spaced.width() == 2 && (sep == textio.Comma || sep == textio.Semicolon):
			return sep, true
		}
	}
	return 0, false
}

func hasBothEnds(cells []string) bool { return isSplit(cells) && cells[0] != "" && cells[1] != "" }

func isSplit(cells []string) bool { return len(cells) >= 2 }

func isEdge(cells []string) bool {
	return hasBothEnds(cells) && (len(cells) == 2 || mayBeWeight(cells[2]))
}

// mayBeWeight allows for either decimal mark, and for the other between thousands.
func mayBeWeight(cell string) bool {
	return intake.IsCommaNumber(cell) || cell == missingValue ||
		strings.Contains(cell, ".") && strings.Trim(cell, "0123456789.,") == "" && intake.IsCommaNumber(strings.ReplaceAll(cell, ".", ""))
}

func (t table) score() int { return t.count(isSplit) + t.count(isEdge) }

// splitsTooLittle reports whether a mark only seems to be the separator, as in
// "a b 0,5" or "1 2<tab>3": spaces find plain numbers or a weighted edge in
// every row, and the mark leaves some of those cells joined.
func splitsTooLittle(marked, spaced table) bool {
	numeric, joined := spaced.allNumbers(), false
	if numeric && spaced.isEven() && isSplit(spaced[0]) && !marked.allNumbers() {
		return true
	}
	if numeric && marked.hasEnd(func(label string) bool { return strings.Contains(label, " ") }) && intake.Every(spaced, isSplit) {
		return true
	}
	for i, cells := range spaced {
		if len(cells) < 3 || !isEdge(cells) || strings.ContainsAny(cells[0]+cells[1], ",;") {
			return false
		}
		joined = joined || len(marked[i]) < len(cells) && (numeric || len(marked[i]) == 2 && len(cells) == 3)
	}
	return joined
}
