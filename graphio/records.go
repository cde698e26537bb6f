package graphio

import (
	"context"
	"io"
	"iter"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/lists"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/record"
)

// ReadRecords streams, with all their fields, the records that seedcut batch or cluster wrote in JSONL, JSON, CSV or TSV.
// It reads what [ReadResults] does, and also records that have no members. The levels of a record in CSV or TSV lack
// their volume and cut, which those formats do not hold.
func ReadRecords(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) iter.Seq2[cluster.Record, error] {
	return func(yield func(cluster.Record, error) bool) {
		for read, err := range readResults(ctx, r, name, g, opts, lists.WholeRecords) {
			if err != nil {
				yield(cluster.Record{}, err)
				return
			}
			whole, err := recordOf(read)
			if err != nil {
				yield(cluster.Record{}, inFile(name, &textio.LineError{Line: read.Line, Err: err}))
				return
			}
			if !yield(whole, nil) {
				return
			}
		}
	}
}

var recordFields = record.Fields[cluster.Record]()

func recordOf(read lists.Result) (r cluster.Record, err error) {
	switch {
	case read.Object != nil:
		err = r.UnmarshalJSON(read.Object)
	case read.Row != nil:
		if err := lists.FillRecord(read.Row, recordFields, &r); err != nil {
			return r, err
		}
		if r.Attributes, err = read.Row.Attributes(len(r.Members)); err != nil {
			return r, err
		}
		if r.Enriched, err = flatEnriched(read.Row); err != nil {
			return r, err
		}
		r.Levels, err = flatLevels(read.Row)
	default: // the member rows of one cluster
		r = cluster.Record{Size: len(read.Members), Conductance: read.Conductance, Members: read.Members, Via: distinct(read.Via)}
	}
	return r, err
}

// distinct drops the repeats from labels, in place.
func distinct(labels []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(labels, func(label string) bool {
		repeated := seen[label]
		seen[label] = true
		return repeated
	})
}

func flatEnriched(row *lists.Row) ([]cluster.EnrichedSet, error) {
	flat, err := row.Enriched()
	if flat == nil {
		return nil, err
	}
	sets := make([]cluster.EnrichedSet, len(flat.Names))
	for i, name := range flat.Names {
		sets[i] = cluster.EnrichedSet{Name: name, Overlap: flat.Overlaps[i], Size: flat.Sizes[i], PValue: flat.PValues[i], QValue: flat.QValues[i]}
	}
	return sets, nil
}

func flatLevels(row *lists.Row) (levels []cluster.LevelRecord, err error) {
	flat, err := row.Levels()
	for i, size := range flat.Sizes {
		level := cluster.LevelRecord{Size: size, Conductance: flat.Conductances[i]}
		if flat.Members != nil {
			level.Members = flat.Members[:size:size]
		}
		levels = append(levels, level)
	}
	return levels, err
}
