package flags

import (
	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

// Reading is the flags that say how a file becomes a graph.
type Reading struct {
	merge   string
	options graphio.Options
}

// Flags implements Group.
func (r *Reading) Flags() []cli.Flag {
	o := &r.options
	return []cli.Flag{
		valued("input-format", "`NAME` of the graph's format: "+alternatives(graphio.Formats()), "detected",
			oneOf(&o.Format, graphio.Formats()...)),
		valued("source-column", "`COLUMN` of an edge's first node, by name or number", "detected", word(&o.SourceColumn)),
		valued("target-column", "`COLUMN` of an edge's second node", "detected", word(&o.TargetColumn)),
		valued("weight-column", "`COLUMN` or attribute that holds the weight", "detected", word(&o.WeightColumn)),
		valued("node-key", "`ATTRIBUTE` that labels the nodes, or id", "their names, if distinct", word(&o.NodeKey)),
		valued("merge", "`RULE` for a pair listed again: max keeps its largest weight, sum adds them", "max, or an index's own",
			oneOf(&r.merge, "max", "sum")),
		toggle("unweighted", "ignore the weights in the file", &r.options.Unweighted),
		toggle("skip-bad-weights", "drop edges whose weight is negative, NaN or infinite", &r.options.SkipBadWeights),
	}
}

// Options returns the options for graphio.
func (r *Reading) Options() graphio.Options {
	options := r.options
	switch r.merge {
	case "max":
		options.Merge = graph.MergeMax
	case "sum":
		options.Merge = graph.MergeSum
	}
	return options
}
