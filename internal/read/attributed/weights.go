package attributed

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

const (
	// maxWeightText keeps a long default from being parsed once for every edge. No number needs more.
	maxWeightText = 400
	// maxListed is the most attributes that a message names.
	maxListed = 8
)

// weight is an edge's best attribute so far. A higher rank is a better key, and 0 is none.
type weight struct {
	text string
	rank int
}

// over returns w, or the default if that has a better key.
func (w weight) over(fallback weight) weight {
	if fallback.rank > w.rank {
		return fallback
	}
	return w
}

// weighing is what is known of the edges' attributes.
type weighing struct {
	// weightKeys may give the weight, worst first.
	weightKeys []string
	// spelled is how the file spells the key of each rank.
	spelled [5]string
	// numeric lists the attributes that held a number.
	numeric []string
	// rivals are edges with two different weights.
	rivals intake.Sightings
}

// candidate returns the weight that an attribute of an edge would give. A key in another case ranks just below.
func (d *draft) candidate(key, value string) weight {
	if value = strings.TrimSpace(value); len(value) > maxWeightText {
		value = value[:maxWeightText] + "..."
	}
	if len(d.numeric) < maxListed && !slices.Contains(d.numeric, key) && !slices.Contains(d.notWeights, key) &&
		value != "" && !isLetter(int(value[0])) && intake.IsCommaNumber(value) {
		d.numeric = append(d.numeric, key)
	}
	for i, wanted := range d.weightKeys {
		if strings.EqualFold(key, wanted) {
			rank := 2*i + 1
			if key == wanted {
				rank++
			}
			d.spelled[rank] = key
			return weight{value, rank}
		}
	}
	return weight{}
}

// weigh offers an attribute of an edge. Of two values for one key, the first stands.
func (d *draft) weigh(w *weight, key, value string, line int) {
	offered := d.candidate(key, value)
	if offered.text == "" {
		return
	}
	if offered.rank == w.rank && !sameWeight(offered.text, w.text) {
		d.rivals.See(line)
	}
	*w = w.over(offered)
}

func sameWeight(a, b string) bool {
	x, faultA := intake.ParseWeight([]byte(a))
	y, faultB := intake.ParseWeight([]byte(b))
	return x == y && faultA == faultB
}

// chooseRank returns the rank of the best key that any edge has, or 0. A "value" that is never a number is no weight.
func (d *draft) chooseRank() (best int) {
	for _, e := range d.edges {
		w := e.weight
		if w.rank > best && w.text != "" && (w.rank > 2*len(d.weightKeys)-2 || intake.IsCommaNumber(w.text)) {
			best = w.rank
		}
	}
	return best
}

func (d *draft) addEdges() error {
	rank, asked := d.chooseRank(), d.in.Options.WeightColumn
	if rank == 0 && asked != "" {
		remedy := wording.Textf("leave out --weight-column")
		if len(d.numeric) > 0 {
			remedy = wording.Textf("give --weight-column one of %s", quoteAll(d.numeric))
		}
		return option.Errorf[intake.Options]("WeightColumn", "no edge has the attribute %s; %s", wording.Excerpt(asked), remedy)
	}
	key := d.spelled[rank]
	var text []byte
	var passedOver intake.Sightings
	for _, e := range d.edges {
		text = text[:0]
		switch {
		case e.weight.text != "" && sameKey(e.weight.rank, rank):
			text = append(text, e.weight.text...)
		case rank > 0 && e.weight.text != "":
			passedOver.See(e.line)
		}
		if len(text) == 0 && d.unitDefault && key == "weight" {
			text = append(text, '1')
		}
		d.in.SetDirection(cmp.Or(e.direction, d.direction))
		if err := d.in.Edge(e.u, e.v, text, e.line); err != nil {
			return err
		}
	}
	if !d.in.Options.Unweighted {
		d.in.Result.WeightKey = key
		d.noteWeights(key, passedOver)
	}
	return nil
}

func (d *draft) noteWeights(key string, passedOver intake.Sightings) {
	distance := slices.IndexFunc(d.numeric, func(key string) bool { return !table.DistanceNote(key).IsZero() })
	switch {
	case key == "" && distance >= 0:
		d.in.Note(table.DistanceNote(d.numeric[distance]))
		if others := slices.Delete(d.numeric, distance, distance+1); len(others) > 0 {
			d.in.Notef("The other numeric attributes are %s.", quoteAll(others))
		}
	case key == "" && len(d.numeric) > 0:
		d.in.Notef("Every edge has weight 1; --weight-column takes weights from a numeric attribute: %s.", quoteAll(d.numeric))
	case d.in.Options.WeightColumn == "" && strings.EqualFold(key, "value") && !d.usualValue:
		d.in.Notef("Took the weights from the attribute %q; --weight-column chooses another, and --unweighted none.", key)
	}
	if passedOver.Count > 0 {
		d.in.Notef(`Did not use the "value" of %s, since others have a %q; --weight-column chooses the attribute.`, passedOver.Of("edge"), key)
	}
	if d.rivals.Count > 0 && key != "" {
		d.in.Notef("Ignored %s for an edge that already had another.", d.rivals.Of("further weight"))
	}
}

func quoteAll(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = wording.Excerpt(word)
	}
	return strings.Join(quoted, ", ")
}

// sameKey reports whether two ranks stand for one key, in whatever case.
func sameKey(a, b int) bool { return (a+1)/2 == (b+1)/2 }
