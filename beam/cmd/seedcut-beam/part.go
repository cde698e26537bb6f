package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"runtime"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// part describes the file of one shard.
type part struct {
	Shard    int    `json:"shard"`
	File     string `json:"file"`
	Bytes    int64  `json:"bytes"`
	Checksum string `json:"checksum"`
	Queries  int64  `json:"queries"`
	Failed   int64  `json:"failed"`
	Error    string `json:"error,omitempty"` // that of the first query to fail
}

// writePart runs one shard. Running it again, even at the same time, gives the same file.
func (j *job) writePart(ctx context.Context, shard int) (part, error) {
	mapped, err := j.mapIndex(ctx)
	if err != nil {
		return part{}, err
	}
	p := part{Shard: shard, File: filepath.Base(j.partPath(shard))}
	err = writeWhole(ctx, j.partPath(shard), func(w io.Writer) error {
		digest := xxhash.New()
		buffer := bufio.NewWriterSize(io.MultiWriter(w, digest, byteCounter{&p.Bytes}), 256<<10)
		if err := j.writeRecords(ctx, buffer, mapped.graph, &p); err != nil {
			return err
		}
		err := buffer.Flush()
		p.Checksum = hex(digest.Sum64())
		return err
	})
	return p, err
}

func (j *job) writeRecords(ctx context.Context, w io.Writer, g *graph.Graph, p *part) (err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	list, err := j.openSeeds(ctx)
	if err != nil {
		return err
	}
	defer list.Close()
	if err := j.checkSeeds(list); err != nil {
		return err
	}
	queries := j.Work.Seeding.Queries(ctx, list, j.Seeds, g, graphio.ListOptions{FallbackEncoding: j.Work.Encoding})
	queries = cluster.Shard{Index: p.Shard, Count: j.Work.Shards}.Select(queries)
	if err := j.answer(ctx, render.NewPrinter(w, j.Work.Style), g, queries, p); err != nil {
		return err
	}
	return j.checkSeeds(list) // It may have been written over while it was read.
}

// answer writes the clusters or the scores of the queries.
func (j *job) answer(ctx context.Context, printer *render.Printer, g *graph.Graph, queries iter.Seq2[cluster.Query, error], p *part) error {
	threads := min(j.Threads, runtime.NumCPU())
	if j.Work.Scores == nil {
		outcomes := cluster.Batch(ctx, g, queries, j.Work.Options, threads)
		return writeAll(printer.Batch(g), outcomes, func(o cluster.Outcome) { p.count(o.Err) })
	}
	list, err := j.Work.Scores.on(g)
	if err != nil {
		return err
	}
	outcomes := cluster.RankBatch(ctx, g, queries, j.Work.Options.Diffusion, list, threads)
	return writeAll(printer.Rankings(g, list.DegreePower), outcomes, func(o cluster.RankOutcome) { p.count(o.Err) })
}

func writeAll[O any](records app.Writer[O], outcomes iter.Seq2[O, error], written func(O)) error {
	for outcome, err := range outcomes {
		if err != nil {
			return err
		}
		if err := records.Write(outcome); err != nil {
			return err
		}
		written(outcome)
	}
	return records.Close()
}

// count adds a query, which failed unless err is nil.
func (p *part) count(err error) {
	p.Queries++
	if err == nil {
		return
	}
	if p.Failed++; p.Failed == 1 {
		p.Error = fmt.Sprintf("%.300s", err)
	}
}

type byteCounter struct{ total *int64 }

func (c byteCounter) Write(p []byte) (int, error) {
	*c.total += int64(len(p))
	return len(p), nil
}
