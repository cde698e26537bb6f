package param

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/internal/wording"
)

var setSources = wording.Either{Flags: "--sets FILE, --partition FILE or --results FILE", Keywords: "sets or a partition"}

// Sets is the options that name files of sets to score.
type Sets struct {
	SetFile, PartitionFile string
	// Results holds names and patterns, as they were given.
	Results     []string
	SkipUnknown bool
	GroupColumn string
	// Sent is the sets that a program sends in place of a file, and SentPartition says that they are groups of a partition.
	Sent          []graphio.Set
	SentPartition bool
}

// Params implements Group.
func (s *Sets) Params() List {
	return List{
		commandOnly("sets", "score each line of `FILE` as a set of nodes", "", inputFile(&s.SetFile)),
		commandOnly("partition", "score the groups in `FILE`, which has \"node group\" lines, or a group number on each line as METIS writes", "",
			inputFile(&s.PartitionFile)),
		groupColumn("--partition", &s.GroupColumn),
		commandOnly("results", "score the clusters in `FILE`, the output of a batch; for many parts, repeat it or give a pattern", "",
			repeated(&s.Results, inputFile)),
		Switch("skip-unknown", "leave out nodes that the graph lacks, with a note, instead of failing", &s.SkipUnknown),
	}
}

// Given reports whether any sets were named.
func (s *Sets) Given() bool {
	return s.SetFile != "" || s.PartitionFile != "" || len(s.Results) > 0 || s.Sent != nil
}

// Files returns the one file of sets or groups, or the parts of the results. More is the arguments after the graph,
// where a shell puts all but the first match of a pattern.
func (s *Sets) Files() ([]string, error) {
	err := exactlyOne(setSources, s.SetFile != "", s.PartitionFile != "", len(s.Results) > 0)
	if err = cmp.Or(err, s.checkGroupColumn()); err != nil || len(s.Results) == 0 {
		return []string{s.SetFile + s.PartitionFile}, err
	}
	var files []string
	seen := map[string]bool{}
	for _, pattern := range s.Results {
		for _, file := range expand(pattern) {
			if seen[filepath.Clean(file)] {
				return nil, wording.Errorf("--results names %s twice, which would count its clusters twice; name each part once", file)
			}
			seen[filepath.Clean(file)] = true
			files = append(files, file)
		}
	}
	if len(files) > 1 && seen["-"] {
		return nil, wording.Errorf("--results cannot mix standard input with files; join all the parts with cat, or name them all")
	}
	return files, nil
}

func (s *Sets) checkGroupColumn() error {
	if s.GroupColumn != "" && s.PartitionFile == "" {
		return wording.Errorf("--group-column needs a table; add --partition FILE")
	}
	return nil
}

// expand returns the matches of a pattern in order of name. Anything else stays, for opening it to report.
func expand(pattern string) []string {
	if _, err := os.Stat(pattern); err != nil && strings.ContainsAny(pattern, "*?[") {
		if matches, _ := filepath.Glob(pattern); len(matches) > 0 {
			return matches
		}
	}
	return []string{pattern}
}

// Listing is the options that say which scored sets are written, and in what order.
type Listing struct {
	setlist.Choice
	SummaryOnly bool
}

// Params implements Group.
func (l *Listing) Params() List {
	return List{
		Valued("sort", "`FIELD`: order the sets, lowest first, by "+Alternatives(setlist.Fields()), "", OneOf(&l.Sort, setlist.Fields()...)),
		Switch("reverse", "with --sort, put the highest first", &l.Reverse),
		Valued("best", "write only the `K` sets of lowest conductance", "", AtLeast(&l.Best, 1)),
		Valued("worst", "write only the `K` sets of highest conductance", "", AtLeast(&l.Worst, 1)),
		Switch("summary", "write only the summary: counts, quantiles, and a partition's coverage and modularity", &l.SummaryOnly),
	}
}

// Validate fails for flags that make no sense together.
func (l *Listing) Validate() error {
	switch {
	case l.Best > 0 && l.Worst > 0:
		return wording.Errorf("give only one of --best K or --worst K")
	case l.SummaryOnly && l.Choice != setlist.Choice{}:
		return wording.Errorf("--summary covers every set and lists none; leave it out, or leave out --sort, --reverse, --best and --worst")
	}
	return checkOrder(setlist.Order{Sort: l.Sort, Reverse: l.Reverse})
}

// SetTest is the options that test given sets against chance.
type SetTest struct {
	Wanted bool
	random randomSeed
}

// Params implements Group.
func (t *SetTest) Params() List {
	return List{
		Switch("significance", "test against chance: add a p-value, which is how often a similar set does as well once the edges are shuffled; it is too low for a set found by searching this graph", &t.Wanted),
		t.random.param(),
	}
}

// Options returns the options of the null, or why they do not go with the listing.
func (t *SetTest) Options(l *Listing) (cluster.Options, error) {
	switch {
	case t.random.given && !t.Wanted:
		return cluster.Options{}, wording.Errorf("--random-seed has no effect, since nothing here is random; it fixes the shuffle of --significance")
	case t.Wanted && l.SummaryOnly:
		return cluster.Options{}, wording.Errorf("--significance tests each set, and --summary lists none; give one of them")
	}
	return cluster.Options{Significance: t.Wanted, RandomSeed: t.random.get()}, nil
}
