package command

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/sys/exit"
)

const readingSection = "FLAGS FOR READING A GRAPH"

func manCommand() *cli.Command {
	return &cli.Command{
		Name:      "man",
		Usage:     "Print the manual page",
		UsageText: "seedcut man",
		Description: `The page is in roff, the format that man reads.

Examples:
   seedcut man > seedcut.1
   man ./seedcut.1`,
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return errors.New("man takes no argument; the one page covers every command")
			}
			return writeText(c.App.Writer, manualPage(c.App))
		},
	}
}

func manualPage(app *cli.App) string {
	var page roff
	page.macro(`.TH SEEDCUT 1 "%s" "seedcut %s" "User Commands"`, commitDate(), escapeRoff(app.Version))
	page.macro(".nh\n.ad l") // a hyphen added to a flag or a file name would mislead
	page.macro(".SH NAME")
	page.text(app.Name + " - " + app.Usage)
	page.macro(".SH SYNOPSIS")
	page.synopsis(appUsage)
	page.macro(".SH DESCRIPTION")
	page.description(appSummary + "\n\n" + graphHelp + "\n\n" +
		"Flags go before or after GRAPH, and -- ends them. 'seedcut COMMAND --help' lists a command's flags,\n" +
		"and 'seedcut --version' prints the version.")
	for _, command := range app.VisibleCommands() {
		page.item(command.Name, command.Usage)
	}

	reading := flags.Of(param.Reading(new(graphio.Options)))
	page.macro(".SH COMMANDS")
	for _, command := range app.VisibleCommands() {
		page.macro(".SS %s", command.Name)
		page.synopsis(command.UsageText)
		page.description(command.Usage + ".\n\n" + command.Description)
		own, reads := withoutGroup(command.VisibleFlags(), reading)
		for _, section := range flags.Sections(own, commonFlags[command.Name]...) {
			page.description(section.Title + ":")
			page.flags(section.Flags)
		}
		if reads {
			page.description("It also takes the " + readingSection + ".")
		}
	}
	page.macro(".SH %s", readingSection)
	for _, section := range flags.Sections(reading) {
		page.macro(".SS %s", section.Title)
		page.flags(section.Flags)
	}

	page.macro(".SH EXIT STATUS")
	page.item(fmt.Sprint(exit.Done), "Done, or the reader closed the pipe.")
	page.item(fmt.Sprint(exit.Failure), "Bad input, or a failure such as a full disk or a limit on memory.")
	page.item(fmt.Sprint(exit.Usage), "Wrong usage.")
	page.item(fmt.Sprint(exit.Partial), "The command finished, but some of its queries failed.")
	page.item(fmt.Sprint(exit.OnSignal(syscall.SIGINT)), fmt.Sprintf("Interrupted by Ctrl-C: it dies by the signal, which a shell reports so. SIGTERM gives %d and SIGHUP %d.",
		exit.OnSignal(syscall.SIGTERM), exit.OnSignal(syscall.SIGHUP)))
	page.macro(".SH SEE ALSO")
	page.text("The docs folder of a release covers the formats, the methods and the fields of the output.\n" +
		"The Debian package installs it in /usr/share/doc/seedcut.")
	return page.String()
}

// withoutGroup takes the flags of a group out of all, if every one of them is there.
func withoutGroup(all, group []cli.Flag) (rest []cli.Flag, found bool) {
	rest = slices.DeleteFunc(slices.Clone(all), func(f cli.Flag) bool {
		return slices.ContainsFunc(group, func(member cli.Flag) bool { return member.String() == f.String() })
	})
	if len(rest)+len(group) != len(all) {
		return all, false
	}
	return rest, true
}

// commitDate dates the page by its source, so that two builds give the same bytes. It may be empty.
func commitDate() string {
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			if setting.Key == "vcs.time" {
				date, _, _ := strings.Cut(setting.Value, "T")
				return date
			}
		}
	}
	return ""
}

// roff is a page in the macros of man(7).
type roff struct{ strings.Builder }

func (r *roff) macro(format string, args ...any) { fmt.Fprintf(r, format+"\n", args...) }

func (r *roff) text(s string) {
	for line := range strings.SplitSeq(s, "\n") {
		r.WriteString(escapeRoff(strings.TrimSpace(line)) + "\n")
	}
}

// hanging sets a command line, whose later lines are indented if it does not fit on one.
func (r *roff) hanging(line string) {
	r.macro(".in +4n\n.ti -4n")
	r.text(line)
	r.macro(".in")
}

func (r *roff) synopsis(usage string) {
	r.macro(".ft B")
	r.hanging(usage)
	r.macro(".ft R")
}

// description sets a help text, in which blank lines part paragraphs and indented lines are examples.
func (r *roff) description(s string) {
	for paragraph := range strings.SplitSeq(strings.TrimSpace(s), "\n\n") {
		r.macro(".PP")
		for line := range strings.SplitSeq(paragraph, "\n") {
			if !strings.HasPrefix(line, " ") {
				r.text(line)
				continue
			}
			r.macro(".RS 4")
			r.hanging(line)
			r.macro(".RE")
		}
	}
}

func (r *roff) item(term, meaning string) {
	r.macro(".TP 13\n.B %s", escapeRoff(term))
	r.text(meaning)
}

func (r *roff) flags(defined []cli.Flag) {
	for _, f := range defined {
		d := flags.Describe(f)
		term := `\fB` + escapeRoff(strings.Join(d.Spellings, ", ")) + `\fR`
		if d.Placeholder != "" {
			term += ` \fI` + escapeRoff(d.Placeholder) + `\fR`
		}
		r.macro(".TP 7\n%s", term)
		r.text(d.Meaning())
	}
}

// escapeRoff keeps a line from being taken for a request, and its marks from becoming typographic
// ones that a shell would not know.
func escapeRoff(line string) string {
	if strings.HasPrefix(line, ".") {
		return `\&.` + escapeRoff(line[1:])
	}
	return strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "`", `\(ga`, "^", `\(ha`, "~", `\(ti`).Replace(line)
}
