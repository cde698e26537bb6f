package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/agnivade/levenshtein"
	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/detect"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// keyLines has the line of each key of a layer file, by the place of its table: "", "defaults" or a [layerPlace]. The key
// "" stands for the table's heading.
type keyLines map[[2]string]int

func layerPlace(i int) string { return "layer " + strconv.Itoa(i) }

// linesOfKeys takes valid TOML.
func linesOfKeys(text []byte) keyLines {
	lines, place, layers := keyLines{}, "", 0
	var parser unstable.Parser
	for parser.Reset(text); parser.NextExpression(); {
		expression := parser.Expression()
		words := expression.Key()
		words.Next()
		key, line := string(words.Node().Data), parser.Shape(words.Node().Raw).Start.Line
		if expression.Kind != unstable.KeyValue {
			lines[[2]string{"", key}] = cmp.Or(lines[[2]string{"", key}], line)
			if place = key; key == "layer" && expression.Kind == unstable.ArrayTable {
				place = layerPlace(layers)
				layers++
			}
			key = ""
		}
		lines[[2]string{place, key}] = line
	}
	return lines
}

// of falls back on the line of the table, for a key that is written inline.
func (l keyLines) of(place, key string) int {
	outer, _, _ := strings.Cut(place, " ")
	return cmp.Or(l[[2]string{place, key}], l[[2]string{place, ""}], l[[2]string{"", outer}], 1)
}

func optionWithKey(key string) (option.Option, bool) {
	for _, o := range option.All[Options]() {
		if o.Key() == key {
			return o, true
		}
	}
	return option.Option{}, false
}

func errUnknownKey(key string, known []string) error {
	distance := func(name string) int { return levenshtein.ComputeDistance(strings.ToLower(key), name) }
	if near := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) }); distance(near) <= min(3, len(key)/3+1) {
		return fmt.Errorf("unknown key %.60q; did you mean %s?", key, near)
	}
	return fmt.Errorf("unknown key %.60q; here the keys are %s", key, strings.Join(known, ", "))
}

// setKey sets the option with that key, and checks its value. Others are the table's keys that are no options.
func setKey(opts *Options, key string, value any, others ...string) error {
	o, known := optionWithKey(key)
	if !known {
		for _, o := range option.All[Options]() {
			others = append(others, o.Key())
		}
		return errUnknownKey(key, others)
	}
	var alone Options
	field := option.In(&alone, o)
	if err := setField(field, value); err != nil {
		return fmt.Errorf("%s takes %w", key, err)
	}
	alone.foldWords()
	option.In(opts, o).Set(field)
	if err := alone.checkWords(); err != nil { // The cause is put in the file's words, and blames no flag.
		return errors.New(strings.Replace(err.Error(), o.Flag(), key, 1))
	}
	return nil
}

// setField fails with the words for what the field takes.
func setField(field reflect.Value, value any) error {
	var ok bool
	switch into := field.Addr().Interface().(type) {
	case *bool:
		if *into, ok = value.(bool); !ok {
			return errors.New("true or false, without quotes")
		}
	case *int:
		count, ok := value.(int64)
		if *into = int(count); !ok || count < 0 {
			return errors.New("a whole number, 0 or more")
		}
	case *float64:
		if *into, ok = numberOf(value); !ok {
			return errors.New("a number, without quotes")
		}
	case *graph.Merge:
		if *into, ok = map[string]graph.Merge{"max": graph.MergeMax, "sum": graph.MergeSum}[strings.ToLower(fmt.Sprint(value))]; !ok {
			return errors.New(`"max" or "sum"`)
		}
	default:
		text, ok := textOf(value)
		if !ok {
			return errors.New("some text in quotes")
		}
		field.SetString(text)
	}
	return nil
}

func numberOf(value any) (float64, bool) {
	if whole, ok := value.(int64); ok {
		return float64(whole), true
	}
	number, ok := value.(float64)
	return number, ok
}

// textOf lets the number of a column, and a time, go without quotes.
func textOf(value any) (string, bool) {
	switch value := value.(type) {
	case string, int64, toml.LocalDate, toml.LocalDateTime:
		return fmt.Sprint(value), true
	case time.Time:
		return value.Format(time.RFC3339Nano), true
	}
	return "", false
}

// foldWords lets a choice among words have any case, as on the command line.
func (o *Options) foldWords() {
	for _, word := range []*string{&o.Format, &o.Header, &o.Separator, &o.Decimal, &o.Comments, (*string)(&o.WeightTransform), (*string)(&o.Motif), (*string)(&o.Balance)} {
		*word = strings.ToLower(*word)
	}
}

// checkWords refuses a value that is wrong whatever the other options are.
func (o Options) checkWords() error {
	if _, known := detect.Resolve(o.Format); !known && o.Format != "" && !slices.Contains(Formats(), o.Format) {
		return option.Errorf[Options]("Format", "--input-format takes %s, not %q", strings.Join(Formats(), ", "), o.Format)
	}
	words := Options{Header: o.Header, Separator: o.Separator, Decimal: o.Decimal, Comments: o.Comments}
	return cmp.Or(o.settle(), words.forIntake().Check())
}
