package param

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/read/detect"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// Reading returns the options that say how a file becomes a graph.
func Reading(o *graphio.Options) List {
	option := optionsIn(o)
	return List{
		option.valued(inputFormat(&o.Format), "`NAME`: the file's format: "+Alternatives(graphio.Formats()), "detected"),
		option.valued(Word(&o.Encoding), "`NAME`: the file's text encoding, such as utf-16le or windows-1251", "detected"),
		option.valued(selector(&o.Sheet, "sheet"), "`SHEET`: the sheet of an Excel workbook, by name or number", "detected"),
		option.valued(column(&o.SourceColumn), "`COLUMN`: the column that holds an edge's first node; give any COLUMN by name, or by number from 1", "detected"),
		option.valued(column(&o.TargetColumn), "`COLUMN`: the column that holds an edge's second node", "detected"),
		option.valued(column(&o.WeightColumn), "`COLUMN`: the column or attribute that holds the weight; none says that there is none", "detected"),
		option.valued(OneOf(&o.Header, intake.Yes, intake.No), "`yes|no`: whether the first row names the columns", "detected"),
		option.valued(AtLeast(&o.SkipRows, 0), "pass over the first `N` lines of a table", "none"),
		option.toggle(&o.SkipMissingEnds, "drop rows in which a node is empty, null, NA, NaN or the like, and count them"),
		option.valued(separator(&o.Separator), "`NAME`: what separates the cells: tab, comma, semicolon, space, pipe or ::", "detected"),
		option.valued(OneOf(&o.Decimal, intake.Point, intake.Comma), "`MARK`: the decimal mark in weights: point or comma", "detected"),
		option.valued(OneOf(&o.Comments, intake.None), "`none`: read lines that start with # or % as edges, not as comments", "detected"),
		option.toggle(&o.Bipartite, "treat the two ends of an edge as different kinds of node, so that user 1 is not film 1"),
		option.toggle(&o.Directed, "keep the direction of the edges; for ppr, info, nodes, convert and check (to cluster by direction, use --motif)"),
		option.valued(selector(&o.NodeKey, "attribute"), "`ATTRIBUTE`: in a file such as GraphML, label the nodes by this attribute, or by id", "their names, if distinct"),
		option.valued(named(&o.Merge, []string{"max", "sum"}, graph.MergeMax, graph.MergeSum),
			"`RULE`: if an edge is listed more than once, max keeps its largest weight and sum adds them up", "max, or as the index was made"),
		option.toggle(&o.Unweighted, "ignore the weights in the file"),
		option.toggle(&o.SkipBadWeights, "drop edges whose weight is negative, NaN or infinite"),
		option.valued(notNegative(&o.MinWeight), "drop edges lighter than `WEIGHT`, after merging repeats", "none, or as the index was made"),
		option.valued(OneOf(&o.WeightTransform, graphio.TransformSqrt, graphio.TransformLog),
			"`FUNCTION`: even out the weights with sqrt, or with log, which is ln(1 + w)", "none, or as the index was made"),
		option.valued(motif(&o.Motif),
			"`MOTIF`: weigh each edge by how many of these shapes it is part of: triangle, clique4, or a directed triangle from m1 to m7 "+
				"(cycle is m1, mutual m4, feedforward m5)", "none, or as the index was made"),
		option.valued(column(&o.Where), "`TEST`: keep the rows that pass, such as \"status = 'settled' and amount >= 10\"", ""),
		option.valued(column(&o.TimeColumn), "`COLUMN`: the column that holds each row's time", ""),
		option.valued(column(&o.Since), "keep the rows from `TIME` on, such as 2026-10-31 or 2026-10-31T12:00Z", ""),
		option.valued(column(&o.Until), "keep the rows before `TIME`", ""),
		option.valued(column(&o.SourceType), "`TYPE`: the kind of an edge's first node, such as account; its label is then TYPE:id", ""),
		option.valued(column(&o.TargetType), "`TYPE`: the kind of an edge's second node", ""),
		option.valued(column(&o.LayerColumn), "`COLUMN`: the column whose values are the layers", ""),
		option.valued(OneOf(&o.Balance, graphio.BalanceNone, graphio.BalanceTotal, graphio.BalanceDegree),
			"`RULE`: read each GRAPH as a layer, and scale the layers before adding them: none, total for equal total weights, "+
				"or degree to divide each weight by the root of its ends' degrees", ""),
	}
}

// inputFormat accepts the usual names of a format as well as those that help lists.
func inputFormat(into *string) Value {
	listed := OneOf(into, graphio.Formats()...)
	value := listed
	value.Set = func(s string) error {
		*into = strings.ToLower(strings.TrimPrefix(s, "."))
		if _, ok := detect.Resolve(*into); ok || *into == "scg" {
			return nil
		}
		return listed.Set(s)
	}
	return value
}

// motif turns an alias into the motif's own name, which is what records and indexes hold.
func motif(into *graph.Motif) Value {
	aliases := map[graph.Motif]graph.Motif{"cycle": graph.M1, "mutual": graph.M4, "feedforward": graph.M5}
	names := OneOf(into, append(graph.Motifs(), slices.Sorted(maps.Keys(aliases))...)...)
	value := names
	value.Set = func(s string) error {
		err := names.Set(s)
		*into = cmp.Or(aliases[*into], *into)
		return err
	}
	return value
}

func notNegative(into *float64) Value {
	return Parsed(into, func(s string) error {
		x, err := strconv.ParseFloat(s, 64)
		if err != nil || !(x >= 0) || math.IsInf(x, 1) {
			return errors.New("want a finite number, 0 or more")
		}
		*into = x
		return nil
	})
}

func separator(into *string) Value {
	value := Parsed(into, func(s string) error {
		sep, ok := textio.SeparatorNamed(strings.ToLower(s))
		if !ok {
			return errors.New("want tab, comma, semicolon, space, :: or pipe")
		}
		*into = sep.String()
		return nil
	})
	value.Choices = []string{"tab", "comma", "semicolon", "space", "pipe"}
	return value
}

// NodeTable is the options that give nodes names and attributes.
type NodeTable struct {
	Path                 string
	IDColumn, NameColumn string
	// Type is that of [NodeType], if the command has it, for a table whose ids several types share.
	Type string
}

// Params implements Group.
func (n *NodeTable) Params() List {
	return List{
		Valued("nodes", "read the nodes' names and attributes from the table in `FILE`", "", inputFile(&n.Path)),
		Valued("name-column", "`COLUMN`: the column of --nodes that holds the names", "detected", column(&n.NameColumn)),
		Valued("id-column", "`COLUMN`: the column of a table of nodes that holds the labels used in the graph", "detected", column(&n.IDColumn)),
	}
}

// Validate fails for a column of no table. The value of --group-column says whether there is a table of groups.
func (n *NodeTable) Validate(groupColumn string) error {
	switch {
	case n.Path == "" && n.NameColumn != "":
		return wording.Errorf("--name-column needs a table; add --nodes FILE")
	case n.Path == "" && n.IDColumn != "" && groupColumn == "":
		return wording.Errorf("--id-column needs a table of nodes; add --nodes FILE")
	}
	return nil
}

func groupColumn(of string, into *string) Param {
	return commandOnly("group-column", "`COLUMN`: the column that holds the groups, if "+of+" is a table with other columns too", "", column(into))
}
