package table

import (
	"cmp"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

const edgeListTitle = "edge list"

var edgeList = intake.Format{
	Name: EdgeListName, Title: edgeListTitle, Read: readTable,
	Takes: append([]intake.Flag{intake.Header, intake.Separator, intake.Decimal, intake.Comments, intake.SkipRows, intake.SkipMissingEnds}, ColumnFlags...),
}

// readTable reads delimited text: a list of edges, unless it shows itself to be a matrix.
func readTable(in *intake.Input) error {
	s, err := openTable(in)
	if err != nil {
		return err
	}
	if s.mustWait() {
		return intake.ErrWait
	}
	return s.advise(s.read())
}

func openTable(in *intake.Input) (*sheet, error) {
	return openSheet(in, map[string]textio.Separator{"tsv": textio.Tab, "ncol": textio.Spaces}[in.Options.Format])
}

func (s *sheet) read() error {
	in, opts := s.in, s.in.Options
	_, _, konect := s.konectHeader()
	isEdges := firstPartOf(in) != nil || konect || s.dicts || NamesColumns(s.cells[0], opts) || s.listsLoneNodes() ||
		opts.SourceColumn+opts.TargetColumn+opts.WeightColumn != "" ||
		opts.Format == EdgeListName || opts.Format == "snap" || opts.Format == "konect"
	if !isEdges {
		if opts.Bipartite && s.isIncidenceMatrix() {
			return s.readCells(s.readIncidence)
		}
		if form := s.matrixShape(); !opts.Bipartite && s.isMatrix(form) {
			return s.readCells(func() error { return s.readMatrix(form) })
		}
		if !s.headed && opts.Where+opts.TimeColumn+opts.LayerColumn == "" && s.mayBeAdjacencyList() {
			return s.fault("%w", offering(errListOrEdges, asAdjacencyList, asEdgeList, asNCOL))
		}
	}
	l, err := s.detectLayout()
	if err != nil {
		return err
	}
	if l.direction == nil {
		in.SetDirection(s.statedDirection())
	}
	l.blank = l.blankColumns()
	total, err := parseBlocks(s.blockReader(), l, in)
	if err != nil {
		return err
	}
	if err := s.judgeDecimals(l, &total.decimals); err != nil {
		return err
	}
	if l.weightKey != "" && opts.WeightColumn != "" && total.noWeight.Count == total.records {
		return option.Errorf[intake.Options]("WeightColumn", "no edge has the attribute %s; give --weight-column one of the keys in braces", wording.Excerpt(l.weightKey))
	}
	s.describe(l, &total)
	return nil
}

// readCells reads a table that turned out to be a matrix, whose rows have no ends.
func (s *sheet) readCells(read func() error) error {
	if s.in.Options.SkipMissingEnds {
		return intake.SkipMissingEnds.Refuse("a matrix")
	}
	if err := refuseRowFlags(s.in.Options, "a matrix"); err != nil {
		return err
	}
	return read()
}

// tally is what parsing counts.
type tally struct {
	records                         int64
	filtered                        intake.Filtered
	skipped                         intake.Skipped
	noWeight, hiddenEdges, reheaded intake.Sightings
	absent                          intake.MissingLabels
	late                            lateNumber
	joined, broken                  intake.Sightings // rows with a doubtful label
	endless                         intake.Sightings // rows with neither end
	hidden                          []row            // comments that are edges if hashtagEnds
	hashtagEnds                     bool
	decimals                        decimals
	otherKey                        string // a numeric attribute that is not the weight
}

func (t *tally) add(later *tally) {
	t.records += later.records
	t.noWeight.Add(later.noWeight)
	t.filtered.Add(later.filtered)
	t.skipped.Add(&later.skipped)
	t.hiddenEdges.Add(later.hiddenEdges)
	t.reheaded.Add(later.reheaded)
	t.joined.Add(later.joined)
	t.broken.Add(later.broken)
	t.absent.Add(later.absent)
	t.late = cmp.Or(t.late, later.late)
	t.endless.Add(later.endless)
	t.hidden = append(t.hidden, later.hidden...)
	t.hashtagEnds = t.hashtagEnds || later.hashtagEnds
	t.decimals.add(&later.decimals)
	t.otherKey = cmp.Or(t.otherKey, later.otherKey)
}

func (s *sheet) describe(l *layout, t *tally) {
	in, r := s.in, &s.in.Result
	r.Header = l.header != nil
	r.Weighted = !in.Options.Unweighted && t.noWeight.Count < t.records
	r.Records, r.Skipped = t.records+t.skipped[intake.ForMissingEnd].Count, t.skipped
	r.Filtered = t.filtered
	in.CountsLines = true
	l.tell(in, r.Weighted && l.weightKey == "", l.headerNote)
	if l.weightKey != "" {
		r.Format = "networkx edge list"
	}
	if r.Weighted {
		r.WeightKey = l.weightKey
		in.NoteAny(t.noWeight, "line", "Gave weight 1 to %s with no weight; --unweighted gives it to every edge.")
	} else if note := DistanceNote(t.otherKey); !note.IsZero() && !in.Options.Unweighted {
		in.Note(note)
	} else if t.otherKey != "" && !in.Options.Unweighted {
		in.Notef("No attribute is named weight, so every edge has weight 1; --weight-column takes one such as %s.", wording.Excerpt(t.otherKey))
	}
	if !r.Weighted {
		l.noteLateNumber(in, t.late)
	}
	if edges, ok := s.sizeLine(); ok && l.headerLine == 0 && in.Options.Header == "" && edges == t.records-1 && edges > widestEdge {
		in.Notef("Line %d, %s, was read as an edge, but could count the nodes and edges; --header yes skips it.", s.rows[0].line, wording.Excerpt(s.rows[0].text))
	}
	in.NoteAny(t.hiddenEdges, "line", "Skipped as a comment %s that could be an edge; put a label that starts with # or %% in double quotes, or give --comments none if the file has no comments.")
	in.NoteAny(t.endless, "line", "Skipped %s with neither end of an edge.")
	in.NoteAny(t.reheaded, "line", "Skipped %s on which the header is repeated.")
	in.NoteAny(t.joined, "line", "On %s, a space and a number were read as part of a label; --separator space takes the number for a weight, and --separator tab does not.")
	in.NoteAny(t.broken, "line", "On %s, a quoted label holds a line break; if it should not, look for a stray quote.")
	t.absent.Note(in, "line")
}
