package report

import "fmt"

// part is how many of some kind are drawn.
type part struct{ drawn, all int }

func caption(o Origin, noun string, seeds, members, outsiders, edges part) string {
	text := "Every member is drawn."
	if members.drawn < members.all {
		text = fmt.Sprintf("Drawn are %d of the %s %s: %s, those that matter most, and those most tied to the outsiders shown.",
			members.drawn, whole(members.all), noun, drawnSeeds(seeds))
	}
	if members.drawn > 1 {
		text += " Of two members of one shape, the larger matters more: size follows its " + o.ties() + " to members, marked down by the share that leads out."
	}
	if outsiders.drawn < outsiders.all {
		text += fmt.Sprintf(" Of %s outsiders, only the %d nearest misses appear.", whole(outsiders.all), outsiders.drawn)
	}
	if edges.drawn < edges.all {
		text += fmt.Sprintf(" Lines show %d of their %d connections: %s of each node.", edges.drawn, edges.all, o.choose("a few", "the heaviest few"))
	}
	if outsiders.drawn > 1 {
		text += " Connections between outsiders are left out."
	}
	return text + o.choose("", " A thicker line is a heavier connection.")
}

func drawnSeeds(seeds part) string {
	switch {
	case seeds.all == 1:
		return "the seed"
	case seeds.drawn == seeds.all:
		return "the seeds"
	}
	return fmt.Sprintf("%d of the %s seeds", seeds.drawn, whole(seeds.all))
}
