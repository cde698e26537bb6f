package lists

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/wording"
)

// Row is a record in CSV or TSV.
type Row struct {
	reader        SetReader
	header, cells []string
}

// cell is empty if the row has no such column.
func (r *Row) cell(name string) string {
	if i := slices.Index(r.header, name); i >= 0 && i < len(r.cells) {
		return strings.TrimSpace(r.cells[i])
	}
	return ""
}

// FillRecord sets each field of into that has a value in the row.
func FillRecord[R any](row *Row, fields []record.Field[R], into *R) error {
	for _, f := range fields {
		if err := row.fill(f.Key, f.In(into)); err != nil {
			return err
		}
	}
	return nil
}

// FlatLevels is the levels of a row. Each level's members are the first of Members, which is nil if the row has none.
type FlatLevels struct {
	Sizes        []int
	Conductances []float64
	Members      []string
}

// Levels returns those of the row, if any.
func (r *Row) Levels() (FlatLevels, error) {
	var flat FlatLevels
	err := errors.Join(
		r.fill(record.LevelSizes, reflect.ValueOf(&flat.Sizes).Elem()),
		r.fill(record.LevelConductances, reflect.ValueOf(&flat.Conductances).Elem()),
		r.fill(record.LevelMembers, reflect.ValueOf(&flat.Members).Elem()))
	if err != nil {
		return FlatLevels{}, err
	}
	lacksMembers := func(size int) bool { return size < 0 || flat.Members != nil && size > len(flat.Members) }
	if len(flat.Sizes) != len(flat.Conductances) || slices.ContainsFunc(flat.Sizes, lacksMembers) {
		return FlatLevels{}, errors.New("the columns of the levels disagree; use the file that the batch wrote")
	}
	return flat, nil
}

// FlatEnriched is the enriched sets of a row, as parallel lists.
type FlatEnriched struct {
	Names            []string
	Overlaps, Sizes  []int
	PValues, QValues []float64
}

// Enriched returns nil if the row's query failed, or had no annotations.
func (r *Row) Enriched() (flat *FlatEnriched, err error) {
	if !slices.Contains(r.header, record.EnrichedNames) || r.cell("error") != "" {
		return flat, nil
	}
	flat = new(FlatEnriched)
	err = errors.Join(
		r.fill(record.EnrichedNames, reflect.ValueOf(&flat.Names).Elem()),
		r.fill(record.EnrichedOverlaps, reflect.ValueOf(&flat.Overlaps).Elem()),
		r.fill(record.EnrichedSizes, reflect.ValueOf(&flat.Sizes).Elem()),
		r.fill(record.EnrichedPValues, reflect.ValueOf(&flat.PValues).Elem()),
		r.fill(record.EnrichedQValues, reflect.ValueOf(&flat.QValues).Elem()))
	if err != nil {
		return nil, err
	}
	if n := len(flat.Names); len(flat.Overlaps) != n || len(flat.Sizes) != n || len(flat.PValues) != n || len(flat.QValues) != n {
		return nil, errors.New("the columns of the enriched sets disagree; use the file that the batch wrote")
	}
	return flat, nil
}

func (r *Row) fill(name string, field reflect.Value) error {
	text := r.cell(name)
	switch hasCell := slices.Contains(r.header, name) && r.cell("error") == ""; {
	case hasCell && field.Kind() == reflect.Pointer: // An empty cell is null.
		field.Set(reflect.New(field.Type().Elem()))
		field = field.Elem()
	case hasCell && (name == "kept" || name == "rejected"): // An empty list still says that the query had marks.
		field.Set(reflect.MakeSlice(field.Type(), 0, 0))
	}
	if text == "" {
		return nil
	}
	var err error
	if field.Kind() == reflect.Slice {
		err = setList(field, r.reader.resultList(text))
	} else {
		err = setScalar(field, wording.Unguard(text))
	}
	if err != nil {
		return fmt.Errorf("the column %s cannot hold %s; use the file that the batch wrote", name, wording.Excerpt(text))
	}
	return nil
}

func setList(field reflect.Value, items []string) error {
	field.Set(reflect.MakeSlice(field.Type(), len(items), len(items)))
	for i, item := range items {
		var err error
		if field.Type().Elem().Kind() == reflect.Slice { // The seeds of one query are a line of CSV.
			err = setList(field.Index(i), textio.Strings([]byte(item), textio.Comma))
		} else {
			err = setScalar(field.Index(i), item)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func setScalar(field reflect.Value, text string) error {
	switch field.Kind() {
	case reflect.String:
		field.SetString(text)
		return nil
	case reflect.Int:
		n, err := strconv.ParseInt(text, 10, 0)
		field.SetInt(n)
		return err
	case reflect.Uint64:
		n, err := strconv.ParseUint(text, 10, 64)
		field.SetUint(n)
		return err
	case reflect.Float64:
		x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		field.SetFloat(x)
		return err
	default:
		return errors.ErrUnsupported
	}
}
