package render

import (
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// levelsWidth holds the sizes of five levels.
const levelsWidth = 24

// levelColumns names the fields of a record that hold its levels.
func (p *Printer) levelColumns() []string {
	switch {
	case !p.style.Levels:
		return nil
	case !p.style.Format.isDelimited():
		return []string{"levels"}
	case p.style.NoMembers:
		return []string{"level_sizes", "level_conductances"}
	}
	return []string{"level_sizes", "level_conductances", "level_members"}
}

// putLevels fills the level columns. Levels are nested, so in a flat record the members of the largest stand for all.
func (p *Printer) putLevels(g *graph.Graph, levels []cluster.Level) {
	if !p.style.Levels {
		return
	}
	if p.style.Format.isJSON() {
		p.putLevelObjects(g, levels)
		return
	}
	p.putList(len(levels), func(i int) string { return strconv.Itoa(levels[i].Size) })
	if p.style.Format.isForPeople() {
		return
	}
	p.putList(len(levels), func(i int) string { return string(appendExact(nil, levels[i].Conductance)) })
	if !p.style.NoMembers {
		p.putNodes(g, levels[len(levels)-1].Members)
	}
}

func (p *Printer) putLevelObjects(g *graph.Graph, levels []cluster.Level) {
	inner := Printer{style: p.style, columns: named("size", "volume", "cut", "conductance", "members"), line: append(p.cell, '[')}
	for i, level := range levels {
		if i > 0 {
			inner.raw(",")
		}
		inner.putScore(level.Score)
		if !p.style.NoMembers {
			inner.putNodes(g, level.Members)
		}
		inner.raw("}")
		inner.next = 0
	}
	inner.raw("]")
	p.cell = inner.line
	p.endCell()
}

// levelRows writes a row for each level. People get the nodes that it adds to the one before, and programs all of them.
func (p *Printer) levelRows(g *graph.Graph, levels []cluster.Level) error {
	columns := scoreColumns(column{name: "level", width: len("level")}, textColumn("members", 0))
	columns = slices.Insert(columns, len(columns)-1, named(p.motifColumn()...)...)
	switch {
	case p.style.NoMembers:
		columns = columns[:len(columns)-1]
	case p.style.Format.isForPeople():
		columns[len(columns)-1].name = "adds"
	}
	p.beginList(columns)
	before := 0
	for i, level := range levels {
		p.put(count(i + 1))
		p.putScore(level.Score)
		p.putMotif()
		switch {
		case p.style.NoMembers:
		case p.style.Format.isForPeople():
			p.putMembersForPeople(g, level.Members[before:])
		default:
			p.putNodes(g, level.Members)
		}
		before = level.Size
		if err := p.endRow(); err != nil {
			return err
		}
	}
	p.explainShortening("Long lists of members are cut.")
	p.shortened = false
	return p.endList()
}
