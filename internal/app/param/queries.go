package param

import (
	"cmp"
	"runtime"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

// Seeds is the options that name the seeds of one query.
type Seeds struct {
	Labels []string
	File   string
	// Sent is the seeds that a program sends in place of those.
	Sent *graphio.Set
}

// Params implements Group.
func (s *Seeds) Params() List {
	return List{
		commandOnly("seed", "`LABEL`: start from this node; repeat the flag for several, and write LABEL=3 to give a seed three times the weight", "",
			Parsed(&s.Labels, func(label string) error {
				s.Labels = append(s.Labels, label)
				return nil
			})),
		commandOnly("seed-file", "start from all the nodes in `FILE` together; it may be a list, a table or an Excel sheet", "", inputFile(&s.File)),
	}
}

// Given reports whether any seed was named.
func (s *Seeds) Given() bool { return len(s.Labels) > 0 || s.File != "" || s.Sent != nil }

// Validate fails if no seed was given, or some in each way.
func (s *Seeds) Validate() error {
	switch {
	case !s.Given():
		return wording.Errorf("name a node to start from with --seed LABEL, or a file of them with --seed-file FILE")
	case len(s.Labels) > 0 && s.File != "":
		return wording.Errorf("give only one of --seed LABEL or --seed-file FILE")
	}
	return nil
}

// Explained returns the option that names the node to explain.
func Explained(label *string) List {
	anyText := func(string) error { return nil }
	return List{commandOnly("node", "`LABEL`: the node to explain, inside the cluster or outside", "",
		Once(label, "it takes one node; run the command once for each", anyText))}
}

// Batch is the options that say which queries a batch runs, and on how many cores.
type Batch struct {
	SeedFile string
	// Sent, unless nil, is the queries that a program sends in place of that file.
	Sent   []graphio.Set
	All    bool
	Sample int

	// RandomSeed fixes the sample. It is set by Options.
	RandomSeed uint64
	Workers    Workers
}

// Params implements Group.
func (b *Batch) Params() List {
	return List{
		commandOnly("seeds", "run one query for each line of `FILE`, which holds one seed or several", "", inputFile(&b.SeedFile)),
		Switch("all", "run one query for each node that has an edge", &b.All),
		Valued("sample", "run one query for each of `N` random nodes that have an edge", "", AtLeast(&b.Sample, 1)),
		b.Workers.param(),
	}
}

// Listed reports whether the queries come from a list.
func (b *Batch) Listed() bool { return b.SeedFile != "" || b.Sent != nil }

// Given reports whether any source of queries was named.
func (b *Batch) Given() bool { return b.Listed() || b.All || b.Sample > 0 }

// Options returns those of the clustering, or fails unless the flags name one source of queries.
func (b *Batch) Options(c *Clustering) (cluster.Options, error) {
	sourceErr := b.settle(&c.diffusion)
	options, err := c.Options()
	return options, cmp.Or(err, sourceErr)
}

// Diffusion is Options for a batch that makes no clusters.
func (b *Batch) Diffusion(d *Diffusion) (ppr.Options, error) {
	sourceErr := b.settle(d)
	options, err := d.Options()
	return options, cmp.Or(err, sourceErr)
}

func (b *Batch) settle(d *Diffusion) error {
	if b.Sample > 0 {
		b.RandomSeed = d.draw()
	}
	sources := wording.Either{Flags: "--seeds FILE, --all or --sample N", Keywords: "seeds, --all or --sample N"}
	return exactlyOne(sources, b.Listed(), b.All, b.Sample > 0)
}

// Workers is the option that says how many queries run at a time.
type Workers struct{ asked int }

// OneWorker runs a query at a time.
func OneWorker() Workers { return Workers{asked: 1} }

func (w *Workers) param() Param {
	return Valued("workers", "run `N` queries at a time", "all cores", AtLeast(&w.asked, 0))
}

// Count returns the number to use. More than one a core would only cost memory.
func (w *Workers) Count() int {
	if w.asked == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(w.asked, runtime.NumCPU())
}
