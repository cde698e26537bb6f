package command

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/internal/store/csr"
)

const seedListFact = "the seed list"

// incidental flags have no bearing on the bytes of the output, or only through a list that is a fact itself. Every
// other flag of a batch is a fact without being named.
var incidental = []string{"--seeds", "--reject", "--marks", "--annotations", "--workers", "--resume", "--output", "--quiet", "--stats"}

// facts lists all that the output of a batch depends on. Their names and spellings are part of the saved state, so a
// flag that is added must be empty by default.
func (b *batchRun[O]) facts(ctx context.Context) ([]resume.Fact, error) {
	fingerprint, err := b.session.Fingerprint(ctx)
	if err != nil {
		return nil, err
	}
	list, err := b.listChecksum()
	if err != nil {
		return nil, err
	}
	style, err := b.output.Style()
	if err != nil {
		return nil, err
	}
	reading := b.session.Reading()
	facts := []resume.Fact{
		{Name: "the command", Value: b.command},
		{Name: resume.GraphFact, Value: fmt.Sprintf("%016x", fingerprint)},
		{Name: seedListFact, Value: list},
		{Name: "the list of rejected nodes", Value: b.rejectedChecksum()},
		{Name: "the list of annotations", Value: annotationsChecksum(b.session.Labels(), b.options.Annotations)},
		{Name: "the node table", Value: namesChecksum(b.session.Labels())},
		{Name: "the table of attributes", Value: b.attributesChecksum()},
		// The fingerprint covers every reading flag. These are listed so that a change has a name.
		{Name: "--merge", Value: reading.Merge},
		{Name: "--unweighted", Value: param.Setting(reading.Unweighted)},
		{Name: "--bipartite", Value: param.Setting(reading.Bipartite)},
		{Name: "--directed", Value: param.Setting(b.session.IsDirected())},
		{Name: "--comments", Value: reading.Comments},
		{Name: "--min-weight", Value: param.Setting(reading.MinWeight)},
		{Name: "--weight-transform", Value: string(reading.WeightTransform)},
		{Name: "--motif", Value: string(b.session.Labels().Motif())},
		// These count as they were settled, not as they were given.
		{Name: "--format", Value: string(style.Format)},
		{Name: "--random-seed", Value: b.randomSeed()},
	}
	for _, p := range param.Join(append(slices.Clip(b.groups), b.output)...) {
		flag := "--" + p.Name
		listed := slices.ContainsFunc(facts, func(f resume.Fact) bool { return f.Name == flag })
		if !listed && !slices.Contains(incidental, flag) {
			facts = append(facts, resume.Fact{Name: flag, Value: p.Setting()})
		}
	}
	return facts, nil
}

// randomSeed is empty if nothing is random.
func (b *batchRun[O]) randomSeed() string {
	switch diffusion := b.options.Diffusion; {
	case b.options.Significance:
		return strconv.FormatUint(b.options.RandomSeed, 10)
	case b.queries.Sample > 0:
		return strconv.FormatUint(b.queries.RandomSeed, 10)
	case method.Takes(diffusion.Method, method.RandomSeed):
		return strconv.FormatUint(diffusion.RandomSeed, 10)
	}
	return ""
}

// listChecksum is empty if there is no seed list. A pipe cannot be read twice, so it is checked as it is skipped.
func (b *batchRun[O]) listChecksum() (string, error) {
	if b.listPath() == "" {
		return "", nil
	}
	list := b.list.Again()
	if list == nil {
		return resume.Unknown, nil
	}
	digest := xxhash.New()
	if _, err := io.Copy(digest, list); err != nil {
		return "", app.CannotRead(b.list.Name, err)
	}
	return fmt.Sprintf("%016x", digest.Sum64()), nil
}

// rejectedChecksum is empty if no marks were given. Their order and their source do not count.
func (b *batchRun[O]) rejectedChecksum() string {
	if !b.marks.Given() {
		return ""
	}
	digest := xxhash.New()
	for _, u := range b.batch.Rejected {
		_, _ = fmt.Fprintln(digest, u) // A digest takes every write.
	}
	return fmt.Sprintf("%016x", digest.Sum64())
}

// attributesChecksum covers the columns that --attributes chose. It is empty if there are none.
func (b *batchRun[O]) attributesChecksum() string {
	if b.columns == nil {
		return ""
	}
	digest := xxhash.New()
	for _, column := range b.columns {
		_, _ = fmt.Fprintf(digest, "%q", column.Name) // A digest takes every write.
		for u := range graph.Node(b.session.Labels().NumNodes()) {
			_, _ = fmt.Fprintf(digest, "%q", column.Of(u))
		}
	}
	return fmt.Sprintf("%016x", digest.Sum64())
}

// namesChecksum covers the names that a batch writes or looks up. It is empty if there are no names.
func namesChecksum(g *graph.Graph) string {
	if !g.HasNames() {
		return ""
	}
	table, digest := csr.Of(g).Table, xxhash.New()
	for u := range graph.Node(g.NumNodes()) {
		name := table.Cell(table.Names, u)
		_, _ = fmt.Fprintf(digest, "%d:%s", len(name), name) // A digest takes every write.
	}
	return fmt.Sprintf("%016x", digest.Sum64())
}
