package command

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

// An audit takes at most this many queries, from the starts of this many stretches, and stops after this long.
const auditQueries, auditStretches, auditTime = 4096, 16, 5 * time.Second

var errOtherBytes = errors.New("the output has other bytes")

// An audit answers some finished queries again, to tell whether the seedcut that did them answers as this one does.
// So no list of what changed between releases need be kept.
type audit[O any] struct {
	*batchRun[O]
	samples []sample[O]
	current int // the sample whose stretch is being skipped
}

// sample is the first queries of a stretch of finished work.
type sample[O any] struct {
	resume.Stretch
	queries []cluster.Query
	records app.Writer[O]
}

func (b *batchRun[O]) newAudit() *audit[O] {
	a := &audit[O]{batchRun: b}
	for _, stretch := range b.journal.Stretches(auditStretches) {
		a.samples = append(a.samples, sample[O]{Stretch: stretch})
	}
	return a
}

// offer is given each finished query, in order, with its place from 0.
func (a *audit[O]) offer(k int64, q cluster.Query) {
	if k == a.samples[a.current].End {
		a.current++
	}
	if s := &a.samples[a.current]; len(s.queries) < auditQueries/len(a.samples) {
		s.queries = append(s.queries, q)
	}
}

// run notes the first query whose records differ from those in the output.
func (a *audit[O]) run(ctx context.Context) error {
	if err := a.startWriters(ctx); err != nil {
		return err
	}
	// The stretches take turns, so that each has its share if time runs out.
	type turn struct{ sample, query int }
	var turns []turn
	for i, s := range a.samples {
		for k := range s.queries {
			turns = append(turns, turn{i, k})
		}
	}
	slices.SortStableFunc(turns, func(x, y turn) int { return cmp.Compare(x.query, y.query) })
	queries := func(yield func(cluster.Query, error) bool) {
		for _, t := range turns {
			if !yield(a.samples[t.sample].queries[t.query], nil) {
				return
			}
		}
	}
	start, answered := time.Now(), 0
	for outcome, err := range a.batch.Answer(ctx, queries) {
		if err != nil {
			return err
		}
		t := turns[answered]
		answered++
		err = a.samples[t.sample].check(t.query, outcome)
		if errors.Is(err, errOtherBytes) {
			a.noteDifference(a.samples[t.sample].queries[t.query])
			return nil
		}
		if err != nil || time.Since(start) > auditTime {
			return err
		}
	}
	return nil
}

func (a *audit[O]) startWriters(ctx context.Context) (err error) {
	for i := range a.samples {
		s := &a.samples[i]
		printer := render.NewPrinter(comparer{s.Output}, a.style)
		if s.records, err = a.writerAfter(ctx, printer, s.Start); err != nil {
			return err
		}
		if _, offset, _ := s.Output.Outer(); offset > 0 {
			printer.Continue()
		}
	}
	return nil
}

// check compares the outcome of the k-th query with the output.
func (s *sample[O]) check(k int, outcome O) error {
	if err := s.records.Write(outcome); err != nil {
		return err
	}
	if at, _ := s.Output.Seek(0, io.SeekCurrent); s.Start+int64(k)+1 == s.End && at < s.Output.Size() {
		return errOtherBytes
	}
	return nil
}

func (a *audit[O]) noteDifference(q cluster.Query) {
	a.Note(fmt.Sprintf("the output %s was begun by another release of seedcut, which answered some queries differently, such as seed %s. "+
		"The file will mix both kinds of answer; to have one kind, delete %s (or %[1]s, once it is finished) and run this again",
		a.output.Path, cmp.Or(q.Name, wording.JoinSeeds(q.Seeds)), a.output.Path+resume.Suffix))
}

// comparer is a writer that fails unless it is given the next bytes of a reader.
type comparer struct{ want io.Reader }

func (c comparer) Write(p []byte) (int, error) {
	want, err := io.ReadAll(io.LimitReader(c.want, int64(len(p))))
	if err != nil {
		return 0, err
	}
	if !bytes.Equal(p, want) {
		return 0, errOtherBytes
	}
	return len(p), nil
}

// checkHeading refuses to put rows under the heading of other columns.
func (b *batchRun[O]) checkHeading() error {
	heading := b.printer.Heading()
	if heading == "" {
		return nil
	}
	found, err := b.journal.FirstLine()
	if err != nil {
		return err
	}
	if !slices.Equal(strings.Fields(found), strings.Fields(heading)) {
		return b.journal.Refusal(fmt.Sprintf("its columns are %q, and this run's are %q", found, heading))
	}
	return nil
}
