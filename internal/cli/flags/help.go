package flags

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/present/render"
)

const (
	// HelpWidth is the columns that help fits.
	HelpWidth = 80
	// meaningColumn is where the text beside a flag starts.
	meaningColumn = 27

	commonCategory = "Common flags"
)

// categories gives each flag its heading in the help, and its place there. A flag that is not named here follows
// the one declared before it.
var categories = []struct{ title, names string }{
	{commonCategory, ""}, // Each command names its own.
	{"Serving", "listen"},
	{"Seeds", "seed seed-file seeds all sample node seed-column seed-weight-column skip-unknown"},
	{"Nodes known to be in or out", "keep reject marks ask"},
	{"Sets that you have", "sets partition results truth truth-format group-column"},
	{"Trials", "trials seeds-per-trial min-community max-community methods queries budget"},
	{"Where a cluster ends", "cut levels level size min-size max-size max-volume refine sweep"},
	{"Edges between points", "neighbors sigma standardize"},
	{"Output", "type top match exclude sort reverse best worst summary bins significance merge-similar memberships records no-members " +
		"output format label-map drop-isolated no-similarities write-truth raw-labels"},
	{"Plots and subgraphs", "plot plot-measures profile export boundary"},
	{"Names of nodes", "nodes name-column id-column attributes"},
	{"Reading the file", "source-column target-column weight-column label-column class-column ignore-column " +
		"header separator decimal comments sheet encoding input-format node-key"},
	{"Rows, layers and types of node", "where"},
	{"Edges and weights", "directed bipartite unweighted merge min-weight skip-bad-weights weight-transform motif"},
	{"How scores are computed", "alpha damping rmax l1 method time delta relative-error failure-probability"},
	{"Running", "workers resume shard random-seed quiet stats"},
}

// A Section is the flags under one heading.
type Section struct {
	Title string
	Flags []cli.Flag
}

// Sections sorts flags under their headings in our order, where cli would follow the alphabet. The common flags come
// first, as they are named.
func Sections(all []cli.Flag, common ...string) (sections []Section) {
	for _, category := range categories {
		names := strings.Fields(category.names)
		if category.title == commonCategory {
			names = common
		}
		section := Section{Title: category.title}
		for _, name := range names {
			run := withFollowers(all, name)
			switch {
			case len(run) == 0:
			case category.title == commonCategory:
				run = run[:1]
			case slices.Contains(common, name):
				run = run[1:]
			}
			section.Flags = append(section.Flags, run...)
		}
		if len(section.Flags) > 0 {
			sections = append(sections, section)
		}
	}
	return sections
}

// withFollowers returns the flag of that name, if there is one, and those after it that no category names.
func withFollowers(all []cli.Flag, name string) []cli.Flag {
	start := slices.IndexFunc(all, func(f cli.Flag) bool { return f.Names()[0] == name })
	if start < 0 {
		return nil
	}
	end := start + 1
	for end < len(all) && all[end] != cli.HelpFlag && !isCategorized(all[end].Names()[0]) {
		end++
	}
	return all[start:end]
}

func isCategorized(name string) bool {
	for _, category := range categories {
		if slices.Contains(strings.Fields(category.names), name) {
			return true
		}
	}
	return false
}

// Help returns the title, after an empty line, and an entry for each flag.
func (s Section) Help() string {
	var text strings.Builder
	text.WriteString("\n" + s.Title + ":\n")
	for _, f := range s.Flags {
		d := Describe(f)
		text.WriteString(Entry(strings.TrimSpace(strings.Join(d.Spellings, ", ")+" "+d.Placeholder), d.Meaning()))
	}
	return text.String()
}

// Entry returns the lines of help for one flag. A long one has its meaning below it.
func Entry(flag, meaning string) string {
	lead := "   " + flag + "  "
	if len(lead) > meaningColumn {
		lead = "   " + flag + "\n" + strings.Repeat(" ", meaningColumn)
	} else {
		lead += strings.Repeat(" ", meaningColumn-len(lead))
	}
	const noBreak = "\u00a0"
	meaning = strings.Replace(meaning, "(default: ", "(default:"+noBreak, 1)
	return lead + strings.Replace(render.Wrap(meaning, meaningColumn, HelpWidth), noBreak, " ", 1) + "\n"
}
