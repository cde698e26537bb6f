package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

// scoredSet is a set from a file, found in the graph and measured on it.
type scoredSet struct {
	name  string
	nodes []graph.Node // distinct, in the file's order; the receiver may keep them
	seeds []string     // for results only
	// via is the rest of a result whose nodes are of one type. The figures, but for the size, are those of both.
	via []graph.Node
	// queries and pValue are those of a result, or 0. The p-value is dropped if the graph does not bear the result out.
	queries int
	pValue  float64
	sweep.Description
}

func (s scoredSet) whole() []graph.Node {
	if len(s.via) == 0 {
		return s.nodes
	}
	return slices.Concat(s.nodes, s.via)
}

// Sets is those that the user has: in a file of sets, a partition or results, or sent by a program.
type Sets struct {
	param.Sets
	// Paths names the files, and List is the first of them, open.
	Paths []string
	List  File
}

// setSource reads sets and measures them.
type setSource struct {
	Sets
	session  *Session
	g        *graph.Graph
	observer Observer
	// listFailure, if set, takes each error row of results.
	listFailure func(name string, err error)

	// names lists the groups of a partition from the first set on.
	names []string
	// partition is set after the last group of a partition.
	partition *sweep.PartitionScore
	// failed counts the error rows of results, and scored the sets.
	failed, scored int64

	sweeper      *sweep.Sweeper
	unknown      unknownNodes
	ambiguity    error
	listed       []bool // all false between sets
	progress     func(done, total int64)
	total        int64
	differing    int64
	firstFailure string
	firstChange  string
}

func (s *Session) newSetSource(g *graph.Graph, sets Sets, o Observer) *setSource {
	return &setSource{Sets: sets, session: s, g: g, observer: o, sweeper: sweep.New(g), listed: make([]bool, g.NumNodes())}
}

// each hands on every set, and makes its remarks at the end. It can be called once.
func (s *setSource) each(ctx context.Context, take func(scoredSet) error) error {
	var stop func()
	s.progress, stop = s.observer.Track("Scoring")
	defer stop()
	read := s.readSets
	if len(s.Results) > 0 {
		read = s.readResults
	} else if s.PartitionFile != "" || s.SentPartition {
		read = s.readPartition
	}
	if err := read(ctx, take); err != nil {
		return err
	}
	return s.conclude(wording.VoiceOf(ctx))
}

func (s *setSource) listOptions() graphio.ListOptions {
	options := s.session.listOptions(s.observer)
	options.GroupColumn = s.GroupColumn
	return options
}

func (s *setSource) readSets(ctx context.Context, take func(scoredSet) error) error {
	s.total = max(s.session.countSets(ctx, s.List, param.Seeding{}, s.observer), int64(len(s.Sent)))
	sets, _ := sequence(len(s.Sent), func(i int) graphio.Set { return s.Sent[i] })
	if s.Sent == nil {
		sets = graphio.ReadSets(ctx, s.List, s.List.Name, s.g, s.listOptions())
	}
	for set, err := range sets {
		if err != nil {
			return err
		}
		if err := s.measure(ctx, scoredSet{name: set.Name, nodes: s.resolve(s.List.Name, set)}, take); err != nil {
			return err
		}
	}
	return nil
}

func (s *setSource) readPartition(ctx context.Context, take func(scoredSet) error) (err error) {
	sets := s.Sent
	if sets == nil {
		if sets, err = graphio.ReadPartition(ctx, s.List, s.List.Name, s.g, s.listOptions()); err != nil {
			return err
		}
	}
	groups := make([][]graph.Node, len(sets))
	for i, set := range sets {
		groups[i] = s.resolve(s.List.Name, set)
		s.names = append(s.names, set.Name)
	}
	s.total = int64(len(groups))
	for i, group := range groups {
		if err := s.measure(ctx, scoredSet{name: s.names[i], nodes: group}, take); err != nil {
			return err
		}
	}
	whole, err := s.sweeper.ScorePartition(ctx, groups)
	s.partition = &whole
	return err
}

func (s *setSource) readResults(ctx context.Context, take func(scoredSet) error) error {
	if err := s.readPart(ctx, s.List, take); err != nil {
		return err
	}
	for _, path := range s.Paths[1:] {
		part, err := OpenFile(path)
		if err != nil {
			return err
		}
		err = s.readPart(ctx, part, take)
		_ = part.Close() // It was only read.
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *setSource) readPart(ctx context.Context, part File, take func(scoredSet) error) error {
	for result, err := range graphio.ReadResults(ctx, part, part.Name, s.g, s.listOptions()) {
		if err != nil {
			return err
		}
		name := wording.JoinSeeds(result.Seeds)
		if result.Failure != "" {
			if s.failed++; s.failed == 1 {
				s.firstFailure = fmt.Sprintf("%s, line %d: %s", part.Name, result.Line, result.Failure)
			}
			if s.listFailure != nil {
				s.listFailure(cmp.Or(name, fmt.Sprint("line ", result.Line)), errors.New(result.Failure))
			}
			continue
		}
		set := scoredSet{name: cmp.Or(name, strconv.FormatInt(s.scored+1, 10)), seeds: result.Seeds, queries: result.Queries, pValue: result.PValue}
		set.nodes = s.resolve(part.Name, graphio.Set{Line: result.Line, Labels: result.Members})
		if result.Via != nil {
			whole := s.resolve(part.Name, graphio.Set{Line: result.Line, Labels: slices.Concat(result.Members, result.Via)})
			set.via = whole[len(set.nodes):]
		}
		err := s.measure(ctx, set, func(measured scoredSet) error {
			if change := changeFrom(result, measured.Score); change != "" {
				measured.pValue = 0
				if s.differing++; s.differing == 1 {
					s.firstChange = fmt.Sprintf("%s, line %d, has %s", part.Name, result.Line, change)
				}
			}
			return take(measured)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// changeFrom words the first figure of a record that the graph does not bear out, beyond a spreadsheet's rounding.
func changeFrom(r graphio.Result, s sweep.Score) string {
	const rounding = 1e-4
	for _, f := range [...]struct {
		name     string
		was, now float64
	}{{"size", r.Size, float64(s.Size)}, {"conductance", r.Conductance, s.Conductance}, {"volume", r.Volume, s.Volume}, {"cut", r.Cut, s.Cut}} {
		if f.was != 0 && math.Abs(f.was-f.now) > rounding*f.was {
			return fmt.Sprintf("%s %.6g, now %.6g", f.name, f.was, f.now)
		}
	}
	return ""
}

// resolve returns the distinct nodes of a set, and keeps count of the labels that have none.
func (s *setSource) resolve(file string, set graphio.Set) []graph.Node {
	nodes := make([]graph.Node, 0, len(set.Labels))
	for i, label := range set.Labels {
		u, found := s.g.Lookup(label)
		switch {
		case !found && s.g.IsAmbiguous(label): // The graph has it, so it is not to be skipped.
			if s.ambiguity == nil {
				_, s.ambiguity = s.g.Resolve(label)
			}
		case !found && set.Lines != nil:
			s.unknown.add(label, file, set.Lines[i])
		case !found:
			s.unknown.add(label, file, set.Line)
		case !s.listed[u]:
			s.listed[u] = true
			nodes = append(nodes, u)
		}
	}
	for _, u := range nodes {
		s.listed[u] = false
	}
	return nodes
}

// measure hands a set on with its figures. Once an unknown node has doomed the run, the rest is read only to name them all.
func (s *setSource) measure(ctx context.Context, set scoredSet, take func(scoredSet) error) (err error) {
	if s.ambiguity != nil {
		return s.ambiguity
	}
	if s.unknown.any() && !s.SkipUnknown {
		return ctx.Err()
	}
	if set.Description, err = s.sweeper.Describe(ctx, set.whole()); err != nil {
		return err
	}
	set.Size = len(set.nodes)
	s.scored++
	s.progress(s.scored, s.total)
	return take(set)
}

// conclude fails, or says what the user should know, once everything is read.
func (s *setSource) conclude(voice *wording.Voice) error {
	o := s.observer
	switch {
	case s.unknown.any() && !s.SkipUnknown:
		err := wording.Errorf("%s\nCheck that this is the right graph, or add --skip-unknown to score the sets without them", s.unknown.describe(s.g))
		return unknownsError{err, s.unknown.first}
	case s.unknown.any():
		o.Remark("left out of their sets: " + s.unknown.describe(s.g))
	case s.scored == 0 && s.failed > 0:
		return fmt.Errorf("there is no cluster to score, since every record is an error row; the first: %s", s.firstFailure)
	case s.scored == 0 && len(s.Paths) > 1:
		return fmt.Errorf("none of the %d parts holds a record; check that the batch ran", len(s.Paths))
	case s.scored == 0:
		return fmt.Errorf("%s holds no record; check that the batch ran", s.List.Name)
	}
	if s.failed > 0 && s.listFailure != nil {
		o.Remark(fmt.Sprintf("error rows are listed in the report: %d of %d records", s.failed, s.failed+s.scored))
	} else if s.failed > 0 {
		o.Remark(fmt.Sprintf("error rows were left out: %d of %d records; the first: %s", s.failed, s.failed+s.scored, s.firstFailure))
	}
	if s.differing > 0 {
		o.Remark(voice.Sprintf("the figures were computed anew, and differ from the file's for %d of %d clusters (%s); "+
			"check that the graph, --motif and the other reading flags are those of the batch", s.differing, s.scored, s.firstChange))
	}
	if p := s.partition; p != nil && p.Undefined != "" {
		o.Remark("there is no coverage or modularity, since " + p.Undefined)
	} else if p != nil && p.Unassigned > 0 {
		o.Remark(fmt.Sprintf("the groups leave out %d of the %d nodes; for coverage and modularity, each is a group of its own",
			p.Unassigned, s.g.NumNodes()))
	}
	return nil
}
