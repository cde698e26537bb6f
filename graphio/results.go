package graphio

import (
	"context"
	"io"
	"iter"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/lists"
)

// Result is one record of what seedcut batch wrote. Labels that the graph lacks are kept, for the caller to report.
type Result struct {
	Line           int // the line on which it starts
	Seeds, Members []string
	// Via is the other nodes of the set, if the members were limited to one type, and nil otherwise. It may repeat a label.
	Via []string
	// Failure is the message of a query that failed, and is empty for a cluster.
	Failure string
	// The figures are those in the file, and 0 where it has none.
	Size, Volume, Cut, Conductance float64
	// Queries counts those that led to a merged cluster, and PValue is from --significance. Each is 0 if it is absent.
	Queries int
	PValue  float64
}

// ReadResults streams the records of a batch in JSONL, JSON, CSV or TSV, or the one of a cluster in JSON. The member
// rows of a cluster in CSV or TSV are one record, with no seeds. The input may be
// several outputs of one format, end to end, and may hold no record. The sequence can be used once, and ends after an
// error. A record that lacks members or is cut short is a *ParseError, and so is a table written for people.
func ReadResults(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		for read, err := range readResults(ctx, r, name, g, opts, lists.MembersOnly) {
			result := Result{
				Line: read.Line, Seeds: read.Seeds, Members: read.Members, Via: read.Via, Failure: read.Failure,
				Size: read.Size, Volume: read.Volume, Cut: read.Cut, Conductance: read.Conductance,
				Queries: int(read.Queries), PValue: read.PValue,
			}
			if !yield(result, err) {
				return
			}
		}
	}
}

func readResults(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions, need lists.Need) iter.Seq2[lists.Result, error] {
	return func(yield func(lists.Result, error) bool) {
		labels, wanted := labelFinder{g: g}, true
		reader, src, err := openSets(ctx, r, &labels, opts)
		if err == nil {
			err = reader.Results(src.Text(), need, func(read lists.Result) bool {
				wanted = labels.damage != nil || yield(read, nil)
				return wanted && labels.damage == nil
			})
			tellAssumptions(reader, src)
		}
		if err := labels.explain(name, err); err != nil && wanted {
			yield(lists.Result{}, err)
		}
	}
}
