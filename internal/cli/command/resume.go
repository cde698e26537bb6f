package command

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/cli/resume"
)

// A checkpoint comes after each hundredth of the time so far, within these bounds.
const shortestStretch, longestStretch = 20 * time.Millisecond, 5 * time.Second

// carryOn runs those of the queries that the journal lacks.
func (b *batchRun[O]) carryOn(ctx context.Context) error {
	facts, err := b.facts(ctx)
	if err != nil {
		return err
	}
	from, discarded, err := b.journal.Start(ctx, facts)
	if err != nil {
		return err
	}
	earlier := &b.batch.Earlier
	earlier.Queries = from.Queries
	earlier.Failed, earlier.FirstError = from.Failed, from.FirstError
	switch {
	case from.Finished:
		return b.confirmFinished(skipDone(b.batch.Queries, from, b.otherSeeds(), nil))
	case discarded != "":
		b.Note("the job starts over, since " + discarded)
	case from.Queries > 0:
		b.Note(fmt.Sprintf("carrying on after %d queries", from.Queries))
	}
	records, err := b.writerAfter(ctx, b.printer, from.Queries)
	if err != nil {
		return err
	}
	if b.journal.Bytes() > 0 {
		if err := b.checkHeading(); err != nil {
			return err
		}
		b.printer.Continue()
	}
	audit := b.newAudit()
	b.batch.Total = max(b.batch.Total-from.Queries, 0)
	b.batch.Queries = skipDone(b.batch.Queries, from, b.otherSeeds(), func(k int64, q cluster.Query) error {
		if audit.offer(k, q); k+1 < from.Queries {
			return nil
		}
		return audit.run(ctx)
	})
	saver := &checkpointer[O]{job: b.job, records: records, summarize: b.batch.Summarize, progress: from, start: time.Now()}
	err = b.batch.Run(ctx, saver, b)
	if err != nil && saver.progress.Queries > from.Queries {
		_ = saver.save() // Failing that, the checkpoint before it stands.
		b.Note("the work so far is kept in " + b.output.Path + resume.Suffix + " and its hidden .resume file; the same command carries on")
	}
	return err
}

// otherSeeds is the error for a list whose first queries are not those that were done.
func (b *batchRun[O]) otherSeeds() error {
	return b.journal.Refusal(seedListFact + " has changed\n" +
		"If it is the same, the release that began the job read it differently: finish the job with that release")
}

// confirmFinished reads a seed list through, since the facts cannot vouch for one that is or was a pipe.
func (b *batchRun[O]) confirmFinished(rest app.Queries) error {
	if b.listPath() != "" {
		for _, err := range rest {
			return err
		}
	}
	b.Remark("the output " + b.output.Path + " is finished already, and was left as it is")
	return nil
}

// skipDone leaves out the queries that are done. It yields changed if they are others now, or follow a finished job.
// If visit is not nil, it gets each with its place, but the last only if all were the same.
func skipDone(queries app.Queries, done resume.Progress, changed error, visit func(int64, cluster.Query) error) app.Queries {
	return func(yield func(cluster.Query, error) bool) {
		var skipped resume.Progress
		same := func() bool { return skipped.Queries == done.Queries && skipped.Digest == done.Digest }
		for q, err := range queries {
			switch {
			case err == nil && skipped.Queries < done.Queries:
				count(&skipped, q)
				if visit == nil || skipped.Queries == done.Queries && !same() {
					continue
				}
				if err := visit(skipped.Queries-1, q); err != nil {
					yield(q, err)
					return
				}
			case err == nil && (done.Finished || !same()):
				yield(q, changed)
				return
			case !yield(q, err) || err != nil:
				return
			}
		}
		if !same() {
			yield(cluster.Query{}, changed)
		}
	}
}

// count adds a query to the progress.
func count(p *resume.Progress, q cluster.Query) {
	text := binary.LittleEndian.AppendUint64(make([]byte, 0, 64), p.Digest)
	for _, seed := range q.Seeds {
		text = append(binary.LittleEndian.AppendUint64(text, uint64(len(seed))), seed...)
	}
	for _, weight := range q.Weights {
		text = binary.LittleEndian.AppendUint64(text, math.Float64bits(weight))
	}
	p.Queries, p.Digest = p.Queries+1, xxhash.Sum64(text)
}

// checkpointer is the app.Writer that tells the journal how far the records have come.
type checkpointer[O any] struct {
	*job
	records   app.Writer[O]
	summarize func(O) app.Summary
	progress  resume.Progress
	start     time.Time
	due       time.Duration
	broken    error
}

func (c *checkpointer[O]) Write(outcome O) error {
	if c.broken = c.records.Write(outcome); c.broken != nil {
		return c.broken
	}
	o := c.summarize(outcome)
	count(&c.progress, o.Query)
	if o.Err != nil {
		if c.progress.Failed++; c.progress.Failed == 1 {
			c.progress.FirstError = fmt.Sprintf("%.300s", o.Err)
		}
	}
	elapsed := time.Since(c.start)
	if elapsed < c.due {
		return nil
	}
	c.due = elapsed + min(max(elapsed/100, shortestStretch), longestStretch)
	return c.save()
}

// save does nothing after a failure, when the files may end in the middle of a record or a line.
func (c *checkpointer[O]) save() error {
	if c.broken == nil {
		c.broken = c.buffer.Flush()
	}
	if c.broken == nil {
		c.broken = c.journal.Save(c.progress)
	}
	return c.broken
}

func (c *checkpointer[O]) Close() error {
	c.broken, c.progress.Finished = errors.Join(c.broken, c.records.Close()), true
	return c.save()
}
