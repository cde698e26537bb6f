package command

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/stdio"
)

// parentInterval is how long the server may outlive its parent.
const parentInterval = 100 * time.Millisecond

func serveCommand(p *process) *cli.Command {
	return &cli.Command{
		Name:      "serve",
		Usage:     "Answer requests from a program, such as the Python package",
		UsageText: "seedcut serve",
		Description: `You do not need to run this yourself. It holds one graph, and speaks the binary protocol of docs/maintainers/protocol.md on standard input and output.
It opens no socket, and ends with
its input.

Example, which only prints the greeting:
   seedcut serve < /dev/null`,
		Action: func(c *cli.Context) error {
			if c.Args().Present() || console.IsTerminal(os.Stdin) {
				return errors.New("serve takes no graph and no typing; a program starts it, and sends it requests through a pipe")
			}
			ignoreInterrupts() // Ctrl-C reaches the client too, which cancels what it wants to.
			ctx, end := context.WithCancel(c.Context)
			defer end()
			go watchParent(os.Getppid(), end)
			return failure(stdio.Serve(ctx, os.Stdin, os.Stdout, stdio.Config{Version: c.App.Version, Save: p.save}))
		},
	}
}

// ignoreInterrupts needs a channel on Windows, where a Ctrl-C that no channel is told of ends the process, even after
// signal.Ignore.
func ignoreInterrupts() {
	signal.Ignore(os.Interrupt)
	if runtime.GOOS == "windows" {
		signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	}
}

// watchServersParent is for the watcher of a server, which stands between it and the client.
func watchServersParent(gone func()) {
	if len(os.Args) > 1 && os.Args[1] == "serve" {
		go watchParent(os.Getppid(), gone)
	}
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
