package lists

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// tableSample is how many lines are held to tell whether a seed list is a table, and which column has the seeds.
const tableSample = 1000

// seedNames head a column of seeds, beside [intake.NodeNames].
var seedNames = strings.Fields("gene genes geneid geneids genename genenames genesymbol genesymbols genelist symbol symbols hgncsymbol " +
	"ensembl ensemblid ensemblgeneid entrez entrezid protein proteins proteinid uniprot uniprotid " +
	"user users userid item items itemid ids nodeids seedid names labels")

// seedTable is the top of a list, cut into cells.
type seedTable struct {
	SetReader
	sep   textio.Separator
	names []string // nil if there is no header
	rows  [][]string
	width int
	// seeds and weights are columns. Weights is -1 if there are none.
	seeds, weights int
	numbers        table.WeightColumn
}

func cellAt(row []string, column int) string {
	if column < len(row) {
		return row[column]
	}
	return ""
}

func (r SetReader) columnsGiven() bool { return r.Column != "" || r.WeightColumn != "" }

func (r SetReader) isSeedName(cell string) bool {
	key := intake.ColumnKey(cell)
	return (slices.Contains(seedNames, key) || slices.Contains(intake.NodeNames, key)) && !r.IsLabel(cell)
}

// mayOpenTable reports whether the lines below this first one must be seen before it can be read.
func (r SetReader) mayOpenTable(line []byte) bool {
	if r.columnsGiven() {
		return true
	}
	_, known := r.split(line)
	for _, sep := range textio.Separators {
		cells := textio.Strings(line, sep)
		if len(cells) > 1 && (known == 0 || cells[0] == "" || slices.ContainsFunc(cells, r.isSeedName)) {
			return true
		}
	}
	text := string(textio.Trim(line))
	return known == 0 && (isDefaultName(text) || slices.Contains(seedNames, intake.ColumnKey(strings.Trim(text, `",;`))))
}

// isDefaultName reports whether line is the header that R or pandas give a vector.
func isDefaultName(line string) bool {
	return slices.Contains([]string{`"x"`, "x", `"V1"`, "0"}, line)
}

// cutTable cuts lines at the separator that suits them best, and settles whether the first is a header.
func (r SetReader) cutTable(lines []listLine) *seedTable {
	var best *seedTable
	most := -1
	for _, sep := range textio.Separators {
		t := &seedTable{SetReader: r, sep: sep, weights: -1}
		for _, line := range lines {
			row := textio.Strings(line.text, sep)
			t.rows, t.width = append(t.rows, row), max(t.width, len(row))
		}
		// Labels show the separator. Where there are none, the one that cuts at all gives the clearer error.
		merit := 0
		if t.width > 1 && sep != textio.Spaces {
			merit++
		}
		for column := range t.width {
			merit += 2 * t.labelsIn(column)
		}
		if merit > most {
			best, most = t, merit
		}
		if sep != textio.Spaces && len(t.rows[0]) > 1 && merit > 1 {
			break
		}
	}
	if first, below := best.rows[0], best.rows[1:]; best.isHeader(first, below, lines[0].text) {
		best.names, best.rows = first, below
		if lacksRowNames(first, below) {
			best.names = append([]string{""}, first...)
		}
	}
	return best
}

// lacksRowNames reports whether a header is one cell short, as R's write.table leaves it.
func lacksRowNames(names []string, rows [][]string) bool {
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(row []string) bool { return len(row) != len(names)+1 })
}

// isHeader wants evidence, since a first row with no label may as well hold misspelt seeds.
func (t *seedTable) isHeader(first []string, below [][]string, line []byte) bool {
	known := header.Known{Asked: []string{t.Column, t.WeightColumn}, IsLabel: t.isLabelCell}
	if len(below) == 0 {
		return header.Guess(first, nil, known) > header.None
	}
	shift := 0
	if lacksRowNames(first, below) {
		shift = 1
	}
	text := string(textio.Trim(line))
	// Above numbers, 0 may be a node that is missing; and a bare x may be one anywhere but above row names.
	known.CountIsOdd = text == "0" && !t.IsLabel(text) && !holdsFigures(below, 0)
	isVectorName := isDefaultName(text) && text != "0" && (text != "x" || shift == 1)
	fits := t.sep != textio.Spaces || len(first)+shift == t.width && len(below[0]) == t.width
	known.Usual = func(labelled bool) header.Sign {
		for i, name := range first {
			if isVectorName && !labelled || fits && t.isSeedName(name) && (!labelled || holdsFigures(below, i+shift)) {
				return header.Named
			}
		}
		return header.None
	}
	known.Measures = func(i int) bool {
		return holdsFigures(below, i+shift) && (t.holdsOtherThanLabels(below, i+shift) || t.WeightColumn == strconv.Itoa(i+shift+1))
	}
	return header.Guess(first, below, known) > header.None
}

func (r SetReader) isLabelCell(_ int, cell string) bool { return r.IsLabel(cell) }

func isFigure(cell string) bool { return intake.IsCommaNumber(cell) || header.IsGap(cell) }

// holdsFigures reports whether a column has numbers, and nothing else but gaps.
func holdsFigures(rows [][]string, column int) bool {
	return !slices.ContainsFunc(rows, func(row []string) bool { return !isFigure(cellAt(row, column)) }) &&
		slices.ContainsFunc(rows, func(row []string) bool { return !header.IsGap(cellAt(row, column)) })
}

// holdsOtherThanLabels reports whether most rows have a cell in the column that is no label.
func (r SetReader) holdsOtherThanLabels(rows [][]string, column int) bool {
	others := intake.Count(rows, func(row []string) bool {
		cell := cellAt(row, column)
		return cell != "" && !r.IsLabel(cell)
	})
	return 2*others > len(rows)
}

// labelsIn counts the distinct labels of the graph in a column.
func (t *seedTable) labelsIn(column int) int {
	found := map[string]bool{}
	for _, row := range t.rows {
		if labels, known := t.resolve([]string{t.idAt(row, column, "")}); known == 1 {
			found[labels[0]] = true
		}
	}
	return len(found)
}

// idAt returns a cell, respelt if its column is meant for nodes.
func (t *seedTable) idAt(row []string, column int, prefix string) string {
	if column == 0 || idRank(cellAt(t.names, column)) != noID || t.Column != "" {
		return t.respell(prefix, cellAt(row, column))
	}
	return cellAt(row, column)
}

// numbersRows reports whether a column counts the rows from 0 or from 1.
func (t *seedTable) numbersRows(column int) bool {
	for from := range 2 {
		counts := true
		for i, row := range t.rows {
			counts = counts && cellAt(row, column) == strconv.Itoa(from+i)
		}
		if counts {
			return true
		}
	}
	return false
}

// holdsFractions reports whether a column is one of measurements, a few of which may spell a label by chance.
func (t *seedTable) holdsFractions(column int) bool {
	return holdsFigures(t.rows, column) && slices.ContainsFunc(t.rows, func(row []string) bool {
		cell := t.idAt(row, column, "")
		return strings.ContainsAny(cell, ".,") && !t.IsLabel(cell)
	})
}

// choose settles the columns.
func (t *seedTable) choose() (err error) {
	if len(t.rows) == 0 {
		return errNoSeedRows
	}
	if t.WeightColumn != "" {
		if t.weights, err = t.columnNamed("--seed-weight-column", t.WeightColumn); err != nil {
			return err
		}
	}
	if t.Column == "" {
		t.seeds, err = t.likelyColumn()
		return err
	}
	t.seeds, err = t.columnNamed("--seed-column", t.Column)
	if err == nil && t.seeds == t.weights {
		return wording.Errorf("--seed-column and --seed-weight-column name the same column; give two different ones")
	}
	return err
}

func (t *seedTable) columnNamed(flag wording.Phrase, name string) (int, error) {
	column := header.Find(t.names, name)
	if header.IsPosition(name) {
		position, _ := strconv.Atoi(name)
		column = position - 1
	}
	switch {
	case column >= 0 && column < t.width:
		return column, nil
	case t.names == nil:
		return 0, wording.Errorf("there is no column %q, and the first row is %.40q; give %s a name in that row, or a number from 1 to %d",
			name, t.rows[0][:min(len(t.rows[0]), maxOffered)], flag, t.width)
	}
	return 0, wording.Errorf("there is no column %q; give %s one of %.40q, or a number from 1 to %d", name, flag, t.names, t.width)
}

// likelyColumn returns the one column that the graph's labels point to.
func (t *seedTable) likelyColumn() (int, error) {
	if t.width == 1 && t.weights < 0 {
		return 0, nil
	}
	counts := make([]int, t.width)
	for column := range counts {
		isOnlyChoice := t.width == 2 && t.weights == 1 && t.isSeedName(cellAt(t.names, 0))
		isIndex := column == 0 && t.numbersRows(0) && !isOnlyChoice
		if column != t.weights && !isIndex && !t.holdsFractions(column) {
			counts[column] = t.labelsIn(column)
		}
	}
	t.preferLabels(counts)
	var likely, named []int
	most := slices.Max(counts)
	for column, count := range counts {
		if 2*count < most || count == 0 {
			continue
		}
		likely = append(likely, column)
		if t.isSeedName(cellAt(t.names, column)) {
			named = append(named, column)
		}
	}
	if len(named) == 1 {
		return named[0], nil
	}
	// Any column of small integers names nodes of a numbered graph, so it does not outweigh one that is headed as seeds.
	if len(likely) == 1 && (!holdsFigures(t.rows, likely[0]) || !t.hasOtherIDs(likely[0])) {
		return likely[0], nil
	}
	return 0, t.unclear()
}

// preferLabels clears the counts of the columns that hold names, if a column of labels finds about as many nodes.
func (t *seedTable) preferLabels(counts []int) {
	if t.IsName == nil {
		return
	}
	byLabel := slices.Clone(counts)
	for column := range byLabel {
		if slices.ContainsFunc(t.rows, func(row []string) bool { return t.IsName(cellAt(row, column)) }) {
			byLabel[column] = 0
		}
	}
	if 10*slices.Max(byLabel) >= 9*slices.Max(counts) {
		copy(counts, byLabel)
	}
}

// hasOtherIDs reports whether another column than this one looks meant for the seeds.
func (t *seedTable) hasOtherIDs(chosen int) bool {
	for column := range t.width {
		if column == chosen || column == t.weights {
			continue
		}
		rowNames := column == 0 && !holdsFigures(t.rows, 0)
		countsFirst := column == 0 && t.numbersRows(0) && t.WeightColumn == "" && t.names != nil && t.names[0] != "" && t.isSeedName(t.names[0])
		if rowNames || countsFirst || t.isSeedName(cellAt(t.names, column)) {
			return true
		}
	}
	return false
}

// maxOffered is how many columns an error lists.
const maxOffered = 12

// unclear refuses the table, with a flag to paste for each column that could be meant.
func (t *seedTable) unclear() error {
	var offers []wording.Text
	for column := range t.width {
		if count := t.labelsIn(column); count > 0 && column != t.weights && len(offers) < maxOffered {
			offers = append(offers, wording.Textf("--seed-column %s  (starts with %s; %d of %d rows name distinct nodes)",
				t.flagValue(column), wording.Excerpt(cellAt(t.rows[0], column)), count, len(t.rows)))
		}
	}
	if len(offers) == 0 {
		return wording.Errorf("no column names a node of the graph in the first %d rows, which start with %.40q; "+
			"check that the table and the graph use the same kind of id, or name the column with --seed-column",
			len(t.rows), t.rows[0][:min(len(t.rows[0]), maxOffered)])
	}
	return wording.Errorf("it is unclear which column holds the seeds; add one of these, and --seed-weight-column if another holds their weights:\n  %s",
		wording.Join(offers, "\n  "))
}

// flagValue names a column so that it can be pasted into a shell.
func (t *seedTable) flagValue(column int) string {
	name := cellAt(t.names, column)
	if plainWord.MatchString(name) && header.Find(t.names, name) == column {
		return name
	}
	return strconv.Itoa(column + 1)
}
