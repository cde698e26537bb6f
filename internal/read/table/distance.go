package table

import (
	"strings"

	"github.com/seedcut/seedcut/internal/wording"
)

// distanceWords name a measure that grows as two nodes lie further apart, which is the opposite of a weight.
var distanceWords = strings.Fields(`dist distance distances cost costs length lengths len duration latency delay rtt
	dissimilarity divergence impedance resistance km kilometers kilometres meters metres miles mileage hops`)

func (n name) isDistance() bool {
	return n.has(distanceWords) && !n.has([]string{"weight", "inverse", "inv", "similarity"})
}

// DistanceNote says why a column or attribute was not taken for the weight. It is empty unless the name is that of a distance.
func DistanceNote(heading string) wording.Text {
	if !parseName(heading).isDistance() {
		return wording.Text{}
	}
	return wording.Textf("Every edge has weight 1: %s looks like a distance, and a larger weight means a closer tie; "+
		"name it with --weight-column to weigh by it all the same.", wording.Excerpt(heading))
}
