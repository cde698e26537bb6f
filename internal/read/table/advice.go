package table

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// A remedy is flags that may get a refused table read.
type remedy struct {
	flags wording.Text
	apply func(*intake.Options)
	// when tells the user which remedy fits the file, if the flags do not.
	when string
}

var (
	asAdjacencyList = formatRemedy("adjlist", "each row is a node and its neighbours")
	asMatrix        = formatRemedy("matrix", "the rows are those of a matrix")
	asEdgeList      = formatRemedy(EdgeListName, "each row is an edge")
	asNCOL          = formatRemedy("ncol", "each row is an edge or a lone node")

	decimalRemedies = []remedy{
		{flags: wording.Textf("--decimal point"), apply: func(o *intake.Options) { o.Decimal = intake.Point }},
		{flags: wording.Textf("--decimal comma"), apply: func(o *intake.Options) { o.Decimal = intake.Comma }},
	}
)

func formatRemedy(name, when string) remedy {
	return remedy{wording.Textf("--input-format %s", name), func(o *intake.Options) { o.Format = name }, when}
}

func (r remedy) with(flag wording.Phrase, apply func(*intake.Options)) remedy {
	return remedy{flags: wording.Textf("%v %s", r.flags, flag), apply: func(o *intake.Options) {
		r.apply(o)
		apply(o)
	}}
}

// A refusal is an error with remedies that have yet to be tried. It says nothing of them until they have been.
type refusal struct {
	error
	remedies []remedy
}

func (r *refusal) Unwrap() error { return r.error }

func offering(err error, remedies ...remedy) error { return &refusal{err, remedies} }

// A trial reads the sample of a refused table again, under other options.
type trial struct {
	text []byte
	opts intake.Options
}

func (s *sheet) trial() trial {
	lines := slices.Clone(s.comments)
	for _, r := range s.rows {
		lines = append(lines, r.text)
	}
	t := trial{append(bytes.Join(lines, []byte("\n")), '\n'), s.in.Options}
	t.opts.SkipRows = 0 // The sample starts below them.
	if s.sepSure {
		t.opts.Separator = s.sep.String()
	}
	return t
}

func trialOfCells(names []string, rows [][]string, opts intake.Options) trial {
	var text bytes.Buffer
	_ = csv.NewWriter(&text).WriteAll(append([][]string{names}, rows...)) // A buffer takes every write.
	opts.Format, opts.Header, opts.Separator, opts.Comments = EdgeListName, intake.Yes, "comma", intake.None
	opts.Unweighted = true // Typed weights are not read as text is.
	return trial{text.Bytes(), opts}
}

func readUnadvised(in *intake.Input) error {
	s, err := openTable(in)
	if err != nil {
		return err
	}
	return s.read()
}

// run returns the graph of the sample, or nil if that is refused too.
func (t trial) run(apply func(*intake.Options)) (*csr.Graph, csr.BuildReport) {
	ctx := context.Background() // The sample is small and in memory.
	source, err := textio.Open(ctx, bytes.NewReader(t.text), nil)
	if err != nil {
		return nil, csr.BuildReport{}
	}
	in := &intake.Input{Source: source, Options: t.opts, Builder: &csr.Builder{ZeroIsEdge: t.opts.NoWeights}}
	apply(&in.Options)
	read := readUnadvised
	switch in.Options.Format {
	case "adjlist":
		read = readAdjacencyList
	case "matrix":
		read = matrix.Read
	default:
		in.Result.Format = edgeListTitle
	}
	if read(in) != nil {
		return nil, csr.BuildReport{}
	}
	g, report, err := in.Builder.Build(ctx, csr.BuildOptions{Unweighted: in.Options.Unweighted})
	if err != nil {
		return nil, report
	}
	return csr.Of(g), report
}

// works reports whether a remedy gives a sound graph: one with edges, and no nodes that were counts or weights.
func (t trial) works(r remedy) bool {
	g, report := t.run(r.apply)
	if g == nil || len(report.First) == 0 {
		return false
	}
	changesFormat := r.when != ""
	return !changesFormat || !mixesLabels(g)
}

// mixesLabels reports whether some labels are numbers and others are of another kind.
func mixesLabels(g *csr.Graph) bool {
	seen := map[kind]bool{}
	for u := range uint32(len(g.Labels.Ends)) {
		seen[kindOf(string(g.Labels.Bytes(u)))] = true
	}
	return len(seen) > 1 && (seen[integers] || seen[fractions])
}

// advise adds to a refusal those of its remedies that work.
func (t trial) advise(err error) error {
	refused, ok := errors.AsType[*refusal](err)
	if !ok {
		return err
	}
	lines := []wording.Text{wording.Textf("%v", refused.error)}
	heading := ""
	for _, r := range refused.remedies {
		if !t.works(r) {
			continue
		}
		next := "Add one of these:"
		if r.when != "" {
			next = "If " + r.when + ", add:"
		}
		if next != heading {
			heading = next
			lines = append(lines, wording.Textf("%s", heading))
		}
		lines = append(lines, wording.Textf("  %v", r.flags))
	}
	advised := wording.Explain(refused.error, wording.Join(lines, "\n"))
	if at, ok := errors.AsType[*textio.LineError](err); ok {
		return &textio.LineError{Line: at.Line, Err: advised}
	}
	return advised
}

// advise is trial.advise for text, where a bad weight has remedies too.
func (s *sheet) advise(err error) error {
	at, ok := errors.AsType[*textio.LineError](err)
	if !ok {
		return err
	}
	t := s.trial()
	if !errors.Is(err, intake.ErrWeights) {
		return t.advise(err)
	}
	isSampled := at.Line <= s.rows[len(s.rows)-1].line
	if isSampled && t.opts.Decimal == "" && slices.ContainsFunc(decimalRemedies, t.works) {
		cause := wording.Explain(at.Err, wording.Textf("the weight has marks between its thousands, so the decimal mark must be named"))
		return t.advise(&textio.LineError{Line: at.Line, Err: offering(cause, decimalRemedies...)})
	}
	if _, report := t.run(func(o *intake.Options) { o.Unweighted = true }); report.ZeroWeights > 0 {
		return &textio.LineError{Line: at.Line, Err: wording.Errorf("%w (--unweighted drops the rows that hold 0, and --weight-column none keeps them)", at.Err)}
	}
	return err
}

// loneNodeRemedies are for a row that lacks a node. Numbers alone above the first edge are counts, not nodes.
func (l *layout) loneNodeRemedies() []remedy {
	startsWithCount := len(l.rows) > 0 && len(l.rows[0]) == 1 && intake.IsNumber(l.rows[0][0])
	if l.header != nil || l.sep != textio.Spaces || startsWithCount {
		return nil
	}
	return []remedy{asNCOL}
}
