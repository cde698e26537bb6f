package web

import (
	"fmt"
	"reflect"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/ppr"
)

// The types here describe what package render writes without a tagged record. A test holds the replies to them.

type infoReply struct {
	Graph            string  `json:"graph"`
	Fingerprint      string  `json:"fingerprint"`
	Loaded           string  `json:"loaded"`
	Nodes            int     `json:"nodes"`
	Edges            int     `json:"edges"`
	Isolated         int     `json:"isolated"`
	Components       int     `json:"components"`
	LargestComponent int     `json:"largest_component"`
	MaxNeighbors     int     `json:"max_neighbors"`
	Weighted         bool    `json:"weighted"`
	TotalWeight      float64 `json:"total_weight"`
	MinWeight        float64 `json:"min_weight"`
	MaxWeight        float64 `json:"max_weight"`
	Cos2Phi          float64 `json:"cos2_phi"`
	Cos2PhiV         float64 `json:"cos2_phi_v"`
	Motif            string  `json:"motif,omitzero"`
	Directed         bool    `json:"directed,omitzero"`
	Sinks            int     `json:"sinks,omitzero"`
	Sources          int     `json:"sources,omitzero"`
	SelfLoopsKept    int     `json:"self_loops_kept,omitzero"`
	Layers           []struct {
		Name   string  `json:"name"`
		Edges  int     `json:"edges"`
		Weight float64 `json:"weight"`
	} `json:"layers,omitzero"`
	Types []struct {
		Name  string `json:"name"`
		Nodes int    `json:"nodes"`
	} `json:"types,omitzero"`
	readingReply
}

type readingReply struct {
	Index           bool       `json:"index"`
	Format          *string    `json:"format"`
	Compression     *string    `json:"compression"`
	Encoding        string     `json:"encoding,omitzero"`
	Sheet           string     `json:"sheet,omitzero"`
	Separator       string     `json:"separator,omitzero"`
	Header          bool       `json:"header,omitzero"`
	SourceColumn    int        `json:"source_column,omitzero"`
	TargetColumn    int        `json:"target_column,omitzero"`
	WeightColumn    int        `json:"weight_column,omitzero"`
	SourceName      string     `json:"source_name,omitzero"`
	TargetName      string     `json:"target_name,omitzero"`
	WeightName      string     `json:"weight_name,omitzero"`
	WeightKey       string     `json:"weight_key,omitzero"`
	NodeKey         string     `json:"node_key,omitzero"`
	Records         int        `json:"records"`
	Merge           *string    `json:"merge"`
	Repeats         int        `json:"repeats"`
	SelfLoops       int        `json:"self_loops"`
	ZeroWeights     int        `json:"zero_weights"`
	BadWeights      int        `json:"bad_weights"`
	Bipartite       bool       `json:"bipartite,omitzero"`
	Comments        string     `json:"comments,omitzero"`
	WeightThreshold float64    `json:"weight_threshold,omitzero"`
	LightEdges      int        `json:"light_edges,omitzero"`
	WeightTransform string     `json:"weight_transform,omitzero"`
	TinyWeights     int        `json:"tiny_weights,omitzero"`
	FirstEdges      []app.Edge `json:"first_edges,omitzero"`
}

type nodeRow struct {
	Node string `json:"node"`
	Name string `json:"name,omitzero"`
}

type nodesReply struct {
	Nodes []struct {
		nodeRow
		Degree    float64 `json:"degree"`
		Neighbors int     `json:"neighbors"`
	} `json:"nodes"`
	Total int `json:"total"`
}

type figures struct {
	Size        int     `json:"size"`
	Volume      float64 `json:"volume"`
	Cut         float64 `json:"cut"`
	Conductance float64 `json:"conductance"`
	Motif       string  `json:"motif,omitzero"`
}

type profileReply struct {
	Profile []struct {
		nodeRow
		figures
		Chosen bool `json:"chosen"`
		Level  *int `json:"level,omitzero"`
	} `json:"profile,omitzero"`
	Curve      []float64 `json:"curve,omitzero"`
	LevelCurve []float64 `json:"level_curve,omitzero"`
}

type rankingReply struct {
	Seeds       []string    `json:"seeds"`
	SeedWeights []float64   `json:"seed_weights,omitzero"`
	Diffusion   ppr.Options `parameters:"inline"`
	Pushes      int64       `json:"pushes"`
	Scores      []struct {
		nodeRow
		PPR        float64 `json:"ppr"`
		Normalized float64 `json:"normalized"`
		Adjusted   float64 `json:"adjusted,omitzero"`
	} `json:"scores"`
	Missing     float64  `json:"missing"`
	DegreePower float64  `json:"degree_power,omitzero"`
	Unsettled   bool     `json:"unsettled,omitzero"`
	Skipped     []string `json:"skipped,omitzero"`
}

type explanationReply struct {
	nodeRow
	Member      bool    `json:"member"`
	Rank        *int    `json:"rank"`
	InsideShare float64 `json:"inside_share"`
	Ties        []struct {
		nodeRow
		Weight float64  `json:"weight"`
		Layers []string `json:"layers,omitzero"`
	} `json:"ties"`
	Path        []string `json:"path"`
	PathNames   []string `json:"path_names,omitzero"`
	Connected   bool     `json:"connected"`
	GaveUp      bool     `json:"gave_up"`
	Degree      float64  `json:"degree"`
	ClusterSize int      `json:"cluster_size"`
	Motif       string   `json:"motif,omitzero"`
	PValue      float64  `json:"p_value,omitzero"`
	SeedsPValue float64  `json:"seeds_p_value,omitzero"`
	Via         bool     `json:"via,omitzero"`
	Mark        *string  `json:"mark,omitzero"`
	Kept        []string `json:"kept,omitzero"`
	Rejected    []string `json:"rejected,omitzero"`
	Ask         *string  `json:"ask,omitzero"`
}

type setsReply struct {
	Sets []struct {
		Name string `json:"name"`
		figures
		Density   float64 `json:"density"`
		Connected bool    `json:"connected"`
		PValue    float64 `json:"p_value,omitzero"`
		Reason    string  `json:"reason,omitzero"`
	} `json:"sets,omitzero"`
}

type setSummary struct {
	Sets        int     `json:"sets"`
	Connected   int     `json:"connected"`
	Undefined   int     `json:"undefined"`
	Coverage    float64 `json:"coverage,omitzero"`
	Modularity  float64 `json:"modularity,omitzero"`
	Unassigned  int     `json:"unassigned,omitzero"`
	Overlapping int     `json:"overlapping,omitzero"`
	Reason      string  `json:"reason,omitzero"`
	Motif       string  `json:"motif,omitzero"`
}

type failedQuery struct {
	Seeds []string `json:"seeds"`
	Error string   `json:"error"`
}

// replySchemas are those that the routes name.
func replySchemas() schema {
	number := reflect.TypeFor[float64]()
	facts := fieldsOf[infoReply]()
	for _, share := range render.HeaviestFractions() {
		facts.add(fmt.Sprintf("heaviest_%.0f_percent", 100*share), schemaOf(number), true)
	}
	sets, summary := fieldsOf[setsReply](), fieldsOf[setSummary]()
	for _, spread := range new(setlist.Summary).Spreads() {
		for _, figure := range []string{"min", "q1", "median", "q3", "max", "mean"} {
			summary.add(string(spread.Field)+"_"+figure, schemaOf(number), false)
		}
	}
	sets.add("summary", summary.schema(), true)
	schemas := schema{"BatchLine": schema{"anyOf": []schema{ref("Cluster"), ref("FailedQuery"), ref("Error")}}}
	for name, o := range map[string]*object{
		"Info": facts, "NodePage": fieldsOf[nodesReply](), "NeighborPage": fieldsOf[app.NeighborPage](), "Subgraph": fieldsOf[app.Subgraph](),
		"Cluster": recordOf[cluster.Record]().addFields(reflect.TypeFor[profileReply]()), "FailedQuery": fieldsOf[failedQuery](),
		"Ranking": recordOf[rankingReply](), "Explanation": fieldsOf[explanationReply](), "ScoredSets": sets,
	} {
		o.add("messages", with(listOf(schema{"type": "string"}), schema{"description": "Notes on the result, as sentences for people."}), true)
		schemas[name] = o.schema()
	}
	return schemas
}
