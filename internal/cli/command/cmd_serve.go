package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/stdio"
)

// parentInterval is how long the server may outlive its parent.
const parentInterval = 100 * time.Millisecond

func serveCommand(p *process) *cli.Command {
	var service listening
	return &cli.Command{
		Name:      "serve",
		Usage:     "Answer requests over HTTP, or from the Python package",
		UsageText: "seedcut serve GRAPH --listen HOST:PORT [flags]",
		Description: `Answers HTTP requests about one graph, and prints its URL. Requests need the token in SEEDCUT_TOKEN; without that, one is
made and is part of the URL. If GRAPH is an index and is replaced, the new one is taken up.

With no graph and no flags, it opens no socket: it speaks the binary protocol of docs/maintainers/protocol.md on standard input
and output, and ends with its input.

Example, which only prints the greeting of that protocol:
   seedcut serve < /dev/null`,
		Flags: flags.Of(&service),
		Action: func(c *cli.Context) error {
			if service.address == "" {
				return serveParent(c, p)
			}
			paths, err := graphArguments(c.Args())
			if err != nil {
				return err
			}
			service.config.Version = c.App.Version
			return service.serve(c.Context, p, paths)
		},
	}
}

// serveParent answers the program that started this one.
func serveParent(c *cli.Context, p *process) error {
	if c.Args().Present() || c.NumFlags() > 0 || console.IsTerminal(os.Stdin) {
		return errors.New("serve takes no graph and no typing unless it listens; add --listen HOST:PORT, " +
			"or have a program start it and send it requests through a pipe")
	}
	ignoreInterrupts() // Ctrl-C reaches the client too, which cancels what it wants to.
	ctx, end := context.WithCancel(c.Context)
	defer end()
	go watchParent(os.Getppid(), end)
	return failure(stdio.Serve(ctx, os.Stdin, os.Stdout, stdio.Config{Version: c.App.Version, Save: p.save}))
}

// ignoreInterrupts needs a channel on Windows, where a Ctrl-C that no channel is told of ends the process, even after
// signal.Ignore.
func ignoreInterrupts() {
	signal.Ignore(os.Interrupt)
	if runtime.GOOS == "windows" {
		signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	}
}

// watchServersParent is for the watcher of a server, which stands between it and the client. One that listens
// outlives its parent.
func watchServersParent(gone func()) {
	if len(os.Args) > 1 && os.Args[1] == "serve" && !slices.ContainsFunc(os.Args[2:], isListenFlag) {
		go watchParent(os.Getppid(), gone)
	}
}

func isListenFlag(arg string) bool {
	name, _ := flagName(arg)
	return name == listenFlag
}

// watchParent is for a parent that has forked, and whose other children keep the input open.
func watchParent(parent int, gone func()) {
	if runtime.GOOS == "windows" { // It has no fork, and keeps the number of a dead parent.
		return
	}
	for os.Getppid() == parent {
		time.Sleep(parentInterval)
	}
	gone()
}
