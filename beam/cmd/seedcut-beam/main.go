// Command seedcut-beam runs a seedcut batch across machines, as an Apache Beam pipeline.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/sys/exit"
)

func main() {
	if isWorker(os.Args[1:]) {
		flag.Parse()
		beam.Init() // It serves the runner and never returns.
	}
	signals := exit.Interruptions()
	ctx, cancel := context.WithCancel(context.Background())
	status := make(chan int)
	go func() { status <- run(ctx, os.Args[1:], os.Stdout, os.Stderr, submit) }()
	select {
	case s := <-status:
		cancel()
		os.Exit(s)
	case received := <-signals:
		cancel()
		console.New(os.Stderr).Say("note: a job that was submitted may still be running; cancel it with the runner's own tools")
		os.Exit(exit.BySignal(received))
	}
}

// isWorker reports whether a runner started this process, with flags that are Beam's alone.
func isWorker(args []string) bool {
	spellings := []string{"--worker", "-worker", "--worker=true", "-worker=true"}
	return slices.ContainsFunc(args, func(arg string) bool { return slices.Contains(spellings, arg) })
}

// run is the command. It hands a job that has passed every check to execute.
func run(ctx context.Context, args []string, stdout, stderr io.Writer, execute func(context.Context, *job) error) int {
	r, err := parse(args)
	if errors.Is(err, flag.ErrHelp) {
		writeHelp(stdout)
		return exit.Done
	}
	if err != nil {
		console.New(stderr).Say("seedcut-beam: " + err.Error() + "\nRun 'seedcut-beam --help' for usage and examples.")
		return exit.Usage
	}
	if r.runner == prism {
		console.New(stderr).Say("warning: " + prismWarning)
	}
	m, err := launch(ctx, r, func(text string) { console.New(stderr).Say("note: " + text) }, execute)
	if err != nil {
		console.New(stderr).Say("seedcut-beam: " + err.Error())
		return exit.Failure
	}
	if m != nil && m.Failed > 0 {
		console.New(stderr).Say(fmt.Sprintf("seedcut-beam: %d of %d queries failed and have error rows; one of them: %s", m.Failed, m.Queries, m.Error))
		return exit.Partial
	}
	return exit.Done
}

// launch returns the manifest of the job, or none if the runner was told not to wait.
func launch(ctx context.Context, r *request, note func(string), execute func(context.Context, *job) error) (*manifest, error) {
	for _, text := range r.notes {
		note(text)
	}
	j, err := plan(ctx, r, note)
	if err != nil {
		return nil, err
	}
	if err := claimPrefix(ctx, j); err != nil {
		return nil, err
	}
	note(fmt.Sprintf("job %s; queries: %d, shards: %d", j.ID, j.Work.Queries, j.Work.Shards))
	if err := execute(ctx, j); err != nil {
		return nil, err
	}
	if r.detached {
		note("the job is whole once " + j.manifestPath() + " exists")
		return nil, nil
	}
	m, err := j.finalManifest(ctx)
	if err != nil {
		return nil, err
	}
	note(fmt.Sprintf("wrote %s and %s", j.partPattern(), j.manifestPath()))
	return m, nil
}
