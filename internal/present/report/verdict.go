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
	case s.SeedsPValue > 0:
		return verdictWithSeeds(s)
	case s.Untested != "":
		return &verdict{"untested", unknown, s.Verdict()}
	case s.Significant():
		return &verdict{"real", "This cluster stands apart more than chance would explain.", s.Verdict()}
	}
	return &verdict{"chance", "Do not take this cluster as evidence of a community.", s.Verdict()}
}

// verdictWithSeeds heads both tests. It looks like a finding only if both pass.
func verdictWithSeeds(s *cluster.Significance) *verdict {
	v := &verdict{Kind: "chance", Headline: seedsHeadline(s), Detail: s.Verdict()}
	switch {
	case s.Untested != "":
		v.Kind = "untested"
		v.Headline += " This page cannot say whether the cluster is real."
	case !s.Significant():
		v.Headline += " Do not take the cluster as evidence of a community."
	case s.SeedsSignificant():
		v.Kind = "real"
		v.Headline += " The cluster stands apart more than chance would explain."
	default:
		v.Headline += " The cluster stands apart, but that says nothing for the list."
	}
	return v
}

func seedsHeadline(s *cluster.Significance) string {
	if s.SeedsSignificant() {
		return "The seeds lie close together."
	}
	return "The seeds could be a random list."
}
