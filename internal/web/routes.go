package web

import (
	"context"
	"net/http"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
)

const apiPrefix = "/api/v1/"

const (
	mediaJSON  = "application/json"
	mediaLines = "application/x-ndjson"
	mediaHTML  = "text/html"
)

// A route is one operation of the API. A request goes through [route.parse] and then [call.run].
type route struct {
	method, name, summary string
	// data names the keys that are no options. Of those, needs must be given.
	data, needs []string
	// declare returns fresh options, and the answer that reads them.
	declare func() (param.List, answer)
	// reply names the schema of a success, unless the reply is a document of its own kind, which has no messages.
	reply, media string
	// cheap routes run no search. One that streams may fail after its status is sent, and then says so in its last line.
	cheap, streams bool
}

// An answer writes nothing if it fails, unless its route streams.
type answer func(context.Context, *call) error

func (r *route) path() string { return apiPrefix + r.name }

func routes() []*route {
	return []*route{
		{
			method: http.MethodGet, name: "info", summary: "Show which graph is served, its size, and how it was read",
			declare: info, reply: "Info", media: mediaJSON, cheap: true,
		},
		{
			method: http.MethodGet, name: "nodes", summary: "List or search the nodes, highest degree first",
			declare: nodes, reply: "NodePage", media: mediaJSON,
		},
		{
			method: http.MethodGet, name: "neighbors", summary: "List a node's neighbours, strongest first",
			data: []string{"node"}, needs: []string{"node"}, declare: neighbors, reply: "NeighborPage", media: mediaJSON, cheap: true,
		},
		{
			method: http.MethodGet, name: "openapi.json", summary: "Describe this API",
			declare: openAPI, media: mediaJSON, cheap: true,
		},
		{
			method: http.MethodPost, name: "cluster", summary: "Find the community around some seeds",
			data: []string{"seeds", "keep", "reject"}, needs: []string{"seeds"}, declare: findCluster, reply: "Cluster", media: mediaJSON,
		},
		{
			method: http.MethodPost, name: "ppr", summary: "Rank nodes by personalized PageRank from some seeds",
			data: []string{"seeds"}, needs: []string{"seeds"}, declare: rank, reply: "Ranking", media: mediaJSON,
		},
		{
			method: http.MethodPost, name: "explain", summary: "Say why a node is in a cluster, or why it is not",
			data: []string{"seeds", "node", "keep", "reject"}, needs: []string{"seeds", "node"}, declare: explain, reply: "Explanation", media: mediaJSON,
		},
		{
			method: http.MethodPost, name: "conductance", summary: "Score sets of nodes, or the groups of a partition",
			data: []string{"sets", "partition"}, declare: conductance, reply: "ScoredSets", media: mediaJSON,
		},
		{
			method: http.MethodPost, name: "report", summary: "Make a web page about one cluster, a batch, or given sets",
			data: []string{"seeds", "queries", "sets", "partition", "keep", "reject"}, declare: report, media: mediaHTML,
		},
		{
			method: http.MethodPost, name: "batch", summary: "Find a community for each of many seeds",
			data: []string{"queries", "reject"}, declare: clusterBatch, reply: "BatchLine", media: mediaLines, streams: true,
		},
		{
			method: http.MethodPost, name: "subgraph", summary: "List some nodes and the edges among them",
			data: []string{"nodes"}, needs: []string{"nodes"}, declare: subgraph, reply: "Subgraph", media: mediaJSON,
		},
	}
}

// options leaves out those for which a request has data, and those that name a file or spend the server's cores.
func (r *route) options() (param.List, answer) {
	options, answer := r.declare()
	return options.ForPrograms().Without("annotations", "workers"), answer
}

// voice spells options as the keys of a request.
var voice *wording.Voice

func init() { // The routes use the voice, so it cannot be made from them in its declaration.
	voice = param.KeywordVoice("true", func() (all param.List) {
		for _, r := range routes() {
			options, _ := r.options()
			all = append(all, options...)
		}
		return append(all, new(param.Marks).Params().Only("keep", "reject")...)
	})
}
