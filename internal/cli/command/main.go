// Package command is the seedcut command line, one file a command.
package command

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/sys/exit"
	"github.com/seedcut/seedcut/internal/sys/watch"
)

// grace is how long an interrupted command may take to end by itself. One that is blocked on a
// pipe never would.
const grace = 100 * time.Millisecond

// echoTime is how long a further signal counts as the first again: a watcher passes on one that its worker got too.
const echoTime = 500 * time.Millisecond

// exitError is an error that has a status of its own.
type exitError struct {
	error
	status int
}

func (e exitError) Unwrap() error { return e.error }

// withStatus gives an error, if there is one, its status.
func withStatus(status int, err error) error {
	if err == nil {
		return nil
	}
	return exitError{err, status}
}

func failure(err error) error { return withStatus(exit.Failure, err) }

// partial marks the error, if there is one, of a batch in which some queries failed.
func partial(err error) error { return withStatus(exit.Partial, err) }

// Main runs the command in os.Args and returns the status with which the caller must exit at once, unless a
// signal ends the process. An empty version means that of the build.
func Main(version string) int {
	// A closed pipe must come back as an error, so that temporary files are still removed.
	signal.Ignore(syscall.SIGPIPE)
	signals := exit.Interruptions()
	if ending := watch.Run(signals, watchServersParent); ending != nil {
		return concludeWatch(ending)
	}
	delayFirstCollection()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()

	cli.HelpPrinter = printHelp
	p := &process{console: console.New(os.Stderr)}
	var err error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		err = p.run(ctx, version, os.Args[1:])
	}()
	select {
	case <-ended:
		if len(signals) > 0 { // Ctrl-C also ends the program that feeds us, which may be noticed first.
			return exit.BySignal(<-signals)
		}
		return p.conclude(err)
	case received := <-signals:
		cancel()
		if p.drains.Load() && awaitDrain(ended, signals) {
			return p.conclude(err)
		}
		select {
		case <-ended:
		case <-time.After(grace):
		}
		p.abandon()
		return exit.BySignal(received)
	}
}

// awaitDrain reports whether the command ended before a further signal came.
func awaitDrain(ended <-chan struct{}, signals <-chan os.Signal) bool {
	start := time.Now()
	for {
		select {
		case <-ended:
			return true
		case <-signals:
			if time.Since(start) > echoTime {
				return false
			}
		}
	}
}

// concludeWatch ends as the worker did, or says that it ran out of memory.
func concludeWatch(ending *watch.Ending) int {
	if ending.Signal != nil {
		return exit.BySignal(ending.Signal)
	}
	if ending.Lack != nil {
		c := console.New(os.Stderr)
		c.Inherit()
		c.Say("seedcut: " + ending.Lack.Error())
	}
	return ending.Status
}

// conclude reports err and returns its status. Commands mark what goes wrong once work has begun,
// so any other error is one of usage.
func (p *process) conclude(err error) int {
	if err == nil || isClosedPipe(err) {
		return exit.Done
	}
	p.console.Say("seedcut: " + err.Error())
	if marked, ok := errors.AsType[exitError](err); ok {
		return marked.status
	}
	p.console.Say(fmt.Sprintf("Run '%s --help' for usage and examples.", p.helpTopic))
	return exit.Usage
}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // as Windows numbers them
	if runtime.GOOS == "windows" {
		return errors.Is(err, brokenPipe) || errors.Is(err, noData)
	}
	return errors.Is(err, syscall.EPIPE)
}
