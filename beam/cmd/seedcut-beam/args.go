package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

// maxShards keeps the numbers of parts to five digits.
const maxShards = 99999

// request is a command line. Its job still lacks what only the inputs can tell.
type request struct {
	job
	runner   string
	detached bool
	// notes are about flags that may not mean what the user thinks.
	notes []string

	// ranks says that the command is ppr, which has diffusion and ranking in place of clustering.
	ranks      bool
	directed   bool
	diffusion  param.Diffusion
	ranking    param.Ranking
	clustering param.Clustering
	output     flags.Output
}

// count is a flag value from 1 to maxShards.
type count struct{ into *int }

func (count) String() string { return "" }

func (c count) Set(s string) (err error) {
	if *c.into, err = strconv.Atoi(s); err != nil || *c.into < 1 || *c.into > maxShards {
		return fmt.Errorf("want a whole number from 1 to %d", maxShards)
	}
	return nil
}

func (r *request) jobFlags() []cli.Flag {
	return append([]cli.Flag{
		&cli.StringFlag{Name: "seeds", Destination: &r.Seeds, Usage: "run one query for each line of `FILE`, which holds one seed or several"},
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Destination: &r.Prefix, Usage: "start the name of every file written with `PREFIX`"},
		&cli.GenericFlag{
			Name: "shards", Value: count{&r.Work.Shards}, Usage: "split the queries into `N` parts",
			DefaultText: fmt.Sprintf("one for %d queries, at most %d", queriesPerShard, mostDefaultShards),
		},
		&cli.GenericFlag{Name: "threads", Value: count{&r.Threads}, Usage: "run `N` queries at a time in each shard", DefaultText: "1"},
		&cli.StringFlag{
			Name: "cache-dir", Destination: &r.CacheDir, Usage: "keep copies of inputs from a store in `DIR`, on every machine",
			DefaultText: "in the temporary folder",
		},
	}, flags.Of(&r.Work.Seeding)...)
}

func (r *request) recordFlags() []cli.Flag {
	var kept []cli.Flag
	for _, f := range flags.Of(&r.output) {
		if format, ok := f.(*cli.GenericFlag); ok && format.Name == "format" {
			format.DefaultText = "jsonl"
			format.Usage = strings.Replace(format.Usage, ", markdown or parquet", " or markdown", 1)
			kept = append(kept, f)
		} else if f.Names()[0] == "raw-labels" {
			kept = append(kept, f)
		}
	}
	return kept
}

// queryFlags say what is done for each query.
func (r *request) queryFlags() []cli.Flag {
	if r.ranks {
		return append(flags.Of(&r.ranking, &r.diffusion),
			&cli.BoolFlag{Name: "directed", Destination: &r.directed, Usage: "refuse an index that is not directed; the arcs of one that is are always followed"})
	}
	return flags.Of(&r.clustering, r.clustering.Significance(), param.NoMembers(&r.output.Asked))
}

// flagSet holds our flags, and passes Beam's on to the global set. Ours stay out of that one, since Beam sends all of it
// to the runner, where a name may mean something else.
func flagSet(own []cli.Flag) (*flag.FlagSet, error) {
	set := flag.NewFlagSet("seedcut-beam", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	for _, f := range own {
		if err := f.Apply(set); err != nil {
			return nil, err
		}
	}
	for _, f := range beamFlags() {
		define := set.Func
		if isSwitch(f) {
			define = set.BoolFunc
		}
		define(f.Name, f.Usage, func(value string) error { return flag.Set(f.Name, value) })
	}
	return set, nil
}

func isSwitch(f *flag.Flag) bool {
	value, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

// parse reads the command line, and settles Beam's global flags. Every error is one of usage.
func parse(args []string) (*request, error) {
	r := &request{job: job{Threads: 1}}
	if r.ranks = len(args) > 0 && args[0] == "ppr"; r.ranks {
		args = args[1:]
	}
	own := slices.Concat(r.jobFlags(), r.recordFlags(), r.queryFlags())
	set, err := flagSet(own)
	if err != nil {
		return nil, err
	}
	var operands []string
	for { // The parser stops at each argument that is no flag.
		if err := set.Parse(args); err != nil {
			return nil, err
		}
		if set.NArg() == 0 {
			break
		}
		operands, args = append(operands, set.Arg(0)), set.Args()[1:]
	}
	if len(operands) != 1 {
		return nil, fmt.Errorf("name one index, not %d; make it with 'seedcut convert GRAPH -o FILE.scg'", len(operands))
	}
	r.Index, r.Prefix = operands[0], cmp.Or(r.Prefix, set.Lookup("o").Value.String())
	given := map[string]bool{}
	set.Visit(func(f *flag.Flag) { given[f.Name] = true })
	r.notes = flags.Notes(own, func(name string) bool { return given[name] })
	if err := r.settlePaths(); err != nil {
		return nil, err
	}
	if err := r.settleOptions(); err != nil {
		return nil, err
	}
	r.output.Path = ".jsonl" // The format follows this name unless it is given.
	if r.Work.Style, err = r.output.Style(); err != nil {
		return nil, err
	}
	r.Work.Style = r.Work.Seeding.Styled(r.Work.Style, r.Seeds)
	if r.Work.Style.Format == render.Parquet {
		return nil, errors.New("the parts are written as text, so --format cannot be parquet; give jsonl or csv, or use seedcut with --shard")
	}
	return r, r.settleRunner()
}

func (r *request) settleOptions() (err error) {
	if r.ranks {
		r.Work.Scores = &listing{
			Top: r.ranking.Top, Exclude: r.ranking.Exclude, Match: r.ranking.Pattern, Type: r.ranking.Type, DegreePower: r.ranking.DegreePower,
		}
		r.Work.Options.Diffusion, err = r.diffusion.Options()
		return err
	}
	r.Work.Options, err = r.clustering.Options()
	r.output.Asked.Expect(r.Work.Options)
	return err
}

// settlePaths makes paths absolute, since workers start in other folders.
func (r *request) settlePaths() (err error) {
	switch {
	case r.Seeds == "":
		return errors.New("name the seed list with --seeds FILE")
	case r.Prefix == "":
		return errors.New("say where the parts go with -o PREFIX")
	case r.Index == "-" || r.Seeds == "-" || r.Prefix == "-":
		return errors.New("workers cannot reach standard input or output; name a file that they share")
	case strings.ContainsAny(r.Prefix, "*?["):
		return errors.New("-o PREFIX cannot hold *, ? or [, since the parts are found by a pattern")
	case strings.HasSuffix(filepath.ToSlash(r.Prefix), "/"):
		return fmt.Errorf("-o takes the start of a file's name, such as %sclusters", r.Prefix)
	case inStore(r.CacheDir):
		return errors.New("--cache-dir takes a folder on each machine's own disk")
	}
	for _, path := range []*string{&r.Index, &r.Seeds, &r.Prefix, &r.CacheDir} {
		if *path != "" && !inStore(*path) {
			if *path, err = filepath.Abs(*path); err != nil {
				return err
			}
		}
	}
	return nil
}
