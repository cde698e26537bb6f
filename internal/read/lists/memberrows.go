package lists

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/textio"
)

// memberRows reads what cluster writes in CSV or TSV, below its header on the given line. Each header starts a cluster.
func (r SetReader) memberRows(rows *csv.Reader, header []string, line int, yield func(Result) bool) error {
	const node, conductance = 1, 4 // as in memberHeader
	result, via := Result{Line: line}, slices.Index(header, "via")
	for {
		cells, err := rows.Read()
		bad, malformed := errors.AsType[*csv.ParseError](err)
		switch {
		case malformed:
			return &textio.LineError{Line: line + bad.StartLine, Err: errMemberRow}
		case errors.Is(err, io.EOF):
			if result.Members != nil {
				yield(result)
			}
			return nil
		case err != nil:
			return err
		}
		at, _ := rows.FieldPos(0)
		switch {
		case strings.Join(cells, "") == "":
		case isMemberHeader(cells):
			if result.Members != nil && !yield(result) {
				return nil
			}
			result, via = Result{Line: line + at}, slices.Index(cells, "via")
		case len(cells) <= max(conductance, via) || cells[node] == "":
			return &textio.LineError{Line: line + at, Err: errMemberRow}
		default:
			result.Members = append(result.Members, r.unguard(cells[node]))
			result.Conductance, _ = strconv.ParseFloat(strings.Replace(cells[conductance], ",", ".", 1), 64) // It only serves a note.
			result.Via = r.addVia(result.Via, cells, via)
		}
	}
}

// addVia adds the labels in the column via of a row, if it has that column. Rows may repeat them.
func (r SetReader) addVia(labels, cells []string, via int) []string {
	switch {
	case via < 0:
		return nil
	case labels == nil:
		labels = []string{}
	}
	return append(labels, r.resultList(cells[via])...)
}

var errMemberRow = errors.New("the row is cut short or is no member of a cluster; run seedcut cluster again, or delete the row")

func isMemberHeader(cells []string) bool {
	return len(cells) > 0 && cells[0] == "rank" && strings.HasPrefix(strings.Join(cells, ","), memberHeader)
}
