package param

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// Attributes is the option that puts columns of the node table in the output.
type Attributes struct {
	all   bool
	names []string
}

// Params implements Group.
func (a *Attributes) Params() List {
	return List{Valued("attributes", "add these `COLUMNS` of --nodes to the output: names with commas between them, or all", "",
		Value{Into: &a.names, Set: a.set, SetList: a.add, Spell: a.spell})}
}

func (a *Attributes) set(text string) error {
	if text == "all" {
		a.all = true
		return nil
	}
	line := csv.NewReader(strings.NewReader(text))
	line.TrimLeadingSpace, line.LazyQuotes = true, true
	names, err := line.Read()
	if err != nil {
		return errors.New("want names of columns, such as country,age, or all")
	}
	return a.add(names)
}

func (a *Attributes) add(names []string) error {
	if slices.Contains(names, "") {
		return errors.New("want names of columns, and one is empty")
	}
	a.names = append(a.names, names...)
	return nil
}

func (a *Attributes) spell() string {
	switch {
	case a.all:
		return "all"
	case a.Given():
		return fmt.Sprintf("%q", a.names)
	}
	return ""
}

// Given reports whether any attribute was asked for.
func (a *Attributes) Given() bool { return a.all || len(a.names) > 0 }

// On returns the chosen columns of g's node table, for output in the given style.
func (a *Attributes) On(g *graph.Graph, style render.Style) ([]csr.Column, error) {
	if !a.Given() {
		return nil, nil
	}
	if style.NoMembers {
		return nil, wording.Errorf("--attributes describes the members and --no-members leaves them out; give one of them")
	}
	if style.Format == render.GMT {
		return nil, wording.Errorf("a GMT file has no place for --attributes; write .csv or .jsonl")
	}
	names := a.names
	if a.all {
		names = slices.Concat(names, g.Attributes())
	}
	return csr.Of(g).Table.Choose(names)
}
