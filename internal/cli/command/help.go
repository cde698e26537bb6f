package command

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

// The help and the manual page share these.
const (
	appSummary = "Seedcut finds the community around a node, without looking at the rest of the graph."
	appUsage   = "seedcut COMMAND GRAPH [flags]"
	graphHelp  = `GRAPH is an edge list, a CSV, Excel or Parquet table, a file such as GraphML, GML or Matrix Market (compressed or not),
an index made by convert, or - for standard input.`
)

// commonFlags names the flags that a command's help lists first.
var commonFlags = map[string][]string{
	"cluster":     {"seed", "seed-file", "cut", "levels", "size", "significance", "output", "format"},
	"explain":     {"seed", "seed-file", "node", "cut", "output", "format"},
	"batch":       {"seeds", "all", "sample", "cut", "size", "output", "format"},
	"ppr":         {"seed", "seed-file", "seeds", "top", "match", "exclude", "output", "format"},
	"report":      {"seed", "seed-file", "seeds", "sample", "partition", "cut", "output"},
	"info":        {"output", "format"},
	"nodes":       {"match", "nodes", "output", "format"},
	"convert":     {"output", "format"},
	"check":       {"output", "format"},
	"affinity":    {"neighbors", "standardize", "output"},
	"conductance": {"sets", "partition", "results", "skip-unknown", "output", "format"},
	"serve":       {"listen", "nodes"},
	"eval":        {"truth", "trials", "cut", "output", "format"},
	"ncp":         {"queries", "budget", "plot", "output", "format"},
	"compare":     {"methods", "queries", "budget", "plot", "output", "format"},
}

func categorize(category string, commands ...*cli.Command) []*cli.Command {
	for _, command := range commands {
		command.Category = category
	}
	return commands
}

// printHelp is a cli.HelpPrinter. The stock one sorts categories by the alphabet, and does not fit a screen.
func printHelp(w io.Writer, _ string, topic any) {
	switch topic := topic.(type) {
	case *cli.App:
		fmt.Fprint(w, appHelp(topic))
	case *cli.Command:
		fmt.Fprint(w, commandHelp(topic))
	}
}

func appHelp(app *cli.App) string {
	var page strings.Builder
	page.WriteString(refill(appSummary + "\n\nUsage:\n   " + appUsage + "\n\n" + graphHelp))
	category := ""
	for _, command := range app.VisibleCommands() {
		if command.Category != category {
			category = command.Category
			page.WriteString("\n" + category + ":\n")
		}
		fmt.Fprintf(&page, "   %-11s  %s\n", command.Name, command.Usage)
	}
	page.WriteString(`
Example:
   seedcut cluster friends.csv --seed Alice --cut natural

Run 'seedcut COMMAND --help' for a command's flags, and 'seedcut --version' for
the version.
`)
	return page.String()
}

func commandHelp(command *cli.Command) string {
	var page strings.Builder
	page.WriteString(refill(command.Usage + ".\n\nUsage:\n   " + command.UsageText + "\n\n" + command.Description))
	for _, section := range flags.Sections(command.VisibleFlags(), commonFlags[command.Name]...) {
		page.WriteString(section.Help())
	}
	return page.String()
}

// refill fits paragraphs to the width of the help. One with indented lines stays as it is.
func refill(text string) string {
	paragraphs := strings.Split(text, "\n\n")
	for i, paragraph := range paragraphs {
		if !strings.Contains(paragraph, "\n ") {
			paragraphs[i] = render.Wrap(strings.ReplaceAll(paragraph, "\n", " "), 0, flags.HelpWidth)
		}
	}
	return strings.Join(paragraphs, "\n\n") + "\n"
}
