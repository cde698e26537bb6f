package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/ppr"
)

// Every shard reads the whole seed list, which is why the default has a ceiling.
const queriesPerShard, mostDefaultShards = 1000, 200

// job is what the launcher tells the workers.
type job struct {
	// ID is a checksum of Work. It is in the name of every part, so two jobs never write the same file.
	ID                   string
	Work                 work
	Index, Seeds, Prefix string
	CacheDir             string
	Threads              int
}

// work is all that the bytes of the parts depend on.
type work struct {
	Fingerprint, SeedChecksum string
	Encoding                  string
	Queries                   int64
	Shards                    int
	Options                   cluster.Options
	Style                     render.Style
	// Scores is nil in a job that finds clusters. Otherwise Options has only its Diffusion.
	Scores  *listing      `json:",omitzero"`
	Seeding param.Seeding `json:",omitzero"`
}

// listing is [param.Ranking] as JSON can hold it.
type listing struct {
	Top         int
	Exclude     ppr.Exclusion
	Match       param.Match
	Type        string  `json:",omitzero"`
	DegreePower float64 `json:",omitzero"`
}

func (l *listing) on(g *graph.Graph) (ppr.Listing, error) {
	ranking := param.Ranking{Listing: ppr.Listing{Top: l.Top, Exclude: l.Exclude, Type: l.Type, DegreePower: l.DegreePower}, Pattern: l.Match}
	return ranking.On(g)
}

// preferType returns the view of g in which the seeds are read. It fails for a type of node that g lacks.
func (w *work) preferType(g *graph.Graph) (*graph.Graph, error) {
	if w.Scores != nil {
		return g.WithPreferredType(w.Scores.Type)
	}
	return g.WithPreferredType(w.Options.Type)
}

func hex(sum uint64) string { return fmt.Sprintf("%016x", sum) }

// plan reads the inputs as a worker will, so that a bad one costs no cluster time, and completes the job.
func plan(ctx context.Context, r *request, note func(string)) (*job, error) {
	j := r.job
	fingerprint, err := readWith(ctx, j.Index, index.PeekFingerprint)
	if errors.Is(err, index.ErrMagic) {
		return nil, fmt.Errorf("%s is not an uncompressed index; make one with 'seedcut convert GRAPH -o FILE.scg'", j.Index)
	}
	if err != nil {
		return nil, err
	}
	j.Work.Fingerprint = hex(fingerprint)
	if j.Work.SeedChecksum, err = readWith(ctx, j.Seeds, checksum); err != nil {
		return nil, err
	}
	mapped, err := j.mapIndex(ctx)
	if err != nil {
		return nil, err
	}
	if err := r.checkDirection(csr.Of(mapped.graph).Directed, note); err != nil {
		return nil, err
	}
	j.Work.Encoding, j.Work.Style.Motif = mapped.report.Encoding, mapped.graph.Motif()
	if j.Work.Scores != nil {
		if _, err := j.Work.Scores.on(mapped.graph); err != nil {
			return nil, err
		}
	}
	g, err := j.Work.preferType(mapped.graph)
	if err != nil {
		return nil, err
	}
	list, err := j.openSeeds(ctx)
	if err != nil {
		return nil, err
	}
	defer list.Close()
	for _, err := range j.Work.Seeding.Queries(ctx, list, j.Seeds, g, graphio.ListOptions{FallbackEncoding: j.Work.Encoding, Note: note}) {
		if err != nil {
			return nil, err
		}
		j.Work.Queries++
	}
	if j.Work.Shards == 0 {
		j.Work.Shards = defaultShards(j.Work.Queries)
	}
	text, err := json.Marshal(j.Work)
	j.ID = hex(xxhash.Sum64(text))
	return &j, err
}

// checkDirection fails unless the request suits an index that is directed, or is not.
func (r *request) checkDirection(directed bool, note func(string)) error {
	switch {
	case !directed && r.directed:
		return fmt.Errorf("%s holds an undirected graph; make it again with 'seedcut convert --directed', or leave --directed out", r.Index)
	case !directed:
		return nil
	case !r.ranks:
		return fmt.Errorf("%s holds a directed graph, and clusters need an undirected one; "+
			"convert the original file again without --directed, or with one of --motif m1 to m7", r.Index)
	case !r.directed:
		note("the index holds a directed graph, so the walk follows its arcs")
	}
	return r.Work.Options.Diffusion.ValidateDirected()
}

func defaultShards(queries int64) int {
	return int(min((queries+queriesPerShard-1)/queriesPerShard, mostDefaultShards))
}

// partSuffix matches what follows the prefix in the name of any job's part, and captures the job.
var partSuffix = regexp.MustCompile(`^-([0-9a-f]{16})-\d{5}-of-\d{5}\.[a-z]+$`)

func (j *job) partPath(shard int) string { return j.partNamed(fmt.Sprintf("%05d", shard)) }
func (j *job) partPattern() string       { return j.partNamed("*") }
func (j *job) manifestPath() string      { return j.Prefix + ".manifest.json" }

// extensions has those that differ from the name of their format.
var extensions = map[render.Format]string{render.Table: "txt", render.Markdown: "md"}

func (j *job) partNamed(number string) string {
	extension := cmp.Or(extensions[j.Work.Style.Format], string(j.Work.Style.Format))
	return fmt.Sprintf("%s-%s-%s-of-%05d.%s", j.Prefix, j.ID, number, j.Work.Shards, extension)
}
