package lists

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/wording"
)

// maxResultTitles is how many lines may stand above the header.
const maxResultTitles = 20

// resultRows reads results in CSV or TSV. It cannot share the reader of edge tables, for which a row that starts with
// # is a comment.
func (r SetReader) resultRows(in *bufio.Reader, line int, need Need, yield func(Result) bool) error {
	header, sep, line, err := findResultHeader(in, line, need)
	if err != nil {
		return err
	}
	end := &lastByte{r: in}
	rows := csv.NewReader(end)
	rows.Comma, rows.FieldsPerRecord, rows.ReuseRecord, rows.TrimLeadingSpace = rune(sep), -1, true, sep != textio.Tab
	if isMemberHeader(header) {
		return r.memberRows(rows, header, line, yield)
	}
	for {
		cells, err := rows.Read()
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return &textio.LineError{Line: line + bad.StartLine, Err: errors.New(
				"the quotes of the record do not pair up, as when it is cut short; run the batch to its end, or delete this record")}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		at, _ := rows.FieldPos(0)
		var result Result
		switch names := headerIn(cells); {
		case !slices.ContainsFunc(cells, func(c string) bool { return strings.TrimSpace(c) != "" }):
			continue
		case names != nil: // The next part starts.
			header = names
			if need == WholeRecords || slices.Contains(header, "members") {
				continue
			}
			err = noMembers(slices.Contains(header, "cluster"))
		case len(cells) < len(header) && end.cutsLineAt(rows.InputOffset()):
			err = errCutShort
		default:
			result, err = r.resultRow(header, cells, need)
		}
		if result.Line = line + at; err != nil {
			return &textio.LineError{Line: result.Line, Err: err}
		}
		if !yield(result) {
			return nil
		}
	}
}

// findResultHeader reads through the header, and returns its names, separator and line.
func findResultHeader(in *bufio.Reader, first int, need Need) ([]string, textio.Separator, int, error) {
	var top string
	for line := first; line <= first+maxResultTitles; line++ {
		text, err := in.ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, 0, 0, err
		}
		if text = strings.TrimRight(text, "\n"); line == first {
			top = text
			if err := misuse(line, text, asResults); err != nil {
				return nil, 0, 0, err
			}
		}
		for _, sep := range []textio.Separator{textio.Tab, textio.Semicolon, textio.Comma, textio.Pipe, textio.Spaces} {
			cells := textio.Strings([]byte(text), sep)
			switch names := headerIn(cells); {
			case isMemberHeader(cells) && sep != textio.Spaces:
				return cells, sep, line, nil
			case names == nil:
			case sep == textio.Spaces || strings.HasPrefix(text, "| "):
				return nil, 0, 0, &textio.LineError{Line: line, Err: wording.Errorf(
					"this is a table for people to read; run the batch again with --format jsonl, json, csv or tsv")}
			case need == MembersOnly && !slices.Contains(names, "members"):
				return nil, 0, 0, &textio.LineError{Line: line, Err: noMembers(slices.Contains(names, "cluster"))}
			default:
				return names, sep, line, nil
			}
		}
	}
	return nil, 0, 0, &textio.LineError{Line: first, Err: wording.Errorf(
		"%s is not the header of a batch's results; %s, or use --sets or --partition", wording.Excerpt(top), resultsRemedy)}
}

// headerIn returns the names of the columns, or nil if the cells are not a header.
func headerIn(cells []string) []string {
	has := func(name string) bool {
		return slices.ContainsFunc(cells, func(c string) bool { return strings.EqualFold(strings.Trim(c, "\ufeff \u00a0"), name) })
	}
	if !has("seeds") && !has("size") || !has("members") && !has("conductance") || !has("seeds") && !has("members") {
		return nil
	}
	if slices.ContainsFunc(cells, intake.IsNumber) { // A record whose labels happen to be these words.
		return nil
	}
	names := make([]string, len(cells))
	for i, c := range cells {
		names[i] = string(textio.Trim([]byte(c)))
		if !strings.HasPrefix(names[i], record.AttributePrefix) { // The user's own names keep their case.
			names[i] = strings.ToLower(names[i])
		}
	}
	return names
}

func (r SetReader) resultRow(header, cells []string, need Need) (Result, error) {
	if len(cells) > len(header) && strings.TrimSpace(strings.Join(cells[len(header):], "")) != "" {
		return Result{}, fmt.Errorf("the record has %d cells and the header %d; check that no part was cut short before joining", len(cells), len(header))
	}
	row := &Row{r, header, cells}
	cell := row.cell
	figure := func(name string) float64 { // Figures only serve a note, so one that cannot be read is left out.
		x, _ := strconv.ParseFloat(strings.Replace(cell(name), ",", ".", 1), 64)
		return x
	}
	result := Result{
		Seeds: r.resultList(cell("seeds")), Members: r.resultList(cell("members")),
		Size: figure("size"), Volume: figure("volume"), Cut: figure("cut"), Conductance: figure("conductance"),
		Queries: figure("queries"), PValue: figure("p_value"),
	}
	if slices.Contains(header, "via") {
		result.Via = r.resultList(cell("via"))
	}
	if need == WholeRecords {
		result.Row = row
	}
	switch lacking := float64(len(result.Members)) < result.Size; {
	case len(result.Members) == 0 && result.Size == 0 && cell("error") != "":
		result.Failure = cell("error")
	case (lacking || len(cells) <= slices.Index(header, "via")) && len(cells) < len(header):
		return Result{}, errCutShort
	case result.Size > 0 && !slices.Contains(header, "members"):
	case len(result.Members)+len(result.Via) == 0:
		return Result{}, errors.New("the row has neither members nor an error, so it is cut short or is no record; delete it")
	case lacking && len(cell("members")) >= spreadsheetCell-1 && len([]rune(cell("members"))) <= spreadsheetCell:
		return Result{}, errors.New("a spreadsheet has cut the list of members at 32,767 characters; use the file that the batch wrote")
	}
	return result, nil
}

// spreadsheetCell is the most characters that Excel keeps in a cell.
const spreadsheetCell = 32767

// resultList splits a cell of labels, which is itself a row with semicolons.
func (r SetReader) resultList(text string) []string {
	labels := strings.Split(text, ";")
	if strings.Contains(text, `"`) {
		inner := csv.NewReader(strings.NewReader(text))
		inner.Comma = ';'
		if cells, err := inner.Read(); err == nil {
			labels = cells
		}
	}
	labels = slices.DeleteFunc(labels, func(label string) bool { return label == "" })
	for i, label := range labels {
		labels[i] = r.unguard(label)
	}
	return labels
}

// lastByte watches how a stream ends.
type lastByte struct {
	r    io.Reader
	read int64
	last byte
}

func (l *lastByte) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	if n > 0 {
		l.read, l.last = l.read+int64(n), p[n-1]
	}
	return n, err
}

// cutsLineAt reports whether a row that ends at offset had no line end.
func (l *lastByte) cutsLineAt(offset int64) bool { return offset == l.read && l.last != '\n' }
