package render

import (
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
)

// A fact is one field of a lone record, with a name for programs and a title for people.
type fact struct {
	name, title string
	value       value
}

// summary writes facts for people, one a line, leaving out the absent ones.
func (p *Printer) summary(heading string, facts []fact) error {
	var rows [][]string
	indent := 0
	for _, f := range facts {
		if f.value.kind != kindAbsent {
			rows = append(rows, []string{f.title, string(p.appendValue(nil, f.value))})
			indent = max(indent, displayWidth(f.title)+len(columnGap))
		}
	}
	var header []string
	look := plainLook()
	if p.style.Format == Markdown {
		header, look = []string{heading, "Value"}, []tablewriter.Option{tablewriter.WithRenderer(renderer.NewMarkdown())}
	}
	lines, err := draw(header, rows, look...)
	if err != nil {
		return err
	}
	for r, line := range lines {
		if p.fits() {
			line = strings.TrimRight(line, " ")
			shown := strings.TrimSpace(rows[r][1])
			line = strings.TrimSuffix(line, shown) + p.wrapped(shown, indent)
		}
		p.raw(strings.TrimRight(line, " ") + "\n")
	}
	return p.flush()
}

// record writes facts as the whole output.
func (p *Printer) record(heading string, facts []fact) error {
	if p.style.Format.isForPeople() {
		return p.summary(heading, facts)
	}
	p.beginLone(factColumns(facts))
	p.putFacts(facts)
	return p.endLone()
}

// putObject writes facts as a JSON object, after the text that leads up to it.
func (p *Printer) putObject(before string, facts []fact) {
	p.raw(before)
	p.columns = factColumns(facts)
	p.putFacts(facts)
	p.endObject()
}

func factColumns(facts []fact) []column {
	return mapped(facts, func(f fact) column { return column{name: f.name} })
}

func (p *Printer) putFacts(facts []fact) {
	for _, f := range facts {
		p.put(f.value)
	}
}

// beginLone starts a record that is the whole output: a JSON object, or a heading and one row.
func (p *Printer) beginLone(columns []column) {
	if p.columns = columns; !p.style.Format.isJSON() {
		p.beginList(columns)
	}
}

func (p *Printer) endLone() error {
	p.endLine()
	return p.flush()
}
