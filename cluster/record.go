package cluster

import (
	"math"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// Record is what the commands write for a query. Unlike a [Result] it has labels for nodes, so it needs no graph. Its
// JSON is the commands' own, and graphio.ReadRecords reads it back. docs/commands.md says what each field means.
//
// The tags are the one declaration of each field: the columns of every output format follow from them.
type Record struct {
	Seeds []string `json:"seeds" failure:"too"`
	// Cluster numbers the clusters of a batch from 1, where they are merged or listed by node.
	Cluster int `json:"cluster" with:"Cluster"`
	// Queries counts those that led to a merged cluster, and QuerySeeds has the seeds of each.
	Queries    int        `json:"queries" with:"Queries"`
	QuerySeeds [][]string `json:"query_seeds" with:"Queries"`

	Size        int         `json:"size"`
	Volume      float64     `json:"volume"`
	Cut         float64     `json:"cut"`
	Conductance float64     `json:"conductance"`
	Motif       graph.Motif `json:"motif" with:"Motif"`
	// Diffusion is written as one field for the method and one for each of its parameters.
	Diffusion ppr.Options `parameters:"inline"`
	Ranked    int         `json:"ranked"`
	Swept     int         `json:"swept"`
	// CutRule is empty for [CutMin].
	CutRule Cut `json:"cut_rule" with:"CutRule"`

	Refine               Refinement `json:"refine" with:"Refine"`
	UnrefinedSize        int        `json:"unrefined_size" with:"Refine"`
	UnrefinedConductance float64    `json:"unrefined_conductance" with:"Refine"`

	// Members is nil in a record of figures alone.
	Members     []string      `json:"members" with:"Members"`
	Levels      []LevelRecord `json:"levels" with:"Levels"`
	SeedWeights []float64     `json:"seed_weights,omitzero"`
	Notes       []NoteKind    `json:"notes,omitzero"`
	// Error says why a query failed. Its record has only that, the seeds and the name.
	Error string `json:"error,omitzero" failure:"too"`
	// Name is that of a named seed set.
	Name string `json:"name" with:"Name" failure:"too"`
	// Skipped is nil unless the query asked to skip unusable seeds.
	Skipped []string `json:"skipped" with:"Skipped"`
	// RankingAlpha is 0 unless the natural cut or the levels were asked for.
	RankingAlpha float64 `json:"ranking_alpha" with:"RankingAlpha"`
	// PValue is 0 unless it was asked for, and NaN if there is no sound test.
	PValue float64 `json:"p_value" with:"PValue"`
	// Names has the name of each member, if the graph has names. A member with none has its label.
	Names []string `json:"names" with:"Names"`
	// Via is [Result.Via]. It is nil unless the query had a type, and in a record of figures alone.
	Via []string `json:"via" with:"Via"`
	// Kept and Rejected are as in [Result]: nil unless the query had marks.
	Kept     []string `json:"kept" with:"Kept"`
	Rejected []string `json:"rejected" with:"Rejected"`
	// Ask is nil unless the query set [Query.Ask]. It points to "", which is written as null, if there is no node to ask about.
	Ask *string `json:"ask" with:"Ask"`
	// SeedsPValue is 0 unless the test was asked for and the query has two seeds or more.
	SeedsPValue float64 `json:"seeds_p_value" with:"SeedsPValue"`
	// Attributes maps columns of the node table to lists parallel to Members, where "" is a missing value. See
	// [Result.RecordWithAttributes].
	Attributes map[string][]string `json:"attributes" with:"Attributes"`
	// Enriched is nil unless there were annotations.
	Enriched []EnrichedSet `json:"enriched" with:"Enriched"`
}

// LevelRecord is a [Level] within a [Record].
type LevelRecord struct {
	Size        int      `json:"size"`
	Volume      float64  `json:"volume"`
	Cut         float64  `json:"cut"`
	Conductance float64  `json:"conductance"`
	Members     []string `json:"members,omitzero"`
	Via         []string `json:"via,omitzero"`
}

var recordFields = record.Fields[Record]()

// MarshalJSON returns the object that the commands write.
func (r Record) MarshalJSON() ([]byte, error) { return record.Marshal(recordFields, &r) }

// UnmarshalJSON reads an object that the commands wrote.
func (r *Record) UnmarshalJSON(object []byte) error { return record.Unmarshal(recordFields, object, r) }

// Record returns the record of a cluster that was found in g.
func (r *Result) Record(g *graph.Graph) Record {
	made := Record{
		Seeds: labelsOf(g, r.Seeds), SeedWeights: r.SeedWeights, Members: labelsOf(g, r.Members),
		Size: r.Size, Volume: r.Volume, Cut: r.Cut, Conductance: conductanceOf(r.Score),
		Motif: g.Motif(), Diffusion: r.Diffusion, Ranked: r.Ranked, Swept: r.Swept, Refine: r.Refinement,
		Name: r.Name, Skipped: r.Skipped, RankingAlpha: r.RankingAlpha, Via: labelsOf(g, r.Via),
		Kept: labelsOf(g, r.Kept), Rejected: labelsOf(g, r.Rejected), Enriched: r.Enriched,
	}
	if r.Ask != nil {
		made.Ask = new(string)
	}
	if len(r.Ask) > 0 {
		*made.Ask = g.Label(r.Ask[0])
	}
	if g.HasNames() {
		for _, u := range r.Members {
			made.Names = append(made.Names, g.Name(u))
		}
	}
	if r.CutRule != CutMin {
		made.CutRule = r.CutRule
	}
	if r.Significance != nil {
		made.PValue, made.SeedsPValue = r.Significance.PValue, r.Significance.SeedsPValue
	}
	if r.Refinement != "" {
		made.UnrefinedSize = r.Unrefined.Size
		made.UnrefinedConductance = conductanceOf(r.Unrefined)
	}
	for _, level := range r.Levels {
		made.Levels = append(made.Levels, LevelRecord{
			Size: level.Size, Volume: level.Volume, Cut: level.Cut, Conductance: conductanceOf(level.Score),
			Members: labelsOf(g, level.Members), Via: labelsOf(g, level.Via),
		})
	}
	for _, note := range r.Notes {
		made.Notes = append(made.Notes, note.Kind)
	}
	return made
}

// Record returns the record of a query on g: its cluster, or its seeds and its error.
func (o Outcome) Record(g *graph.Graph) Record {
	if o.Err == nil {
		return o.Result.Record(g)
	}
	failure := Record{Seeds: slices.Clip(o.Query.Seeds), Error: o.Err.Error(), Name: o.Query.Name}
	for _, u := range o.Query.Nodes {
		if uint64(u) < uint64(g.NumNodes()) { // The error names a number that is no node.
			failure.Seeds = append(failure.Seeds, g.Label(u))
		}
	}
	return failure
}

func conductanceOf(s sweep.Score) float64 {
	if s.Undefined != "" {
		return math.NaN()
	}
	return s.Conductance
}

// labelsOf copies all the labels into one string, since a batch writes millions of them.
func labelsOf(g *graph.Graph, nodes []graph.Node) []string {
	if nodes == nil {
		return nil
	}
	stored := &csr.Of(g).Labels
	size := 0
	for _, u := range nodes {
		size += len(stored.Bytes(u))
	}
	var text strings.Builder
	text.Grow(size)
	labels := make([]string, len(nodes))
	for i, u := range nodes {
		start := text.Len()
		text.Write(stored.Bytes(u))
		labels[i] = text.String()[start:]
	}
	return labels
}
