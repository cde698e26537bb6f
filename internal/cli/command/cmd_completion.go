package command

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/flags"
)

// completeRequest is the first argument with which the scripts ask what may come next. They know
// nothing of the commands themselves, so an installed one stays right after an upgrade.
const completeRequest = "__complete"

//go:embed shells
var shellScripts embed.FS

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "Print the script that makes Tab complete commands and flags",
		UsageText: "seedcut completion (bash | zsh | fish)",
		Description: `Load the script from ~/.bashrc, from ~/.zshrc after compinit, or from fish's config.fish.

Examples:
   eval "$(seedcut completion bash)"
   eval "$(seedcut completion zsh)"
   seedcut completion fish | source`,
		Action: func(c *cli.Context) error {
			if c.NArg() != 1 || !slices.Contains(shells, c.Args().First()) {
				return errors.New("name one shell: bash, zsh or fish")
			}
			script, err := shellScripts.ReadFile("shells/seedcut." + c.Args().First())
			if err != nil {
				return failure(err)
			}
			return writeText(c.App.Writer, string(script))
		},
	}
}

func writeText(w io.Writer, text string) error {
	if _, err := io.WriteString(w, text); err != nil {
		return failure(fmt.Errorf("cannot write the output: %w", err))
	}
	return nil
}

// offers is what may stand where the cursor is.
type offers struct {
	files bool
	lines []string // a word, and perhaps a tab and its meaning
}

// String is the answer to a script: "files", which the shell finds itself, or "words" and a line for each.
func (o offers) String() string {
	if o.files {
		return "files\n"
	}
	return strings.Join(append([]string{"words"}, o.lines...), "\n") + "\n"
}

func (o *offers) add(typed, word, meaning string) {
	if strings.HasPrefix(word, typed) {
		o.lines = append(o.lines, strings.TrimSuffix(word+"\t"+meaning, "\t"))
	}
}

// complete returns the offers for the last of the words, which follow the program's name.
// It looks at definitions only: no action is run and no file is opened.
func complete(app *cli.App, words []string) offers {
	if len(words) == 0 {
		return offerCommands(app, "")
	}
	before, typed := words[:len(words)-1], words[len(words)-1]
	if len(before) == 0 {
		if strings.HasPrefix(typed, "-") {
			return offerFlags([]cli.Flag{cli.HelpFlag, cli.VersionFlag}, typed)
		}
		return offerCommands(app, typed)
	}
	command := app.Command(before[0])
	if command == nil {
		return offers{}
	}
	at := scanWords(command, before[1:])
	name, hasValue := flagName(typed)
	switch {
	case at.awaited != nil:
		return offerValues(at.awaited, "", typed)
	case at.flagsEnded:
		return offerOperands(app, command, at.operands, typed)
	case hasValue:
		spelled, value, _ := strings.Cut(typed, "=")
		return offerValues(valuedFlag(command, name), spelled+"=", value)
	case strings.HasPrefix(typed, "-"), typed == "" && at.operands > 0 && len(command.Flags) > 0:
		return offerFlags(append(command.VisibleFlags(), cli.HelpFlag), typed)
	default:
		return offerOperands(app, command, at.operands, typed)
	}
}

// position is where a command's words so far have led.
type position struct {
	operands   int
	flagsEnded bool
	awaited    cli.Flag // the flag whose value comes next
}

func scanWords(command *cli.Command, words []string) position {
	var at position
	for _, word := range words {
		switch name, hasValue := flagName(word); {
		case at.awaited != nil:
			at.awaited = nil
		case word == "--" && !at.flagsEnded:
			at.flagsEnded = true
		case name == "" || at.flagsEnded:
			at.operands++
		case !hasValue:
			at.awaited = valuedFlag(command, name)
		}
	}
	return at
}

// valuedFlag returns the command's flag of that name if it takes a value, or else nil.
func valuedFlag(command *cli.Command, name string) cli.Flag {
	for _, f := range command.Flags {
		if slices.Contains(f.Names(), name) && flags.Describe(f).Placeholder != "" {
			return f
		}
	}
	return nil
}

func offerCommands(app *cli.App, typed string) (o offers) {
	for _, command := range app.VisibleCommands() {
		o.add(typed, command.Name, command.Usage)
	}
	return o
}

func offerFlags(defined []cli.Flag, typed string) (o offers) {
	for _, f := range defined {
		d := flags.Describe(f)
		for _, spelling := range d.Spellings {
			if strings.HasPrefix(spelling, "--") || spelling == typed { // a short one would only double the list
				o.add(typed, spelling, d.Usage)
			}
		}
	}
	return o
}

func offerValues(f cli.Flag, lead, typed string) (o offers) {
	if f == nil {
		return o
	}
	if flags.Describe(f).Placeholder == "FILE" {
		return offers{files: true}
	}
	for _, choice := range flags.Choices(f, typed) {
		o.lines = append(o.lines, lead+choice)
	}
	return o
}

func offerOperands(app *cli.App, command *cli.Command, given int, typed string) (o offers) {
	switch {
	case len(command.Flags) > 0: // those without flags are about the tool, not about a graph
		o.files = true
	case given > 0:
	case command.Name == "help":
		return offerCommands(app, typed)
	case command.Name == "completion":
		for _, shell := range shells {
			o.add(typed, shell, "")
		}
	}
	return o
}
