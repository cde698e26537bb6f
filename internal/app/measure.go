package app

import (
	"context"
	"fmt"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/experiment"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

// EvalRequest asks how well clusters match known communities.
type EvalRequest struct {
	param.Evaluation
	// Truth is the open TruthFile.
	Truth    File
	Options  cluster.Options
	Protocol cluster.Protocol
}

// Evaluate compares clusters with known communities. The caller concludes the tally, after its own remarks.
func (s *Session) Evaluate(ctx context.Context, request EvalRequest, tally *Tally, o Observer) (evaluation render.Evaluation, err error) {
	if _, err := s.Undirected("eval"); err != nil {
		return evaluation, err
	}
	g, err := s.LabelsFor(request.Options.Type)
	if err != nil {
		return evaluation, err
	}
	options := s.listOptions(o)
	options.GroupColumn, options.Type = request.GroupColumn, request.Options.Type
	sets, format, err := graphio.ReadTruth(ctx, request.Truth, request.Truth.Name, g, request.TruthFormat, options)
	if err != nil {
		return evaluation, err
	}
	truth := make([]cluster.Community, len(sets))
	for i, set := range sets {
		truth[i] = cluster.Community{Name: set.Name, Members: set.Labels}
	}
	start := time.Now()
	progress, stop := o.Track("Evaluating")
	protocol := request.Protocol
	protocol.Observe = func(outcome cluster.Outcome, done, total int) {
		tally.add(summarizeCluster(outcome))
		progress(int64(done), int64(total))
	}
	result, err := cluster.Evaluate(ctx, g, truth, request.Options, protocol)
	stop()
	if err != nil {
		return evaluation, wording.Errorf("%s, read as %s: %w", request.Truth.Name, format, err)
	}
	o.Stat(start, "ran %d queries (%d pushes, %d workers)", tally.queries, tally.pushes, protocol.Workers)
	if n := len(result.Missing); n > 0 {
		o.Remark(fmt.Sprintf("the graph lacks %d of the %d members in %s, such as %s; they do not count against recall",
			n, n+result.Present, request.Truth.Name, wording.Excerpt(result.Missing[0])))
	}
	return render.Evaluation{Evaluation: result, Protocol: protocol, TruthFormat: string(format)}, nil
}

// NCP finds the network community profile.
func (s *Session) NCP(ctx context.Context, options cluster.NCPOptions, o Observer) (*cluster.NCP, error) {
	g, err := s.Undirected("ncp")
	if err != nil {
		return nil, err
	}
	start := time.Now()
	progress, stop := o.Track("Searching")
	defer stop()
	options.Progress = progress
	profile, err := cluster.FindNCP(ctx, g, options)
	if err != nil {
		return nil, err
	}
	o.Stat(start, "ran %d queries (%d workers)", profile.Queries, options.Workers)
	voice := wording.VoiceOf(ctx)
	if options.Budget > 0 {
		o.Remark(voice.Sprintf("ran %d queries in %v; --queries %[1]d in place of --budget gives this profile again", profile.Queries, options.Budget))
	}
	if profile.Untested != "" {
		o.Remark("there is no shuffled profile: " + profile.Untested)
	}
	if !profile.Complete {
		o.Remark(voice.Sprintf("the search ended before its finest queries, so the profile is poor or missing at large sizes; raise --queries or --budget"))
	}
	return profile, nil
}

// Compare measures the speed and the accuracy of the methods.
func (s *Session) Compare(ctx context.Context, protocol experiment.Protocol, o Observer) (*experiment.Result, error) {
	g, err := s.Undirected("compare")
	if err != nil {
		return nil, err
	}
	start := time.Now()
	progress, stop := o.Track("Comparing")
	defer stop()
	protocol.Progress = progress
	result, err := experiment.Run(ctx, g, protocol)
	if err != nil {
		return nil, err
	}
	o.Stat(start, "tried %d settings on %d seeds", len(result.Rows), protocol.Seeds)
	if note := render.CutOffNote(result); note != "" {
		o.Remark(note)
	}
	return result, nil
}
