package report

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/wording"
)

// luckyShare is how many tests in a hundred pass where nothing is real.
const luckyShare = 5

// testCounts counts the outcomes of the tests against chance. It counts before merging, which would upset the share that
// passes by luck.
type testCounts struct {
	tested, passed, untested int
	// given says that sets were tested as they stand, and not as the outcome of a search.
	given bool
	// why is the first reason for having no test.
	why string
	// lists counts the queries whose seeds were tested too, and closeLists those that passed.
	lists, closeLists int
}

func isTested(s *cluster.Significance) bool { return s != nil && s.Untested == "" }

func (c *testCounts) count(s *cluster.Significance) {
	if s != nil && s.SeedsPValue > 0 {
		c.lists++
		if s.SeedsSignificant() {
			c.closeLists++
		}
	}
	if !isTested(s) {
		c.untested++
		if s != nil {
			c.why = cmp.Or(c.why, s.Untested)
		}
		return
	}
	c.tested, c.given = c.tested+1, s.Given
	if s.Significant() {
		c.passed++
	}
}

// overallVerdict answers "is it real?" for a whole collection.
type overallVerdict struct{ Headline, Text, Seeds, Caveats string }

// verdict takes the reason for which no test was asked for, if there is one. It is nil for an empty collection.
func (c *testCounts) verdict(noun, whyNot string, merged bool) *overallVerdict {
	why := cmp.Or(c.why, whyNot, "there is no p-value for them")
	switch {
	case c.tested+c.untested == 0:
		return nil
	case c.tested == 0:
		return &overallVerdict{Headline: "Not tested against chance.", Text: wording.Sentence(why) + " A low conductance alone does not show that a " + noun + " is real.", Seeds: c.seedsVerdict()}
	}
	v := &overallVerdict{Headline: wording.Sentence(c.conclusion()), Seeds: c.seedsVerdict()}
	rival, tested := "the same search seldom finds as well separated a cluster of like volume", counted(c.tested, noun)
	if c.given {
		rival = "a set like it is seldom as well separated"
	}
	if merged {
		tested += ", counted before merging"
	}
	v.Text = fmt.Sprintf("Of %s, %s passed the test (p ≤ 0.05). A %s passes if, with the edges shuffled and the degrees kept, %s.",
		tested, whole(c.passed), noun, rival)
	if c.untested > 0 {
		v.Text += fmt.Sprintf(" Another %s had no test: %s.", whole(c.untested), why)
	}
	if c.tested > 1 {
		v.Caveats = fmt.Sprintf("Among many tests, some pass by luck: if no %s were real, up to about 1 in 20 would, or %s here. "+
			"The p-values are not corrected for that.", noun, luckyCount(c.expected()))
	}
	if c.given && c.passed > 0 {
		v.Headline = "If the groups were chosen without looking at the connections: " + c.conclusion() + "."
		v.Text += " The test flatters any that were found by searching this graph, as by a clustering program: " +
			"those pass even where there is no structure."
	}
	return v
}

// seedsVerdict is empty if no list of seeds was tested.
func (c *testCounts) seedsVerdict() string {
	if c.lists == 0 {
		return ""
	}
	return fmt.Sprintf("Random seeds find real clusters too, so the seeds have a test of their own. Of %s of seeds, %s lay closer together "+
		"than random nodes of like degree (p ≤ 0.05). About 1 in 20 random lists would.", counted(c.lists, "list"), whole(c.closeLists))
}

func (c *testCounts) expected() float64 { return float64(c.tested) * luckyShare / 100 }

func luckyCount(expected float64) string {
	if expected < 1 {
		return "fewer than 1"
	}
	return whole(int(math.Round(expected)))
}

// conclusion is a clause, with no capital and no full stop.
func (c *testCounts) conclusion() string {
	switch expected := c.expected(); {
	case c.tested == 1 && c.passed == 1:
		return "unlikely to be chance"
	case c.tested == 1:
		return "could be chance"
	case c.passed == 0:
		return "all could be chance"
	case c.passed == c.tested && c.untested == 0:
		return "all are unlikely to be chance"
	case c.passed == c.tested:
		return "all that were tested are unlikely to be chance"
	case 2*c.passed > c.tested:
		return "most of those tested are unlikely to be chance"
	case float64(c.passed) <= expected+float64(2*math.Sqrt(expected)):
		return "no more pass the test than luck could explain"
	}
	return "some pass the test, but no more than half"
}

func pValue(e entry) string {
	if !isTested(e.significance) {
		return missing
	}
	return strconv.FormatFloat(e.significance.PValue, 'f', 2, 64)
}
