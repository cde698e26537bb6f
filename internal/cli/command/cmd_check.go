package command

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
)

func checkCommand(p *process) *cli.Command {
	j := newJob(p, app.Source{Reading: graphio.Options{Verify: true}, AllowDirected: true})
	return &cli.Command{
		Name:      "check",
		Usage:     "Check an index for damage",
		UsageText: "seedcut check INDEX [flags]",
		Description: `An index is the .scg file that convert writes. Other commands check only its header. This one reads every byte, and
checks that they form a valid graph. The exit status is 1 on any damage.

Example:
   seedcut check friends.scg`,
		Flags: append(flags.Hidden(param.Reading(&j.source.Reading)), flags.Of(j.output)...),
		Action: func(c *cli.Context) error {
			return j.run(c, func(ctx context.Context) error {
				fingerprint, err := j.session.Fingerprint(ctx)
				if err != nil {
					return err
				}
				version, err := index.VersionOf(csr.Of(j.session.Labels()))
				if err != nil {
					return err
				}
				return j.printer.SoundIndex(j.session.Labels(), version, fingerprint)
			})
		},
	}
}
