package lists

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// listUse is a set of the ways in which a list can be read.
type listUse uint8

const (
	asSeeds listUse = 1 << iota
	asSets
	asPartition
	asResults
)

// An ownOutput is a kind of file that seedcut writes, known by how it starts.
type ownOutput struct {
	starts       []string // with commas for the separator
	suits        listUse
	what, remedy wording.Phrase
}

const (
	memberHeader = "rank,node,ppr,degree,cluster_conductance"

	toResults   wording.Phrase = "give it to --results, of conductance or report"
	toPartition wording.Phrase = "give it as CSV or TSV to --partition, of conductance or report, or to eval --truth"
)

var ownOutputs = []ownOutput{
	{[]string{`{"seeds":[`}, asResults, "JSON records of seedcut batch or cluster", toResults},
	{[]string{"seeds,size,volume,cut,", "seeds,cluster,size,", "seeds,cluster,queries,"}, asResults | asSeeds,
		"the records of seedcut batch or cluster", toResults},
	{[]string{memberHeader}, asResults | asSeeds, "the members of one cluster, from seedcut cluster", toResults},
	{[]string{"level,size,volume,cut,"}, asResults, "the levels of a cluster, from seedcut cluster", toResults},
	{[]string{"node,cluster\n"}, asPartition | asSeeds, "memberships, as from seedcut batch --memberships", toPartition},
	{[]string{"node,ppr,normalized\n"}, asSeeds, "the scores of seedcut ppr, and no sets", "batch --seeds takes its nodes"},
	{[]string{"size,node,volume,cut,"}, asSeeds, "a sweep profile, and no sets", "run seedcut cluster without --profile, and " + toResults},
}

// withCommas returns a header with commas for its separator, and a line end.
func withCommas(line string) string {
	return strings.NewReplacer("\t", ",", ";", ",").Replace(strings.TrimSpace(line)) + "\n"
}

// misuse returns an error if line starts an output of ours that cannot be read in this way.
func misuse(number int, line string, use listUse) error {
	line = withCommas(line)
	for _, own := range ownOutputs {
		if own.suits&use == 0 && slices.ContainsFunc(own.starts, func(start string) bool { return strings.HasPrefix(line, start) }) {
			return &textio.LineError{Line: number, Err: wording.Errorf("this file holds %s; %s", own.what, own.remedy)}
		}
	}
	return nil
}

// screened is a list whose top is checked for misuse.
type screened struct {
	LineSource
	isLabel func(string) bool
	use     listUse
}

// EachLine implements LineSource.
func (s screened) EachLine(visit func(number int, line []byte) bool) error {
	var fault error
	seen, bracket := 0, 0 // The bracket that opens a JSON list waits for the record below it.
	err := s.LineSource.EachLine(func(number int, line []byte) bool {
		if seen++; seen == 1 && string(line) == "[" && !s.isLabel("[") {
			bracket = number
			return true
		}
		if seen > 1 && bracket == 0 {
			return visit(number, line)
		}
		held := bracket
		if bracket = 0; !s.namesNodes(string(line)) {
			fault = misuse(number, string(line), s.use)
		}
		return fault == nil && (held == 0 || visit(held, []byte("["))) && visit(number, line)
	})
	return cmp.Or(fault, err)
}

// namesNodes tells a set whose labels happen to be the words of a header.
func (s screened) namesNodes(line string) bool {
	cells := strings.Split(strings.TrimSpace(withCommas(line)), ",")
	return s.isLabel(line) || intake.Every(cells, s.isLabel)
}
