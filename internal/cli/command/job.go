package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

const guardedNote = "labels that a spreadsheet would take for a formula have a leading '; --raw-labels turns this off"

// A job is one run of a command: it opens the files, has the application work on the graph, and commits the results.
type job struct {
	inputs
	results
	*observer
	attributes param.Attributes
	// session is ready when the command's work starts.
	session *app.Session
	// columns are those of the node table that attributes chooses.
	columns []csr.Column
}

func newJob(p *process, source app.Source) *job {
	j := &job{inputs: inputs{source: source}, results: results{output: new(flags.Output)}}
	j.observer = &observer{console: p.console, asked: j.output}
	j.outlets = &outlets{process: p, observer: j.observer}
	return j
}

// flagsWith returns the command's own flags, then those of every command.
func (j *job) flagsWith(own ...param.Group) []cli.Flag {
	return flags.Of(append(own, &j.source.Naming, param.Reading(&j.source.Reading), j.output)...)
}

// run checks what is left of the usage, then does work on the graph that the arguments name.
func (j *job) run(c *cli.Context, work func(context.Context) error) (err error) {
	j.source.Paths, err = graphArguments(c.Args())
	if err := cmp.Or(err, j.validate()); err != nil {
		return err
	}
	if j.attributes.Given() && j.source.Naming.Path == "" {
		return errors.New("--attributes needs a table of nodes; add --nodes FILE")
	}
	j.source.Naming.Type = flags.Setting(c.Command.Flags, param.TypeFlag)
	j.pictureFile = j.beside("--plot", j.picture.Path)
	style, err := j.output.Style()
	if err := cmp.Or(err, j.seeding.Validate(j.listPath()), j.checkSides()); err != nil {
		return err
	}
	j.style = j.seeding.Styled(style, j.listPath())
	j.Remark(flags.Notes(c.Command.Flags, c.IsSet)...)
	return failure(j.execute(c.Context, j.openGraph, work))
}

func (j *job) openGraph(ctx context.Context) (*app.Session, error) { return app.Open(ctx, j.source, j) }

// execute opens every file before the graph, so that a wrong name costs no waiting.
func (j *job) execute(ctx context.Context, openGraph func(context.Context) (*app.Session, error), work func(context.Context) error) error {
	if err := j.inputs.open(); err != nil {
		return err
	}
	if err := j.results.open(j.identities()); err != nil {
		return err
	}
	if j.journal != nil {
		defer j.journal.Close()
	}
	err := reportCrash(func() (err error) {
		if j.session, err = openGraph(ctx); err != nil {
			return err
		}
		j.startPrinter(j.session.Labels().Motif())
		if j.columns, err = j.attributes.On(j.session.Labels(), j.style); err != nil {
			return app.Usage(err)
		}
		j.printer.ShowAttributes(j.columns)
		return j.session.Guard(func() error { return work(ctx) })
	})
	if err := j.finish(ctx, err); err != nil {
		return err
	}
	if j.printer.Guarded() {
		j.Remark(guardedNote)
	}
	j.Note(j.remarks...)
	return j.pictureErr
}

// graphTitle names the graph above a plot.
func (j *job) graphTitle() string {
	title := filepath.Base(j.session.Reading().Name)
	if motif := j.session.Labels().Motif(); motif != "" {
		title += ", " + string(motif) + " motif"
	}
	return title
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
