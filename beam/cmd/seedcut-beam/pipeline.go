package main

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
)

// With one element a shard, calls by reflection cost nothing, and Beam's generic register package is slow to compile.
func init() {
	beam.RegisterType(reflect.TypeFor[part]())
	beam.RegisterDoFn(&numberFn{})
	beam.RegisterDoFn(&partFn{})
	beam.RegisterDoFn(&manifestFn{})
}

// partsStep turns the numbers of shards into parts.
type partsStep func(s beam.Scope, job []byte, shards beam.PCollection) beam.PCollection

// newPipeline has one element a shard: neither seeds nor records pass through the runner.
func newPipeline(j *job, write partsStep) (*beam.Pipeline, error) {
	text, err := json.Marshal(j)
	if err != nil {
		return nil, err
	}
	p, s := beam.NewPipelineWithRoot()
	shards := beam.ParDo(s.Scope("Number"), &numberFn{Shards: j.Work.Shards}, beam.Impulse(s))
	// Without the reshuffle, the runner would fuse every shard onto the worker that numbers them.
	parts := write(s.Scope("Cluster"), text, beam.Reshuffle(s, shards))
	beam.ParDo0(s.Scope("Manifest"), &manifestFn{Job: text}, beam.Impulse(s), beam.SideInput{Input: parts})
	return p, nil
}

func writeParts(s beam.Scope, job []byte, shards beam.PCollection) beam.PCollection {
	return beam.ParDo(s, &partFn{Job: job}, shards)
}

type numberFn struct{ Shards int }

func (f *numberFn) ProcessElement(_ []byte, emit func(int)) {
	for shard := range f.Shards {
		emit(shard)
	}
}

type partFn struct{ Job []byte }

func (f *partFn) ProcessElement(ctx context.Context, shard int) (part, error) {
	var j job
	if err := json.Unmarshal(f.Job, &j); err != nil {
		return part{}, err
	}
	p, err := j.writePart(ctx, shard)
	if err != nil {
		return part{}, fmt.Errorf("shard %d/%d: %w", shard, j.Work.Shards, err)
	}
	return p, nil
}

type manifestFn struct{ Job []byte }

func (f *manifestFn) ProcessElement(ctx context.Context, _ []byte, next func(*part) bool) error {
	var j job
	if err := json.Unmarshal(f.Job, &j); err != nil {
		return err
	}
	var parts []part
	for p := (part{}); next(&p); {
		parts = append(parts, p)
	}
	return j.writeManifest(ctx, parts)
}
