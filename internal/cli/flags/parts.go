package flags

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// Parts is the flags that split a batch between machines or between runs.
type Parts struct {
	Shard  cluster.Shard
	Resume bool
}

// Params implements param.Group.
func (p *Parts) Params() param.List {
	return param.List{
		param.Valued("shard", "`I/N`: split the queries into N parts and run only part I, counting from 0", "", param.Value{Into: &p.Shard, Set: p.setShard, Spell: p.spellShard}),
		param.Switch("resume", "save progress beside -o FILE, so that the same command carries on after an interruption", &p.Resume),
	}
}

func (p *Parts) setShard(s string) error {
	first, second, _ := strings.Cut(s, "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	if p.Shard = (cluster.Shard{Index: index, Count: count}); indexErr != nil || countErr != nil || count < 1 || p.Shard.Validate() != nil {
		return errors.New("want I/N with I from 0 to N-1, such as 0/4 to 3/4")
	}
	return nil
}

// spellShard is empty for the whole batch, however that was asked for.
func (p *Parts) spellShard() string {
	if p.Shard.Count <= 1 {
		return ""
	}
	return fmt.Sprintf("%d/%d", p.Shard.Index, p.Shard.Count)
}

// Validate reports why the flags do not go with the others of a batch.
func (p *Parts) Validate(o *Output, t *Merging) error {
	style, _ := o.Style() // A name of no known format is reported when the job starts.
	switch {
	case p.Resume && (o.Path == "" || o.Path == "-"):
		return errors.New("--resume needs a file to carry on; add -o FILE")
	case p.Resume && style.Format == render.Parquet:
		return errors.New("--resume cannot append to Parquet; write .jsonl or .csv, or split the batch with --shard and leave --resume out")
	case p.Resume && o.NamesMatrix():
		return errors.New("--resume cannot append to .npz; write .jsonl or .csv, or split the batch with --shard and leave --resume out")
	case t.Threshold > 0 && (p.Resume || p.Shard.Count > 1):
		return errors.New("--merge-similar compares all the clusters of one run, so it does not go with --resume or --shard; leave it out")
	case t.RecordPath != "" && p.Resume:
		return errors.New("--resume carries on one file, so it does not go with --records; a cluster's number is its place in the seed list")
	}
	return nil
}
