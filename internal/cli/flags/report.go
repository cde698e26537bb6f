package flags

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/render"
)

// Report is the flags of a command that writes an HTML report: what it is on, and where it goes.
type Report struct {
	Output     *Output
	Seeding    *Seeding
	Seeds      Seeds
	Batch      Batch
	Sets       Sets
	clustering Clustering
}

// Flags implements Group.
func (r *Report) Flags() []cli.Flag {
	return slices.Concat(Join(&r.Seeds, &r.Batch), r.Seeding.columnFlags(), Join(&r.Sets, &r.clustering),
		[]cli.Flag{r.Output.pathFlag()}, r.Output.consoleFlags())
}

// Options returns those of the clustering, or fails unless the flags name one source, an HTML file, and nothing
// that the source has no use for. Given reports whether the user gave the flag of that name.
func (r *Report) Options(given func(name string) bool) (cluster.Options, error) {
	one, many := r.Seeds.Given(), r.Batch.SeedFile != "" || r.Batch.All || r.Batch.Sample > 0
	err := exactlyOne([]string{"--seed LABEL", "--seed-file FILE", "--seeds FILE", "--all", "--sample N", "--sets FILE", "--partition FILE", "--results FILE"},
		len(r.Seeds.Labels) > 0, r.Seeds.File != "", r.Batch.SeedFile != "", r.Batch.All, r.Batch.Sample > 0,
		r.Sets.SetFile != "", r.Sets.PartitionFile != "", len(r.Sets.Results) > 0)
	if err := cmp.Or(err, r.checkPath(), r.Sets.checkGroupColumn(), r.Seeding.Validate(r.Seeds.File+r.Batch.SeedFile)); err != nil {
		return cluster.Options{}, err
	}
	r.Output.style.Format = render.Table // The extension names none of the formats for records, and none is written.
	r.Seeding.SkipUnknown = r.Sets.SkipUnknown
	switch {
	case !many && given("workers"):
		return cluster.Options{}, errors.New("--workers goes only with --seeds, --all or --sample; leave it out")
	case many && given("levels"):
		return cluster.Options{}, errors.New("a report shows --levels only for one --seed; leave it out")
	case many:
		r.clustering.options.RandomSeed = r.clustering.Draw() // For the test against chance.
		return r.Batch.Options(&r.clustering)
	case one:
		random := r.clustering.Draw() // For the test against chance.
		options, err := r.clustering.Options()
		options.RandomSeed = random
		return options, err
	}
	for _, flag := range r.clustering.Flags() {
		if name := flag.Names()[0]; given(name) && (name != "random-seed" || len(r.Sets.Results) > 0) {
			return cluster.Options{}, fmt.Errorf("--%s says how to find clusters, but these are read from a file; leave it out", name)
		}
	}
	return cluster.Options{RandomSeed: r.clustering.Draw()}, nil
}

func (r *Report) checkPath() error {
	switch extension := strings.ToLower(filepath.Ext(r.Output.Path)); {
	case r.Output.Path == "":
		return errors.New("name the file to write, as in -o report.html")
	case extension != "" && extension != ".html" && extension != ".htm":
		return fmt.Errorf("a report is a web page, not a %s file; end the name in .html", extension)
	}
	return nil
}
