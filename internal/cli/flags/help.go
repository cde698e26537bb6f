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

// categories gives each flag its heading in the help, and its place there.
var categories = []struct{ title, names string }{
	{commonCategory, ""}, // Each command names its own.
	{"Seeds", "seed seed-file seeds all sample node seed-column seed-weight-column skip-unknown"},
	{"Sets that you have", "sets partition results truth truth-format group-column"},
	{"Trials", "trials seeds-per-trial min-community max-community methods queries budget"},
	{"Where a cluster ends", "cut levels level size min-size max-size max-volume refine sweep"},
	{"Edges between points", "neighbors sigma standardize"},
	{"Output", "top match exclude sort reverse best worst summary bins significance merge-similar memberships records no-members " +
		"output format label-map drop-isolated no-similarities write-truth raw-labels"},
	{"Plots and subgraphs", "plot plot-measures profile export boundary"},
	{"Names of nodes", "nodes name-column id-column"},
	{"Reading the file", "source-column target-column weight-column label-column class-column ignore-column " +
		"header separator decimal comments sheet encoding input-format node-key"},
	{"Edges and weights", "directed bipartite unweighted merge min-weight skip-bad-weights weight-transform motif"},
	{"How scores are computed", "alpha damping rmax l1 method time delta relative-error failure-probability"},
	{"Running", "workers resume shard random-seed quiet stats"},
}

// categorize sets the Category of each flag.
func categorize(all []cli.Flag, common []string) {
	titles := map[string]string{}
	for _, category := range categories {
		for name := range strings.FieldsSeq(category.names) {
			titles[name] = category.title
		}
	}
	for _, name := range common {
		titles[name] = commonCategory
	}
	for _, f := range all {
		switch f := f.(type) {
		case *cli.GenericFlag:
			f.Category = titles[f.Name]
		case *cli.StringFlag:
			f.Category = titles[f.Name]
		case *cli.BoolFlag:
			if f != cli.HelpFlag { // All commands share that one.
				f.Category = titles[f.Name]
			}
		}
	}
}

// A Section is the flags of one Category.
type Section struct {
	Title string
	Flags []cli.Flag
}

// Sections gives each flag its Category, and sorts them in our order, where cli would follow the alphabet. The common
// flags come first, as they are named.
func Sections(all []cli.Flag, common ...string) (sections []Section) {
	categorize(all, common)
	order := slices.Clone(common)
	for _, category := range categories {
		order = append(order, strings.Fields(category.names)...)
	}
	for _, category := range categories {
		own := slices.DeleteFunc(slices.Clone(all), func(f cli.Flag) bool { return f.(cli.CategorizableFlag).GetCategory() != category.title })
		slices.SortFunc(own, func(a, b cli.Flag) int { return slices.Index(order, Name(a)) - slices.Index(order, Name(b)) })
		if len(own) > 0 {
			sections = append(sections, Section{category.title, own})
		}
	}
	return sections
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
