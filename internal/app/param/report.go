package param

import (
	"cmp"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/internal/wording"
)

// Report is the options that say what a report is on.
type Report struct {
	Seeding    *Seeding
	Seeds      Seeds
	Marks      Marks
	Batch      Batch
	Sets       Sets
	Order      setlist.Order
	clustering Clustering
	// Annotations names the sets that clusters are tested against.
	Annotations string
}

// Params implements Group.
func (r *Report) Params() List {
	return Join(&r.Seeds, &r.Batch, r.Seeding.columns(), &r.Marks, &r.Sets, clusterOrder(&r.Order, "order the table of many clusters"), &r.clustering, Annotations(&r.Annotations))
}

// CheckSubject fails unless the options name just one.
func (r *Report) CheckSubject() error {
	subjects := wording.Either{
		Flags:    "--seed LABEL, --seed-file FILE, --seeds FILE, --all, --sample N, " + setSources.Flags,
		Keywords: "one set of seeds, many, --all, --sample N, " + setSources.Keywords,
	}
	return exactlyOne(subjects,
		len(r.Seeds.Labels) > 0, r.Seeds.File != "", r.Seeds.Sent != nil,
		r.Batch.Listed(), r.Batch.All, r.Batch.Sample > 0,
		r.Sets.SetFile != "", r.Sets.PartitionFile != "", len(r.Sets.Results) > 0, r.Sets.Sent != nil)
}

func (r *Report) checkOrder() error {
	switch {
	case r.Order != setlist.Order{} && r.Seeds.Given():
		return wording.Errorf("--sort and --reverse order many clusters, and this report is on one; leave them out")
	case r.Order.Sort == setlist.Queries && r.Sets.Given() && len(r.Sets.Results) == 0:
		return wording.Errorf("--sort queries counts the searches that found each cluster, but these sets are taken as they are; choose another field")
	}
	return checkOrder(r.Order)
}

// Options returns those of the clustering, or fails if the subject has no use for one that was given.
func (r *Report) Options(given func(name string) bool) (cluster.Options, error) {
	if err := cmp.Or(r.checkOrder(), r.Sets.checkGroupColumn(), r.Seeding.Validate(r.Seeds.File+r.Batch.SeedFile)); err != nil {
		return cluster.Options{}, err
	}
	r.Seeding.SkipUnknown = r.Sets.SkipUnknown
	r.clustering.options.RandomSeed = r.clustering.Draw() // For the test against chance.
	switch many := r.Batch.Given(); {
	case !many && given("workers"):
		return cluster.Options{}, wording.Errorf("--workers goes only with %v, --all or --sample; leave it out", wording.Either{Flags: "--seeds", Keywords: "many seeds"})
	case many && given("levels"):
		return cluster.Options{}, wording.Errorf("a report shows --levels only for one %v; leave it out", wording.Either{Flags: "--seed", Keywords: "set of seeds"})
	case many:
		options, err := r.Batch.Options(&r.clustering)
		if err != nil {
			return options, err
		}
		return r.Marks.SettleBatch(options)
	case r.Seeds.Given():
		return r.Marks.Options(&r.clustering)
	case r.Marks.Given() || r.Marks.Ask:
		return cluster.Options{}, wording.Errorf("--keep, --reject, --marks and --ask steer the search for a cluster, but these sets are taken as they are; leave them out")
	}
	for _, p := range r.clustering.Params() {
		if given(p.Name) && (p.Name != "random-seed" || len(r.Sets.Results) > 0) {
			return cluster.Options{}, wording.Errorf("%v says how to find clusters, but these are read from a file; leave it out", wording.Phrase("--"+p.Name))
		}
	}
	return cluster.Options{RandomSeed: r.clustering.options.RandomSeed}, nil
}
