package app

import (
	"context"
	"fmt"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

// ConductanceRequest asks for the figures of sets that the user has.
type ConductanceRequest struct {
	Sets
	Choice setlist.Choice
	// Test says whether the sets are tested against chance, and with which random seed.
	Test cluster.Options
}

// A SetWriter takes scored sets. See [render.Sets].
type SetWriter interface {
	Write(row setlist.Row, seeds, allNames []string) error
	Close(partition *sweep.PartitionScore, errorRows *int64) error
}

// Conductance scores each set, and closes rows.
func (s *Session) Conductance(ctx context.Context, request ConductanceRequest, rows SetWriter, o Observer) error {
	g, err := s.Undirected("conductance")
	if err != nil {
		return err
	}
	tester, err := newTester(g, request.Test, unlimited)
	if err != nil {
		return err
	}
	start := time.Now()
	source := s.newSetSource(g, request.Sets, o)
	var verdicts setVerdicts
	var defined int64
	err = source.each(ctx, func(set scoredSet) error {
		row := setlist.Row{Name: set.name, Description: set.Description}
		if set.Undefined == "" {
			defined++
		}
		if request.Test.Significance {
			significance, err := tester.testSet(ctx, set.whole())
			if err != nil {
				return err
			}
			verdicts.add(significance, set.Undefined == "")
			row.PValue = significance.PValue
		}
		return rows.Write(row, set.seeds, source.names)
	})
	if err != nil {
		return err
	}
	verdicts.conclude(wording.VoiceOf(ctx), o)
	o.Stat(start, "scored %d sets", source.scored)
	if defined < min(source.scored, int64(request.Choice.Best+request.Choice.Worst)) {
		o.Remark(fmt.Sprintf("%d of the %d sets have no conductance, so they are not ranked", source.scored-defined, source.scored))
	}
	if len(request.Results) > 0 {
		return rows.Close(nil, &source.failed)
	}
	return rows.Close(source.partition, nil)
}
