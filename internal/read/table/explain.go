package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

var (
	errOneEnd       = wording.Errorf("the table has a weight but not two columns of nodes; add the one that is missing, or choose them with %s", endsRemedy)
	errOblongMatrix = wording.Errorf("this looks like a matrix, but its rows and columns do not name the same nodes; "+
		"if they are two kinds of node, give --bipartite, and if each row is an edge, choose its ends with %s", endsRemedy)
)

// A refusal shows so many columns, and so many values of each.
const shownColumns, shownValues = 30, 3

// refuse shows the columns, and the flags for each of the likeliest readings.
func (c *choice) refuse(readings []ends) error {
	var text strings.Builder
	text.WriteString("it is not clear which columns hold the two ends of an edge. The columns are:")
	for _, p := range c.profiles[:min(len(c.profiles), shownColumns)] {
		fmt.Fprintf(&text, "\n  %2d  %s", p.position+1, p.summary())
	}
	if rest := max(len(c.header), c.rows.width()) - shownColumns; rest > 0 {
		fmt.Fprintf(&text, "\n      and %d more", rest)
	}
	var remedies []remedy
	for _, e := range readings {
		if len(readings) == 1 || c.header != nil || !e.spansUnlike() || e.source.rises() {
			remedies = append(remedies, c.remediesFor(e)...)
		}
	}
	if c.header == nil && c.rows.isEven() && len(c.profiles) > widestEdge {
		remedies = append(remedies, asAdjacencyList, asMatrix)
	}
	return offering(wording.Errorf("%s\nAny two can be chosen with %s.", text.String(), endsRemedy), remedies...)
}

// refuseLoneEnd fails if the header names one end of an edge, and no other column can hold nodes.
func (c *choice) refuseLoneEnd() error {
	source, target := classicEnds(c.header)
	lone, missing := source, "target"
	if source < 0 {
		lone, missing = target, "source"
	}
	isPartner := func(p *profile) bool { return p.position != lone && p.mayHoldNodes(true) }
	if lone < 0 || slices.ContainsFunc(c.profiles, isPartner) {
		return nil
	}
	return wording.Errorf("the table has the column %s but no %s, and no other column looks like nodes; add the one that is missing, or choose the two with %s",
		wording.Excerpt(c.header[lone]), missing, endsRemedy)
}

// refuseUnnamed refuses a wide table with no header, in which nothing says what the further columns are.
func (c *choice) refuseUnnamed() error {
	if ranked := c.candidates(); len(ranked) > 0 {
		return c.refuse(settle(ranked))
	}
	return c.refuse([]ends{{source: c.profiles[0], target: c.profiles[1]}})
}

func (p *profile) summary() string {
	var values []string
	for _, cell := range p.cells {
		if quoted := fmt.Sprintf("%.24q", cell); cell != "" && len(values) < shownValues && !slices.Contains(values, quoted) {
			values = append(values, quoted)
		}
	}
	if values == nil {
		values = []string{"no values"}
	}
	if p.heading == "" {
		return strings.Join(values, ", ")
	}
	return wording.Excerpt(p.heading) + ": " + strings.Join(values, ", ")
}

// remediesFor spells a reading so that a shell takes it as it stands.
func (c *choice) remediesFor(e ends) []remedy {
	source, target := strconv.Itoa(e.source.position+1), strconv.Itoa(e.target.position+1)
	plain := remedy{
		flags: wording.Textf("--source-column %s --target-column %s", c.argument(e.source), c.argument(e.target)),
		apply: func(o *intake.Options) { o.SourceColumn, o.TargetColumn = source, target },
	}
	remedies := []remedy{plain}
	if !c.opts.HasSides() && e.mayBeTwoKinds() {
		remedies = []remedy{plain.with("--bipartite", func(o *intake.Options) { o.Bipartite = true })}
		if len(c.rows) >= SampleRows-maxTitles { // The start of a sorted file of one kind looks the same.
			remedies = append(remedies, plain)
		}
	}
	// Chosen ends leave a wide table with no header unweighted.
	isPlain := c.header == nil && e.source.position == 0 && e.target.position == 1 && len(c.profiles) > 3
	if isPlain && !c.opts.NoWeights && c.profiles[2].isNumeric() && !c.profiles[2].holdsCodes() && !c.profiles[2].mostly(intake.IsTimestamp) {
		remedies = append(remedies, remedies[0].with("--weight-column 3", func(o *intake.Options) { o.WeightColumn = "3" }))
	}
	return remedies
}

// argument names a column, or numbers it if its name is ambiguous or needs more than plain quotes.
func (c *choice) argument(p *profile) string {
	isPlain := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_.:", r) }
	isQuotable := func(r rune) bool { return isPlain(r) || strings.ContainsRune(" -()/#~", r) }
	letters := []rune(p.heading)
	switch {
	case p.heading == "" || intake.IsNumber(p.heading) || intake.FindName(c.header, p.heading) != p.position || !intake.Every(letters, isQuotable):
		return strconv.Itoa(p.position + 1)
	case intake.Every(letters, isPlain):
		return p.heading
	}
	return `"` + p.heading + `"`
}

// endsInWords names the two columns that were chosen, to follow the word "columns".
func (c *choice) endsInWords() string {
	if c.header == nil || c.profile(c.source).heading == "" {
		return fmt.Sprintf("%d and %d", c.source+1, c.target+1)
	}
	return fmt.Sprintf("%s and %s", wording.Excerpt(c.profile(c.source).heading), wording.Excerpt(c.profile(c.target).heading))
}

func (c *choice) doubtEnds(reason string) {
	c.guessedEnds = false // The doubt names them.
	c.doubtf("Check the reading: columns %s were taken for an edge's ends, but %s; %s choose others.",
		c.endsInWords(), reason, endsRemedy)
}

// doubtKinds speaks up if the header names two kinds of id that have values in common, such as user 3 and film 3.
func (c *choice) doubtKinds() {
	a, b := c.profile(c.source), c.profile(c.target)
	if c.opts.HasSides() || a.name.has(kinWords) || b.name.has(kinWords) {
		return
	}
	twoKinds := a.name.kind() != "" && b.name.kind() != "" && a.name.kind() != b.name.kind()
	twoIDs := a.name.isID() && b.name.isID() && namedPair(a, b, nil).pairing == unpaired && (a.name.kind() == "" || a.name.kind() != b.name.kind())
	// A sample of a long file cannot show that two sets of numbers never meet.
	mayMeet := shared(a, b) > 0 || a.kind == integers && b.kind == integers && len(c.rows) >= SampleRows-maxTitles
	if (twoKinds && (a.kind == integers || a.name.isID()) || twoIDs) && mayMeet {
		c.guessedEnds = false
		c.doubtf("Check the reading: columns %s look like two kinds of id, but equal ids were read as one node; --bipartite keeps them apart.",
			c.endsInWords())
	}
}

// routineNote says in one sentence all that was chosen without doubt. It is empty if nothing could surprise.
func (c *choice) routineNote() wording.Text {
	weighting := c.weighting
	if c.opts.Unweighted {
		weighting = ""
	}
	namesEnds := c.guessedEnds && max(len(c.header), c.rows.width()) > 2
	switch {
	case namesEnds && weighting != "":
		return wording.Textf("Columns %s are the ends, and %s; --source-column, --target-column and --weight-column choose others.", c.endsInWords(), weighting)
	case namesEnds:
		return wording.Textf("Columns %s are the ends; %s choose others.", c.endsInWords(), endsRemedy)
	case weighting == "":
		return wording.Text{}
	case c.weight < 0:
		return wording.Textf("%s; --weight-column takes weights from a column.", sentence(weighting))
	}
	return wording.Textf("%s; --weight-column chooses another weight, and --unweighted none.", sentence(weighting))
}

func sentence(clause string) string {
	if clause[0] == '"' {
		return "Column " + clause
	}
	return strings.ToUpper(clause[:1]) + clause[1:]
}

// prefixes returns what goes before the labels of each end, to keep kinds of id apart.
func (c *choice) prefixes(in *intake.Input) ([2]string, error) {
	return c.opts.Sides(in.Builder, c.profile(c.source).heading, c.profile(c.target).heading)
}

// doubtFloats speaks up if the two ends spell their numbers so differently that they cannot name the same nodes.
func (c *choice) doubtFloats() {
	isWholeFloat := func(label string) bool {
		whole, ok := strings.CutSuffix(label, ".0")
		return ok && intake.IsWholeNumber(whole)
	}
	for _, ends := range [][2]int{{c.source, c.target}, {c.target, c.source}} {
		if c.rows.columnIs(ends[0], isWholeFloat) && c.rows.columnIs(ends[1], intake.IsWholeNumber) && !c.opts.Bipartite && c.opts.SourceType == c.opts.TargetType {
			c.doubtf(
				"Column %d writes its nodes like 17.0 and column %d like 17, which are different labels; if they are the same nodes, save both as integers.",
				ends[0]+1, ends[1]+1)
		}
	}
}

// tell puts the choice and its notes in the result. The fallback is a note for when there is no routine one.
func (c *choice) tell(in *intake.Input, weighted bool, fallback wording.Text) {
	r := &in.Result
	heading := func(column int) string { return table{c.header}.column(column)[0] }
	r.SourceColumn, r.SourceName = c.source+1, heading(c.source)
	r.TargetColumn, r.TargetName = c.target+1, heading(c.target)
	if weighted {
		r.WeightColumn, r.WeightName = c.weight+1, heading(c.weight)
	}
	if c.direction != nil {
		r.DirectionColumn, r.DirectionWords = c.direction.Position+1, c.direction.words
	}
	routine := c.routineNote()
	if routine.IsZero() {
		routine = fallback
	}
	in.Note(routine)
	for _, doubt := range c.doubts {
		in.Note(doubt)
	}
	if weighted {
		in.Note(c.weightDoubt)
	}
}

func (c *choice) doubtf(format string, args ...any) {
	c.doubts = append(c.doubts, wording.Textf(format, args...))
}
