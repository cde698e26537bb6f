package app

import (
	"context"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// ClusterRequest asks for the cluster around one set of seeds.
type ClusterRequest struct {
	Seeds
	Marks   Marks
	Options cluster.Options
}

// Cluster finds a cluster. The notes that it holds are left to the caller.
func (s *Session) Cluster(ctx context.Context, request ClusterRequest, o Observer) (*cluster.Result, error) {
	g, err := s.Undirected("cluster")
	if err != nil {
		return nil, err
	}
	query, err := s.markedQuery(ctx, request, o)
	if err != nil {
		return nil, err
	}
	start := time.Now()
	search := request.Options
	search.Significance = false // A finder would test without showing progress.
	finder := s.finders.take()
	if finder == nil {
		finder, err = cluster.NewFinder(g, search)
	} else {
		err = finder.SetOptions(search)
	}
	if err != nil {
		return nil, err
	}
	_, stop := o.Track("Clustering")
	result, err := finder.Find(ctx, query)
	stop()
	s.finders.put(finder)
	if err != nil {
		return nil, err
	}
	if request.Marks.Given() && result.Kept == nil { // A file with no marks yet gives the same fields as any other.
		result.Kept, result.Rejected = []graph.Node{}, []graph.Node{}
	}
	o.Stat(start, "made %d pushes and swept %d of %d nodes", result.Pushes, result.Swept, result.Ranked)
	if request.Options.Significance {
		return result, s.test(ctx, g, result, request.Options, o)
	}
	return result, nil
}

// test gives one result its p-value.
func (s *Session) test(ctx context.Context, g *graph.Graph, result *cluster.Result, options cluster.Options, o Observer) (err error) {
	start := time.Now()
	t := s.lastTester.Swap(nil)
	if t == nil || t.options != options {
		if t, err = newTester(g, options, unlimited); err != nil {
			return err
		}
	}
	progress, stop := o.Track("Testing against shuffled edges")
	defer stop()
	t.null.Progress = progress
	if err := t.testCluster(ctx, result); err != nil {
		return err
	}
	s.lastTester.Store(t)
	o.Stat(start, "ran %d searches on shuffled edges", result.Significance.Trials)
	return nil
}

// Texts returns the sentences of a result's notes.
func Texts(notes []cluster.Note) (texts []string) {
	for _, note := range notes {
		texts = append(texts, note.Text)
	}
	return texts
}

// Explain finds a cluster, and says why the node is in it or not.
func (s *Session) Explain(ctx context.Context, request ClusterRequest, node graph.Node, o Observer) (*cluster.Result, *cluster.Explanation, error) {
	request.Options.Profile = true // It ranks the outsiders.
	result, err := s.Cluster(ctx, request, o)
	if err != nil {
		return nil, nil, err
	}
	o.Remark(Texts(result.Notes)...)
	explanation, err := cluster.NewExplainer(s.undirected, result).Explain(ctx, node)
	return result, explanation, err
}
