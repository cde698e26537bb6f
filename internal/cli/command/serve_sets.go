package command

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/report"
	"github.com/seedcut/seedcut/internal/stdio"
)

// takeSetsToScore is takeSets for sets that are scored as they are.
func (j *job) takeSetsToScore(sets *flags.Sets) error {
	path := &sets.SetFile
	if j.client.Partition {
		path = &sets.PartitionFile
	}
	if err := j.takeSets(path); err != nil {
		return err
	}
	if len(j.given) == 0 {
		return errors.New("there is no set to score; give one or more")
	}
	for i := range j.given {
		j.given[i].Name, j.given[i].Line = cmp.Or(j.given[i].Name, strconv.Itoa(i)), i
	}
	return nil
}

// scoreGiven does work on the job's sets, and gives the error of an unknown node its kind.
func (j *job) scoreGiven(sets *flags.Sets, work func(*setSource) error) error {
	source := &setSource{j: j, flags: sets}
	err := work(source)
	if err != nil && source.unknown.any() && !sets.SkipUnknown {
		return stdio.Unknown(source.unknown.first, err)
	}
	return err
}

func conductanceOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var (
		sets    flags.Sets
		listing flags.Listing
		test    flags.SetTest
	)
	return optionsOf(&sets, &listing, &test), func(ctx context.Context) error {
		options, err := test.Options(&listing)
		if err := cmp.Or(stdio.Usage(cmp.Or(listing.Validate(), err)), j.takeSetsToScore(&sets)); err != nil {
			return err
		}
		j.output.Expect(options)
		return j.scoreGiven(&sets, func(source *setSource) error {
			return j.replyWithJSON(func() error { return scoreSets(ctx, j, source, &listing, options) })
		})
	}
}

func (s *service) reportOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	asked := &flags.Report{Output: &j.output, Seeding: &j.seeding}
	return optionsOf(asked), func(ctx context.Context) error {
		options, err := j.takeReportSubject(asked)
		if err != nil {
			return err
		}
		reading := *j.report
		reading.Name = cmp.Or(j.client.Title, reading.Name)
		origin := report.Origin{Graph: j.graph, Reading: &reading, Version: s.version}
		var page bytes.Buffer
		j.destination = &page
		switch {
		case asked.Seeds.Given():
			err = reportCluster(ctx, j, origin, &flags.Seeds{}, options)
		case asked.Sets.Given():
			err = j.scoreGiven(&asked.Sets, func(source *setSource) error { return reportSets(ctx, j, origin, source, options) })
		default:
			var t tally
			err = reportBatch(ctx, j, origin, &asked.Batch, options, &t)
			if failed := t.verdictWith("are listed in the report"); failed != nil {
				j.noteAtEnd(failed.Error())
			}
		}
		stdio.Put(&j.client.Reply, "html", page.Bytes())
		return err
	}
}

// takeReportSubject fills in the flags that a request stands for, and checks them all.
func (j *job) takeReportSubject(asked *flags.Report) (options cluster.Options, err error) {
	if j.client.Given || j.client.Partition {
		err = j.takeSetsToScore(&asked.Sets)
	} else {
		err = j.takeSets(&asked.Batch.SeedFile)
	}
	if err == nil && j.client.Seeds != nil {
		asked.Seeds.File = inRequest
		j.given, err = j.client.SeedSet(j.graph)
	}
	if err != nil {
		return options, err
	}
	j.output.Path = "report.html"
	options, err = asked.Options(j.client.IsSet)
	return options, stdio.Usage(err)
}
