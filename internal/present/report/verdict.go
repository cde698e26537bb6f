package report

import "github.com/seedcut/seedcut/cluster"

// verdict answers, at the top of the page, whether the cluster is real.
type verdict struct {
	// Kind is the CSS class: "real", "chance" or "untested".
	Kind, Headline, Detail string
}

// newVerdict takes nil for a test that was not run, since the graph is too large.
func newVerdict(s *cluster.Significance) *verdict {
	const unknown = "This page cannot say whether the cluster is real."
	switch {
	case s == nil:
		return &verdict{"untested", unknown, "The graph is too large to run the test against chance unasked, so it was not run. " +
			"To run it, give seedcut cluster the same flags and --significance."}
	case s.Untested != "":
		return &verdict{"untested", unknown, s.Verdict()}
	case s.Significant():
		return &verdict{"real", "This cluster stands apart more than chance would explain.", s.Verdict()}
	}
	return &verdict{"chance", "Do not take this cluster as evidence of a community.", s.Verdict()}
}
