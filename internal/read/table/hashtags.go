package table

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/read/textio"
)

// commentRule says which lines that start with # or % are rows.
type commentRule int

const (
	allComments commentRule = iota
	// hashtagsAreRows takes those that start with a hashtag and have the shape of an edge.
	hashtagsAreRows
	noComments
	// directives takes none, and doubts none: in a log, lines such as #close are about the file.
	directives
)

func isHashtag[T string | []byte](text T) bool {
	return len(text) > 1 && text[0] == '#' && bytes.IndexByte([]byte(" \t#%,;"), text[1]) < 0
}

// hasLaterHashtag reports whether a cell after the first starts with a hashtag, whatever the separator. Between spaces
// only the second counts, since a remark may follow it.
func hasLaterHashtag(line []byte) bool {
	if bytes.IndexByte(line[1:], '#') < 0 {
		return false
	}
	return slices.ContainsFunc(textio.Separators, func(sep textio.Separator) bool {
		cells := splitRows([]row{{text: line}}, sep)[0]
		return isSplit(cells) && slices.ContainsFunc(cells[1:], isHashtag)
	})
}

// admitHashtags lets the lines that start with a hashtag into the sample, if they may be rows: where hashtags also occur
// later in a row, or below the first row of a workbook. Whether they are is settled once the ends are known.
func (h *head) admitHashtags(isWorkbook bool) {
	isTagged := func(r row) bool { return hasLaterHashtag(r.text) }
	anyLater := slices.ContainsFunc(h.rows, isTagged) || slices.ContainsFunc(h.hashtags, isTagged)
	if !anyLater && (!isWorkbook || len(h.rows) == 0) {
		return
	}
	// Above the other rows, only what has a second hashtag is surely no comment.
	first := math.MaxInt
	if len(h.rows) > 0 {
		first = h.rows[0].line
	}
	for _, r := range h.hashtags {
		if r.line > first || isTagged(r) {
			h.rows = append(h.rows, r)
		}
	}
	slices.SortFunc(h.rows, func(a, b row) int { return cmp.Compare(a.line, b.line) })
}

// endsInHashtag reports whether some row has a hashtag at an end that does not start the line.
func (l *layout) endsInHashtag(rows table) bool {
	return slices.ContainsFunc([]int{l.source, l.target}, func(end int) bool {
		return end > 0 && slices.ContainsFunc(rows.column(end), isHashtag)
	})
}

// skipsComment reports whether a line that starts with # or % is a comment. It keeps one that could be an edge.
func (b *batch) skipsComment(text []byte, line int) bool {
	switch {
	case b.comments == noComments:
		return false
	case b.comments == directives || line <= b.headerLine || !b.hidesEdge(text):
		return true
	case !isHashtag(text):
	case b.comments == hashtagsAreRows:
		return false
	default:
		b.tally.hidden = append(b.tally.hidden, row{line, bytes.Clone(text)})
		cells, _ := b.split(text)
		b.noticeHashtags(cells)
	}
	b.tally.hiddenEdges.See(line)
	return true
}

// hidesEdge reports whether a comment has the shape of an edge from a label like #tag.
func (b *batch) hidesEdge(comment []byte) bool {
	if len(comment) < 2 || bytes.IndexByte([]byte(" \t#%"), comment[1]) >= 0 {
		return false
	}
	if b.weightKey != "" {
		comment, _ = cutDict(comment, b.sep)
	}
	cells, err := b.split(comment)
	return err == nil && len(cells) >= 2 && len(cells) <= b.width && (!hasCell(cells, b.weight) || mayBeWeight(string(cells[b.weight])))
}

func (b *batch) noticeHashtags(cells [][]byte) {
	for _, end := range [2]int{b.source, b.target} {
		if end > 0 && end < len(cells) && isHashtag(cells[end]) {
			b.tally.hashtagEnds = true
		}
	}
}
