// Package detect finds the format of a graph file and hands the file to its reader. It refuses, by name, what only
// resembles a graph.
package detect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/attributed"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/numbered"
	"github.com/seedcut/seedcut/internal/read/numpy"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/read/triples"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// sniffBytes is how much of a file detection sees.
const sniffBytes = 64 << 10

// all lists the formats in the order in which they are tried. The last takes whatever no other claims.
func all() []intake.Format {
	return slices.Concat(triples.Formats(), attributed.Formats(), numbered.Formats(), numpy.Formats(), table.Formats())
}

// Names lists the values of --input-format.
func Names() (names []string) {
	for _, format := range all() {
		names = append(names, format.Name)
	}
	return names
}

// Resolve returns the name of the format that a value of --input-format stands for: its name, one of its extensions, or
// a kind of table.
func Resolve(name string) (string, bool) {
	if slices.Contains(Names(), name) {
		return name, true
	}
	if slices.Contains(strings.Fields("csv tsv txt text xlsx edges edge-list ncol konect snap networkx"), name) {
		return table.EdgeListName, true
	}
	for _, format := range all() {
		if slices.Contains(format.Extensions, "."+name) || strings.EqualFold(strings.ReplaceAll(format.Title, " ", ""), strings.ReplaceAll(name, "-", "")) {
			return format.Name, true
		}
	}
	return "", false
}

// ReadGraph detects the format of the input and feeds its nodes and edges to its builder.
// A fault on a line is a *textio.LineError.
func ReadGraph(in *intake.Input) error {
	if err := in.Options.Check(); err != nil {
		return err
	}
	in.SettleNoWeights()
	format, err := detect(in)
	if err != nil {
		return err
	}
	if err := in.Options.RefuseOthers(format.Takes, format.Title); err != nil {
		return err
	}
	in.Result.Format = format.Title
	if err := format.Read(in); err != nil {
		return err
	}
	in.Finish()
	return nil
}

// detect goes by content first, and by name where the content allows several formats.
func detect(in *intake.Input) (intake.Format, error) {
	name := in.Options.Format
	resolved, known := Resolve(name)
	if numpy.Holds(in.Source) {
		return numpy.Choose(in.Source, cmp.Or(resolved, name))
	}
	if err := in.Source.SkipLines(in.Options.SkipRows); err != nil {
		return intake.Format{}, err
	}
	formats := all()
	start, whole := in.Source.Peek(sniffBytes)
	if err := refuseForeign(start); err != nil {
		return intake.Format{}, err
	}
	if known {
		return formats[slices.Index(Names(), resolved)], nil
	}
	if name != "" {
		return intake.Format{}, option.Errorf[intake.Options]("Format", "there is no format %q; --input-format takes %s", name, strings.Join(Names(), ", "))
	}
	chosen := formats[len(formats)-1]
	for _, format := range formats[:len(formats)-1] {
		switch likeness := format.Recognise(start, whole); {
		case likeness == intake.Certain:
			return format, nil
		case likeness == intake.Possible && slices.Contains(format.Extensions, in.Extension()):
			chosen = format
		}
	}
	if chosen.Name == table.EdgeListName {
		return chosen, refuseLookalike(start, whole, in.Extension())
	}
	return chosen, nil
}
