package command

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/read/numpy"
	"github.com/seedcut/seedcut/internal/stdio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
)

// arraysName stands for a file's name in what is said of a graph from arrays.
const arraysName = "the graph"

// makeGraph does the work of load or build, and adds the table of nodes. It opens that first, so that a wrong name
// costs no waiting.
func (j *job) makeGraph(ctx context.Context, work func(context.Context) error) error {
	var table io.Reader
	switch sent := j.client.Bytes("node_table"); {
	case len(sent) > 0 && j.naming.Path != "":
		return stdio.Violation("give the option nodes or the array node_table, not both")
	case len(sent) > 0:
		table, j.naming.Path = bytes.NewReader(sent), "the table of nodes"
	case j.naming.Path != "":
		if err := checkPath(j.naming.Path); err != nil {
			return err
		}
		file, err := openInput(j.naming.Path)
		if err != nil {
			return stdio.InFile(j.naming.Path, err)
		}
		defer file.Close()
		table = file.File
	}
	if err := j.naming.Validate(""); err != nil {
		return stdio.Usage(err)
	}
	if err := work(ctx); err != nil || table == nil {
		return err
	}
	return j.loadNodeTable(ctx, table, j.naming.Path)
}

func loadOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	return optionsOf(&j.reading), func(ctx context.Context) error {
		j.graphPath = j.client.Path
		if err := checkPath(j.graphPath); err != nil {
			return err
		}
		if err := j.load(ctx, j.graphPath); err != nil {
			return err
		}
		fingerprint, err := index.Fingerprint(ctx, csr.Of(j.graph))
		j.client.Set("fingerprint", fmt.Sprintf("%016x", fingerprint))
		return err
	}
}

// checkPath refuses the streams that carry the protocol.
func checkPath(path string) error {
	if path == "" {
		return stdio.Violation("the path is empty; name a file")
	}
	named, _ := os.Stat(path) // Opening the file reports what is wrong with it.
	for _, stream := range []*os.File{os.Stdin, os.Stdout} {
		if own, err := stream.Stat(); path == standardStream || err == nil && os.SameFile(named, own) {
			return stdio.Violation("%s carries the requests and replies; name a file", path)
		}
	}
	return nil
}

func buildOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	options := only(j.reading.Flags(), "merge", "unweighted", "skip-bad-weights", "min-weight", "weight-transform", "motif", "directed")
	return options, func(ctx context.Context) error {
		arrays, err := arraysOf(j.client)
		if err != nil {
			return err
		}
		reading := j.reading.Options()
		arrays.Sum = reading.Merge == graph.MergeSum
		_, stop := j.track("Building")
		defer stop()
		if err := j.takeEither(graphio.ReadAny(ctx, arrays, arraysName, reading)); err != nil {
			return arraysError{err}
		}
		for i, note := range j.report.Notes {
			j.report.Notes[i] = arraysWording.Replace(note)
		}
		j.note(j.report.Notes...)
		j.note(render.MotifNotes(j.report)...)
		return nil
	}
}

// arraysWording rewords what the readers say of a file.
var arraysWording = strings.NewReplacer(
	arraysName+": the file", arraysName, arraysName+": ", "", " in the file", "",
	"The file says that it is", "The graph is", "The file calls", "The graph calls",
	"choose them with --weight-column", "give some", ", only a header or nodes; check that it is whole", "; give at least one",
)

type arraysError struct{ error }

func (e arraysError) Unwrap() error { return e.error }

func (e arraysError) Error() string { return arraysWording.Replace(e.error.Error()) }

func arraysOf(c *stdio.Call) (*numpy.Memory, error) {
	if c.NodeCount < 0 {
		return nil, stdio.Violation("there cannot be %d nodes", c.NodeCount)
	}
	sources, sourceErr := c.Nodes("sources", c.NodeCount)
	targets, targetErr := c.Nodes("targets", c.NodeCount)
	starts, startErr := c.Ends("indptr", len(targets))
	labels, labelErr := c.Texts("labels")
	arrays := &numpy.Memory{
		Nodes: c.NodeCount, Labels: labels, Sources: sources, Targets: targets, Starts: starts,
		Weights: c.Floats("weights"), Directions: c.Bytes("directions"),
	}
	return arrays, cmp.Or(sourceErr, targetErr, startErr, labelErr)
}

func labelsOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	return nil, func(context.Context) error {
		nodes, err := j.client.Nodes("nodes", j.graph.NumNodes())
		switch {
		case err != nil:
		case nodes == nil:
			j.client.PutTexts("labels", j.graph.NumNodes(), func(u int) string { return j.graph.Label(graph.Node(u)) })
		default:
			j.client.PutTexts("labels", len(nodes), func(i int) string { return j.graph.Label(nodes[i]) })
		}
		return err
	}
}

func lookupOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	return nil, func(context.Context) error {
		labels, err := j.client.Texts("labels")
		nodes := make([]int64, len(labels))
		for i, label := range labels {
			nodes[i] = -1
			if u, found := j.graph.Lookup(label); found {
				nodes[i] = int64(u)
			}
		}
		stdio.Put(&j.client.Reply, "nodes", nodes)
		return err
	}
}

func nodesOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var pattern flags.Match
	return pattern.Flags(), func(context.Context) error {
		nodes, err := nodesByDegree(j.graph, pattern)
		degrees, neighbors := make([]float64, len(nodes)), make([]uint32, len(nodes))
		for i, u := range nodes {
			degrees[i], neighbors[i] = j.graph.Degree(u), uint32(j.graph.NumNeighbors(u))
		}
		reply := &j.client.Reply
		reply.PutNames(j.graph, nodes)
		stdio.Put(reply, "nodes", nodes)
		stdio.Put(reply, "degrees", degrees)
		stdio.Put(reply, "neighbors", neighbors)
		return err
	}
}

func infoOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	return nil, func(ctx context.Context) error {
		return j.replyWithJSON(func() error { return describeGraph(ctx, j) })
	}
}

func (j *job) replyStyle() render.Style {
	style, _ := j.output.Style() // Only the name of a file can be wrong.
	style.Format, style.Motif = render.JSON, j.graph.Motif()
	return style
}

// replyWithJSON makes the result of a reply what a command's work prints under --format json.
func (j *job) replyWithJSON(work func() error) error {
	var text bytes.Buffer
	j.printer = render.NewPrinter(&text, j.replyStyle())
	err := work()
	j.client.Set("result", json.RawMessage(text.Bytes()))
	return err
}

func saveOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	v := &conversion{job: j, to: flags.Conversion{Output: &j.output}}
	return optionsOf(&v.to), func(ctx context.Context) error {
		v.source, j.output.Path = j.graphPath, j.client.Path
		if err := cmp.Or(checkPath(j.output.Path), stdio.Usage(v.to.Validate())); err != nil {
			return err
		}
		j.build = func(context.Context) error { return nil } // The job has its graph.
		err := v.run(ctx)
		if v.labels != nil {
			v.labels.file.Discard()
		}
		j.notes = nil // They have been passed on.
		if err == nil && j.graph.HasNames() && !v.to.HoldsNames() {
			j.note("the names of the nodes were not saved, as only GraphML, GEXF, GML and DOT hold them; give --nodes again when you load this file")
		}
		return err
	}
}
