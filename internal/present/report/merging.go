package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/sweep"
)

const (
	// sameCluster is the Jaccard similarity from which two clusters share a row. At 0.8, the first rows often still
	// have the same key members.
	sameCluster = 0.5
	// mergedMembers bounds the members of distinct clusters that are held for comparison.
	mergedMembers = 25_000_000
	// finderLimit bounds the further seeds that a row names.
	finderLimit = 100
)

// Found is a cluster that a search found.
type Found struct {
	Name           string
	Seeds, Members []graph.Node
	// Via is the rest of the set, if the members are of one type.
	Via   []graph.Node
	Score sweep.Score
	// Significance is nil if no test was asked for.
	Significance *cluster.Significance
	// Searches counts those that it stands for, if it was merged before.
	Searches int
}

// finders is the searches that led to one row.
type finders struct {
	count int
	// others names some of those after the first.
	others []string
}

// merging gives near-duplicates one row.
type merging struct {
	merger  *cluster.Merger
	sweeper *sweep.Sweeper
	// rows has the finders of each of the merger's groups, or nil for a group that never had a row.
	rows []*finders
	// room is how many more members the merger may hold.
	room               int
	searches, unmerged int
}

// NewBatch returns a collection for clusters that searches found in g.
func NewBatch(g *graph.Graph) (*Collection, error) {
	merger, err := cluster.NewMerger(g, sameCluster)
	return &Collection{g: g, merging: &merging{merger: merger, sweeper: sweep.New(g), room: mergedMembers}}, err
}

// AddFound takes a cluster into a collection from [NewBatch]. The first of several near-duplicates stands for them all.
func (c *Collection) AddFound(ctx context.Context, f Found) error {
	m, own := c.merging, &finders{count: max(f.Searches, 1)}
	m.searches += own.count
	c.testCounts.count(f.Significance)
	if !c.mayList(f.Score) {
		own = nil
	}
	if repeated, err := m.merge(f, own); repeated || err != nil {
		return err
	}
	c.add(f.Score)
	if own == nil {
		return nil
	}
	description, err := m.sweeper.Describe(ctx, slices.Concat(f.Members, f.Via))
	if err != nil {
		return err
	}
	description.Score = f.Score
	return c.keep(ctx, entry{name: f.Name, members: f.Members, Description: description, finders: own, significance: f.Significance}, f.Seeds, f.Via)
}

// merge credits a near-duplicate to the earlier cluster. Otherwise, own is where later ones are credited.
func (m *merging) merge(f Found, own *finders) (repeated bool, err error) {
	if len(f.Members) == 0 {
		return false, nil
	}
	if m.room <= 0 {
		m.unmerged++
		return false, nil
	}
	group, isNew, err := m.merger.Add(f.Members)
	if err != nil {
		return false, err
	}
	if isNew {
		m.rows, m.room = append(m.rows, own), m.room-len(f.Members)
	} else if earlier := m.rows[group]; earlier != nil {
		earlier.count += max(f.Searches, 1)
		if len(earlier.others) < finderLimit {
			earlier.others = append(earlier.others, label(f.Name))
		}
	}
	return !isNew, nil
}

// rule says how the rows were merged.
func (m *merging) rule() string {
	return fmt.Sprintf("A cluster is merged into an earlier one if the two share at least %s of the nodes that either has. "+
		"A row has the figures, test and members of the first, and is named for its seed.", percent(sameCluster))
}

func (m *merging) cautions() []string {
	if m.unmerged == 0 {
		return nil
	}
	return []string{fmt.Sprintf("To bound memory, merging stopped before the last %s, so these may repeat others. "+
		"To merge them all, report on the results of seedcut batch --merge-similar %g.", counted(m.unmerged, "cluster"), sameCluster)}
}
