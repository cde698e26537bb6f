package command

import (
	"context"
	"fmt"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

const noPlaceForSets = "this output has no place for the list of enriched sets; JSON has it, and so does a file of records without members"

// annotate gives the options the sets of --annotations, if there are any.
func (j *job) annotate(ctx context.Context, options *cluster.Options) (err error) {
	if j.annotationPath != "" {
		options.Annotations, err = j.session.Annotations(ctx, j.annotationList, j.annotationList.Name, options.Type, j)
	}
	return err
}

// annotationsChecksum is empty if there are none. Their order and their source do not count.
func annotationsChecksum(g *graph.Graph, annotations *cluster.Annotations) string {
	if annotations == nil {
		return ""
	}
	digest := xxhash.New()
	for u := range graph.Node(g.NumNodes()) {
		if names := annotations.SetsOf(u); names != nil {
			_, _ = fmt.Fprintf(digest, "%d%q", u, names) // A digest takes every write.
		}
	}
	return fmt.Sprintf("%016x", digest.Sum64())
}
