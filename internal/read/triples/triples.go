// Package triples reads the formats whose lines name a node, a relation and further nodes. Relations of all kinds are
// joined in one graph.
package triples

import (
	"cmp"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Formats lists them in the order in which they are tried.
func Formats() []intake.Format { return []intake.Format{nTriples, sif} }

// eachLine calls visit with each line that is not blank, and gives a fault its line.
func eachLine(in *intake.Input, visit func(line int, text []byte) error) error {
	var failure error
	err := in.Source.EachLine(func(line int, text []byte) bool {
		if len(textio.Trim(text)) > 0 {
			failure = textio.OnLine(line, visit(line, text))
		}
		return failure == nil
	})
	return cmp.Or(failure, err)
}

func checkLength(label []byte) error {
	if len(label) > intake.MaxLabel {
		return fault.Errorf(fault.ErrLimit, "the label %s is longer than %d bytes, which is the limit; shorten it", wording.Excerpt(label), intake.MaxLabel)
	}
	return nil
}
