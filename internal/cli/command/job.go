package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/stdio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

const guardedNote = "labels that a spreadsheet would take for a formula have a leading '; --raw-labels turns this off"

// job is what the commands share: reading a graph, writing results, notes and timings.
type job struct {
	*process
	reading flags.Reading
	output  flags.Output
	picture flags.Picture
	seeding flags.Seeding
	naming  flags.NodeTable

	// listPath names a second input, such as a seed list, if the command has one.
	listPath string
	// moreLists names further parts of the list. If listsFollow is set, the arguments after the graph are among them.
	moreLists   []string
	listsFollow bool
	// groupColumn is where the list holds groups, if it is a wide table.
	groupColumn string
	// verify accepts only a sound index as the graph.
	verify bool
	// takesArcs says that the work accepts a directed graph. If [job.digraph] then gives one, graph is good only for
	// what heeds csr.Graph.Directed or needs no arcs: labels, the node table, statistics, writing and package ppr.
	takesArcs bool
	// binary says that the work writes to destination itself, and not text.
	binary bool
	// resumes says that -o is written through a journal.
	resumes bool
	// build, if set, makes graph and report in place of reading them.
	build func(context.Context) error
	// client, if set, is the request to serve that the job answers, and takes its notes and progress.
	client *stdio.Call
	// given, if not nil, is that request's sets, which stand in for the list.
	given []graphio.Set

	// These are ready when the command's work starts.
	graphPath   string
	list        input
	graph       *graph.Graph
	report      *graphio.Report
	destination io.Writer
	journal     *resume.Journal
	buffer      *render.Buffer
	style       render.Style
	printer     *render.Printer

	outlets     outlets
	sides       []*sideFile
	pictureFile *sideFile
	pictureErr  error
	notes       []string
}

// flags returns the command's own flags, then those of every command.
func (j *job) flags(own ...flags.Group) []cli.Flag {
	return flags.Join(append(own, &j.naming, &j.reading, &j.output)...)
}

// run checks what is left of the usage, then does work on the graph that the arguments name.
func (j *job) run(c *cli.Context, work func(context.Context) error) error {
	path, err := graphArgument(c.Args())
	if j.listsFollow && c.NArg() > 1 {
		path, err = c.Args().First(), nil
	}
	if err != nil {
		return err
	}
	if err := cmp.Or(j.checkInputFlags(path), j.checkDirection()); err != nil {
		return err
	}
	j.pictureFile = j.beside("--plot", j.picture.Path)
	style, err := j.output.Style()
	if err := cmp.Or(err, j.seeding.Validate(j.listPath), j.checkSides()); err != nil {
		return err
	}
	j.notes = append(j.notes, flags.AlphaNotes(c)...)
	if err := j.execute(c.Context, path, j.seeding.Styled(style, j.listPath), work); err != nil {
		return failure(err)
	}
	return nil
}

func (j *job) checkInputFlags(graphPath string) error {
	if piped := slices.DeleteFunc([]string{graphPath, j.listPath, j.naming.Path}, func(path string) bool { return path != standardStream }); len(piped) > 1 {
		return errors.New("only one input can be standard input; put the other in a file")
	}
	return j.naming.Validate(j.groupColumn)
}

// execute opens every file before it reads the graph, so that a wrong name costs no waiting.
func (j *job) execute(ctx context.Context, path string, style render.Style, work func(context.Context) error) (err error) {
	if j.listPath != "" {
		if j.list, err = openInput(j.listPath); err != nil {
			return err
		}
		defer j.list.Close()
	}
	var nodeTable input
	if j.naming.Path != "" {
		if nodeTable, err = openInput(j.naming.Path); err != nil {
			return err
		}
		defer nodeTable.Close()
	}
	if err := checkInputs(j.moreLists); err != nil {
		return err
	}
	for _, side := range j.sides {
		if side.outlet, err = j.createOutlet(side.path, j.inputs(path)...); err != nil {
			return err
		}
	}
	out, err := j.openDestination(path)
	if err != nil {
		return err
	}
	defer out.release()
	if style.Terminal = out.terminal; out.terminal && (j.binary || style.Format == render.Parquet) {
		return errBinaryOnTerminal
	}
	if out.terminal {
		style.Width = j.screenWidth()
	}
	// The graph stays mapped until the process ends, since a batch that fails leaves its reader of seeds running.
	err = reportCrash(func() error { return j.load(ctx, path) })
	if err == nil && nodeTable.File != nil {
		err = reportCrash(func() error { return j.loadNodeTable(ctx, nodeTable.File, nodeTable.name) })
	}
	if err != nil {
		return err
	}

	style.Motif = j.graph.Motif()
	j.destination, j.buffer = out.outlet, render.NewBuffer(out.outlet)
	j.style, j.printer = style, render.NewPrinter(j.buffer, style)
	j.graphPath = path
	err = reportCrash(func() error { return j.guarded(ctx, work) })
	err = j.withLabelMap(j.blame(err))
	if err == nil && ctx.Err() == nil {
		err = j.printer.Close()
	}
	if err := cmp.Or(err, j.buffer.Flush(), ctx.Err()); err != nil {
		return err
	}
	if err := j.commit(out); err != nil {
		return err
	}
	if j.printer.Guarded() {
		j.noteAtEnd(guardedNote)
	}
	j.note(j.notes...)
	return j.pictureErr
}

// guarded does work that may read a damaged index, in the library or in the callbacks that the command gives it.
func (j *job) guarded(ctx context.Context, work func(context.Context) error) (err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(j.graph).FromIndex()))
	return work(ctx)
}

// reportCrash makes an error of a crash that no index explains, and that is therefore our own.
func reportCrash(work func() error) (err error) {
	panicked := fault.Capture(func() { err = work() })
	if panicked == nil {
		return err
	}
	crash := fault.Crash(panicked)
	if crash == nil {
		panic(panicked)
	}
	return fmt.Errorf("internal error (%w); please report it, with the command and the graph", crash)
}

// blame names the index in an error that reports damage.
func (j *job) blame(err error) error {
	if errors.Is(err, fault.ErrDamaged) && j.report.Index {
		return fmt.Errorf("%s: %w", j.report.Name, err)
	}
	return err
}

func (j *job) load(ctx context.Context, path string) (err error) {
	if j.build != nil {
		return j.build(ctx)
	}
	start := time.Now()
	p, stop := j.track("Reading")
	options := j.reading.Options()
	options.Progress, options.Verify = p.set, j.verify
	if j.verify { // The verdict is on the index as it is stored.
		options.Motif = ""
	}
	err = j.readGraph(ctx, path, options)
	stop()
	if err != nil {
		return err
	}
	if !j.report.Index { // Those of an index were shown when it was made.
		j.note(j.report.Notes...)
	}
	j.note(render.MotifNotes(j.report)...)
	if d := j.digraph(); d != nil {
		j.stat(start, "read %d nodes and %d arcs", d.NumNodes(), d.NumArcs())
	} else {
		j.stat(start, "read %d nodes and %d edges", j.graph.NumNodes(), j.graph.NumEdges())
	}
	return nil
}

func (j *job) showsProgress() bool { return j.client == nil && j.console.terminal && !j.output.Quiet }

// track shows the progress of a task, where that is wanted, until stop is called.
func (j *job) track(title string) (p *progress, stop func()) {
	p = new(progress)
	if j.client != nil {
		return p, j.client.Track(title, func() (_, _ int64) { return p.done.Load(), p.total.Load() })
	}
	if !j.showsProgress() {
		return p, func() {}
	}
	return p, j.console.show(title, p)
}

func (j *job) note(texts ...string) {
	if j.client != nil {
		j.client.Note(texts...)
		return
	}
	if j.output.Quiet {
		return
	}
	for _, text := range texts {
		j.console.say("note: " + wording.Sentence(text))
	}
}

// noteAtEnd keeps a note until the results are out, so that they do not scroll it away.
func (j *job) noteAtEnd(text string) { j.notes = append(j.notes, text) }

// stat reports, under --stats, what was done since start.
func (j *job) stat(start time.Time, format string, args ...any) {
	if j.output.Stats {
		j.console.say(fmt.Sprintf("stats: %s in %v", fmt.Sprintf(format, args...), time.Since(start).Round(time.Microsecond)))
	}
}

// cause strips the system call and the path from a file error.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
