package parquet

import (
	"encoding/json"
	"math/big"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go/format"
)

// rowNumbers is pandas' name for an index that has none.
const rowNumbers = "__index_level_0__"

// rangeIndex is a pandas RangeIndex, which lies in the metadata alone.
type rangeIndex struct {
	Kind              string
	Name              json.RawMessage
	Start, Stop, Step int64
}

// indexLevels returns the levels of pandas' index, each the name of a column or a rangeIndex.
func (f *file) indexLevels() []json.RawMessage {
	var pandas struct {
		Index []json.RawMessage `json:"index_columns"`
	}
	for _, pair := range f.footer.KeyValueMetadata {
		if pair.Key == "pandas" {
			_ = json.Unmarshal([]byte(pair.Value), &pandas) // Without it, the columns keep their stored order.
		}
	}
	return pandas.Index
}

// placeIndex moves pandas' index, which is stored last, to the front where pandas shows it. Row numbers are set aside.
func (f *file) placeIndex() {
	levels := f.indexLevels()
	stored := map[string]bool{}
	for _, level := range levels {
		var name string
		var span rangeIndex
		if json.Unmarshal(level, &name) == nil {
			stored[name] = true
		} else if len(levels) == 1 && json.Unmarshal(level, &span) == nil && span.Kind == "range" {
			f.addRange(span)
		}
	}
	var index, rest []*column
	for _, c := range f.columns {
		switch {
		case strings.HasPrefix(c.name, "__index_level_"):
			c.origin = unnamedIndex
		case stored[c.name]:
			c.origin = namedIndex
		}
		switch {
		case c.name == rowNumbers && c.class == signed && len(levels) <= 1:
			f.rowNumbers = c
		case c.origin == namedIndex || c.origin == unnamedIndex:
			index = append(index, c)
		default:
			rest = append(rest, c)
		}
	}
	f.columns = slices.Concat(index, rest)
}

// addRange makes a column of a range, unless the table has one of its name. A range of another length than the file,
// as each partition of a table has, says nothing of its rows, so its column holds nulls.
func (f *file) addRange(span rangeIndex) {
	c := describeColumn(span.name(), &leaf{kind: format.Int64}, nil)
	c.stored, c.origin = nil, namedIndex
	fits := span.hasLength(f.rows)
	if fits {
		c.span = &span
	}
	if (fits || c.name != rowNumbers) && !slices.Contains(f.names(), c.name) {
		f.columns = append(f.columns, c)
	}
}

func (r rangeIndex) name() string {
	name := rowNumbers
	if len(r.Name) > 0 && json.Unmarshal(r.Name, &name) != nil {
		return string(r.Name) // a number
	}
	return name
}

// hasLength reports whether the last of so many values comes before the stop, and the next does not.
func (r rangeIndex) hasLength(rows int64) bool {
	isWithin := func(row int64) bool {
		at := new(big.Int).Mul(big.NewInt(row), big.NewInt(r.Step))
		at.Add(at, big.NewInt(r.Start))
		return r.Step != 0 && big.NewInt(r.Stop).Cmp(at) == big.NewInt(r.Step).Sign()
	}
	return isWithin(rows-1) && !isWithin(rows)
}

func (f *file) hasOneNamedIndex() bool {
	return len(f.indexLevels()) == 1 && len(f.columns) > 0 && f.columns[0].origin == namedIndex
}
