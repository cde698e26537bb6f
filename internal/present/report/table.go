package report

import (
	"encoding/json"
	"math"
)

const (
	// tableBudget bounds the bytes of the main table's data. All else is bounded by counts, at under 3 MB together.
	tableBudget = 7_000_000
	rowsAtOnce  = 25
	// membersWithoutScript is how many members a row shows when scripts are off.
	membersWithoutScript = 20
)

// table is both drawn by the template, as far as its first page, and handed to the script as JSON.
type table struct {
	ID string `json:"-"`
	// Filter is the prompt of the search box, if there is one.
	Filter  string `json:"-"`
	LeftOut string `json:"-"`

	Columns []column `json:"columns"`
	Rows    []row    `json:"rows"`
	Page    int      `json:"page"`
	// Opens says that rows have members, which are indexes of Labels.
	Opens  bool     `json:"opens"`
	Labels []string `json:"labels"`

	bytes int
}

type column struct {
	Title string `json:"title"`
	// Kind is the cells' CSS class: "name", "rank", "share" (with a bar), "minor" (hidden on a phone) or none.
	Kind string `json:"kind"`
	// Sorted is the value of aria-sort.
	Sorted string `json:"-"`
}

// row has short keys since there may be 100,000 of them.
type row struct {
	Cells []string `json:"c"`
	// Share is the length of the bar, in percent.
	Share    int    `json:"s,omitempty"`
	Tag      string `json:"t,omitempty"`
	Detail   string `json:"d,omitempty"`
	Members  []int  `json:"m,omitempty"`
	Unlisted int    `json:"k,omitempty"`
	// Leading is how many of the first members show while the row is closed, and Rich what they all are rich in.
	Leading int    `json:"l,omitempty"`
	Rich    string `json:"r,omitempty"`
	// Repeats counts the further seeds that found the cluster, and OtherSeeds has some as indexes of Labels.
	Repeats    int   `json:"x,omitempty"`
	OtherSeeds []int `json:"a,omitempty"`
}

func newTable(id string, columns ...column) *table {
	return &table{ID: id, Columns: columns, Page: rowsAtOnce, Labels: []string{}}
}

func bar(share float64) int { return int(math.Round(100 * share)) }

// add appends the row, unless the table's data would then have more than budget bytes.
func (t *table) add(r row, budget int) bool {
	size := encodedSize(r)
	if t.bytes+size > budget {
		return false
	}
	t.Rows, t.bytes = append(t.Rows, r), t.bytes+size
	return true
}

// encodedSize includes the comma that follows the value in a list.
func encodedSize[T row | string | leakData](value T) int {
	encoded, _ := json.Marshal(value) // Strings and integers cannot fail.
	return len(encoded) + 1
}

// FirstRows returns the rows that show without scripts.
func (t *table) FirstRows() []row { return t.Rows[:min(len(t.Rows), t.Page)] }

// LeadingMembers returns the names that a closed row shows.
func (t *table) LeadingMembers(r row) []string { return t.memberNames(r, r.Leading) }

func (t *table) memberNames(r row, limit int) (names []string) {
	for _, member := range r.Members[:min(len(r.Members), limit)] {
		names = append(names, t.Labels[member])
	}
	return names
}

// FirstMembers returns the names that a row shows without scripts.
func (t *table) FirstMembers(r row) []string {
	names := t.memberNames(r, membersWithoutScript)
	if more := len(r.Members) + r.Unlisted - len(names); more > 0 {
		names = append(names, "… "+whole(more)+" more")
	}
	return names
}
