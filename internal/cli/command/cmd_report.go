package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

func reportCommand(p *process) *cli.Command {
	var (
		j       = newJob(p, app.Source{})
		request = app.ReportRequest{Report: param.Report{Seeding: &j.seeding}}
	)
	return &cli.Command{
		Name:  "report",
		Usage: "Write a web page about one cluster or many, to share",
		UsageText: `seedcut report GRAPH -o FILE.html (--seed LABEL | --seed-file FILE)
   seedcut report GRAPH -o FILE.html (--seeds FILE | --all | --sample N)
   seedcut report GRAPH -o FILE.html (--sets | --partition | --results) FILE`,
		Description: `The first form finds one cluster, the second finds many, and the third shows sets that you already have.
The page is one file that needs no network. If some queries of a batch fail, it lists them,
and the exit status is 3.

Examples:
   seedcut report friends.csv --seed Alice -o alice.html
   seedcut report friends.csv --sample 500 --cut natural -o circles.html
   seedcut report friends.csv --partition louvain.csv -o louvain.html`,
		Flags: flags.Of(&request, j.output.Destination(), j.output.Console(), &j.source.Naming, param.Reading(&j.source.Reading)),
		Action: func(c *cli.Context) (err error) {
			if err := strayOutput(c); err != nil {
				return err
			}
			if results := request.Sets.Results; len(results) > 1 && !c.IsSet("output") && strings.HasSuffix(results[len(results)-1], ".html") {
				return errStrayOutput(results[len(results)-1])
			}
			if err := cmp.Or(request.CheckSubject(), checkReportPath(j.output.Path)); err != nil {
				return err
			}
			if request.Options, err = request.Report.Options(c.IsSet); err != nil {
				return err
			}
			j.marks, j.annotationPath = request.Marks, request.Annotations
			j.readList(request.Seeds.File + request.Batch.SeedFile)
			if request.Sets.Given() {
				if err := j.readSets(&request.Sets); err != nil {
					return err
				}
			}
			j.output.Asked.Format = render.Table // The extension names none of the formats for records, and none is written.
			var failedQueries error
			err = j.run(c, func(ctx context.Context) (err error) {
				collectAsUsual()
				if err := j.annotate(ctx, &request.Options); err != nil {
					return err
				}
				request.List, request.Paths, request.MarkList = j.list, j.lists, j.markList
				request.Version, request.Command = c.App.Version, commandAgain(c)
				request.Remarks = j.remarks
				failedQueries, err = j.session.Report(ctx, j.destination, request, j)
				return err
			})
			return cmp.Or(err, partial(failedQueries))
		},
	}
}

func checkReportPath(path string) error {
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case path == "":
		return errors.New("name the file to write, as in -o report.html")
	case extension != "" && extension != ".html" && extension != ".htm":
		return fmt.Errorf("a report is a web page, not a %s file; end the name in .html", extension)
	}
	return nil
}

// commandAgain returns the command line without what has no bearing on the report, which so has the same bytes
// wherever it is written and on however many cores.
func commandAgain(c *cli.Context) []string {
	operands := c.Args().Slice()
	for i, path := range operands {
		if strings.HasPrefix(path, "-") && path != app.StandardStream {
			operands[i] = "./" + path
		}
	}
	words := append([]string{c.App.Name, c.Command.Name}, operands...)
	// These are the arguments as flagsFirst left them.
	for args := c.Lineage()[1].Args().Tail(); args[0] != "--"; {
		name, hasValue := flagName(args[0])
		flag := c.Command.Flags[slices.IndexFunc(c.Command.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })]
		length := 1
		if documented, ok := flag.(cli.DocGenerationFlag); ok && documented.TakesValue() && !hasValue {
			length = 2
		}
		if length == 2 && name == "results" && slices.Contains(words, "--results") && !strings.HasPrefix(args[1], "-") {
			words = append(words, args[1]) // Once the flag is given, further results need none.
		} else if !slices.Contains([]string{"output", "workers", "quiet", "stats"}, flag.Names()[0]) {
			words = append(words, args[:length]...)
		}
		args = args[length:]
	}
	return append(words, "-o", "report.html")
}
