package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// noLabels is the choice of label column that turns detection off.
const noLabels = "none"

// classNames head a column that is no coordinate, even if it holds numbers.
var classNames = strings.Fields("class label target species cluster community group category")

// PointChoices holds the columns that the user chose, each by name or by number from 1.
type PointChoices struct {
	LabelColumn   string   `option:"label-column"`
	ClassColumn   string   `option:"class-column"`
	IgnoreColumns []string `option:"ignore-column"`
}

// pointColumns says what each column is for. Columns count from 0, and -1 is none.
type pointColumns struct {
	label, class, index int
	coordinates         []int
	blank               []int // those with no name and no value in the head
}

// name words a column for a message.
func (s *pointSheet) name(column int) string {
	if column < len(s.header) && s.header[column] != "" {
		return fmt.Sprintf("column %d (%s)", column+1, wording.Excerpt(s.header[column]))
	}
	return fmt.Sprintf("column %d", column+1)
}

func (s *pointSheet) chooseColumns(asked *PointChoices) (c pointColumns, err error) {
	label := asked.LabelColumn
	c.label, c.index = -1, -1
	if label != noLabels {
		if c.label, err = askedColumn(option.At(asked, &asked.LabelColumn), label, s.header, s.width); err != nil {
			return c, err
		}
	}
	ignored, err := s.ignoredColumns(asked)
	if err != nil {
		return c, err
	}
	if slices.Contains(ignored, c.label) {
		return c, option.Errorf[PointChoices]("LabelColumn", "%s is given to both --label-column and --ignore-column; choose one", s.name(c.label))
	}
	if c.class, err = askedColumn(option.At(asked, &asked.ClassColumn), asked.ClassColumn, s.header, s.width); err != nil {
		return c, err
	}
	if c.class >= 0 && (c.class == c.label || slices.Contains(ignored, c.class)) {
		return c, option.Errorf[PointChoices]("ClassColumn", "%s is given to --class-column and to --label-column or --ignore-column; choose one", s.name(c.class))
	}
	var text []int
	for column := range s.width {
		values, named := s.cells.column(column), column < len(s.header) && s.header[column] != ""
		switch {
		case column == c.label || column == c.class || slices.Contains(ignored, column):
		case !named && !slices.ContainsFunc(values, isFilled):
			c.blank = append(c.blank, column)
		case column == 0 && len(s.header) > 0 && s.width > 1 && slices.Contains(indexNames, intake.ColumnKey(s.header[0])):
			c.index = column
			s.in.Notef("Took %s for an index of the rows, not a coordinate; give it another name if it is one.", s.name(column))
		case holdsNumbers(values):
			c.coordinates = append(c.coordinates, column)
		default:
			text = append(text, column)
		}
	}
	return s.placeText(c, text, label)
}

// placeText finds a use for the columns of text that no flag has named.
func (s *pointSheet) placeText(c pointColumns, text []int, label string) (pointColumns, error) {
	distinct := func(i int) bool { return tellsApart(s.cells.column(text[i])) }
	switch {
	case len(c.coordinates) == 0:
		return c, wording.Errorf("no column of numbers is left for the coordinates; check --separator, --label-column and --ignore-column")
	case len(text) == 1 && label == "":
		c.label = text[0]
	case len(text) == 2 && label == "" && c.class < 0 && distinct(0) != distinct(1):
		if c.label, c.class = text[0], text[1]; distinct(1) {
			c.label, c.class = c.class, c.label
		}
	case len(text) > 1 && label == "":
		return c, wording.Errorf("%s and %s both hold text; choose the labels with --label-column and any classes with --class-column, "+
			"and leave out the rest with --ignore-column", s.name(text[0]), s.name(text[1]))
	case len(text) > 0:
		return c, wording.Errorf("%s holds text, so it cannot be a coordinate; leave it out with --ignore-column %d, or give it to --class-column",
			s.name(text[0]), text[0]+1)
	case label == "" && c.class < 0 && len(c.coordinates) > 1:
		if i := slices.IndexFunc(c.coordinates, s.isNamedClass); i >= 0 {
			c.label, c.coordinates = c.coordinates[i], slices.Concat(c.coordinates[:i], c.coordinates[i+1:])
			s.in.Notef("Took %s for labels, as the header suggests; --label-column none makes it a coordinate.", s.name(c.label))
		}
	}
	return c, nil
}

func (s *pointSheet) isNamedClass(column int) bool {
	return s.scikit && column == s.width-1 || column < len(s.header) && slices.Contains(classNames, intake.ColumnKey(s.header[column]))
}

// ignoredColumns resolves the columns to ignore, each of which is a column or a list of them with commas between.
func (s *pointSheet) ignoredColumns(asked *PointChoices) (columns []int, err error) {
	for _, choice := range asked.IgnoreColumns {
		names := strings.Split(choice, ",")
		if slices.Contains(s.header, choice) {
			names = []string{choice}
		}
		for _, name := range names {
			column, err := askedColumn(option.At(asked, &asked.IgnoreColumns), strings.TrimSpace(name), s.header, s.width)
			if err != nil {
				return nil, err
			}
			if column >= 0 {
				columns = append(columns, column)
			}
		}
	}
	return columns, nil
}

// doubtCoordinates speaks up if the first coordinate numbers the rows, or the last looks like a class.
func (s *pointSheet) doubtCoordinates(c pointColumns, coordinates []float64, label string) {
	width := len(c.coordinates)
	n := len(coordinates) / width
	if width < 2 || n < 4 {
		return
	}
	if first := s.cells.column(c.coordinates[0]); intake.CountsFrom(first, 0) || intake.CountsFrom(first, 1) {
		s.in.Notef("Used %s as a coordinate, though it counts the rows; --ignore-column %d leaves it out.", s.name(c.coordinates[0]), c.coordinates[0]+1)
	}
	classes, last := map[float64]bool{}, c.coordinates[width-1]
	for point := range slices.Chunk(coordinates, width) {
		x := point[width-1]
		if classes[x] = true; x != math.Trunc(x) || 2*len(classes) > n || len(classes) > max(100, int(math.Sqrt(float64(n)))) {
			return
		}
	}
	if len(classes) > 1 && label != noLabels && c.class < 0 && c.label < last {
		remedy := "--ignore-column %s leaves it out, and --class-column takes it for classes"
		if c.label < 0 {
			remedy = "--label-column %s takes it for labels, and --label-column none says that it is a coordinate"
		}
		s.in.Notef("Used %s as a coordinate, though it looks like a class, with only %d whole values; "+remedy+".", s.name(last), len(classes), strconv.Itoa(last+1))
	}
}
