package command

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/console"
)

// process is what outlives a command: the console, and the output to clean up after a signal.
type process struct {
	console   *console.Console
	helpTopic string
	// drains says that the command takes a signal as the request to finish its work and end.
	drains atomic.Bool
	outputs
}

func (p *process) abandon() {
	p.discardAll()
	p.console.Abandon()
}

func (p *process) run(ctx context.Context, version string, args []string) error {
	defer p.discardAll()
	app := p.newApp(version)
	p.helpTopic = app.Name
	if len(args) > 0 {
		if args[0] == completeRequest {
			return writeText(app.Writer, complete(app, args[1:]).String())
		}
		if command := app.Command(args[0]); command != nil {
			p.helpTopic += " " + command.Name
			rest, err := flagsFirst(command.Flags, args[1:])
			if err != nil {
				return err
			}
			args = append([]string{command.Name}, rest...)
		}
	}
	return app.RunContext(ctx, append([]string{app.Name}, args...))
}

func (p *process) newApp(version string) *cli.App {
	app := &cli.App{
		Name:            "seedcut",
		HelpName:        "seedcut",
		Usage:           "find the community around a node",
		Version:         versionOr(version),
		HideHelpCommand: true,
		Flags:           []cli.Flag{cli.HelpFlag}, // not added by itself beside our own help command
		Writer:          os.Stdout,
		ErrWriter:       os.Stderr,
		Commands: slices.Concat(
			categorize("Start from seeds", clusterCommand(p), explainCommand(p), batchCommand(p), pprCommand(p), reportCommand(p)),
			categorize("Inspect and prepare a graph", infoCommand(p), nodesCommand(p), convertCommand(p), checkCommand(p), affinityCommand(p)),
			categorize("Measure", conductanceCommand(p), evalCommand(p), ncpCommand(p), compareCommand(p)),
			categorize("Other commands", serveCommand(p), completionCommand(), manCommand(), helpCommand()),
		),
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return unknownCommand(c.App, c.Args().First())
			}
			c.App.Writer = os.Stderr
			return errors.Join(cli.ShowAppHelp(c), errors.New("name a command"))
		},
		OnUsageError: func(*cli.Context, error, bool) error {
			return errors.New("the command comes first, then its flags: seedcut COMMAND GRAPH [flags]")
		},
		ExitErrHandler: func(*cli.Context, error) {}, // the default one exits
	}
	for _, command := range app.Commands {
		command.HideHelpCommand = true // a graph may be called "help"
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error {
			return errors.New(strings.Replace(err.Error(), " for flag -", " for --", 1))
		}
	}
	return app
}

func helpCommand() *cli.Command {
	return &cli.Command{
		Name:        "help",
		Usage:       "Show the commands, or the flags of one",
		UsageText:   "seedcut help [COMMAND]",
		Description: "Example:\n   seedcut help cluster",
		Action: func(c *cli.Context) error {
			root, name := c.Lineage()[1], c.Args().First()
			switch {
			case name == "":
				return cli.ShowAppHelp(root)
			case c.App.Command(name) == nil:
				return unknownCommand(c.App, name)
			default:
				return cli.ShowCommandHelp(root, name)
			}
		},
	}
}

func unknownCommand(app *cli.App, name string) error {
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	if near := nearest(name, names); near != "" {
		return fmt.Errorf("unknown command %q; did you mean %s?", name, near)
	}
	return fmt.Errorf("unknown command %q; the commands are %s", name, strings.Join(names, ", "))
}

func versionOr(stamped string) string {
	if stamped != "" {
		return stamped
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
