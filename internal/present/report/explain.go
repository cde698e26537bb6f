package report

import (
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/sweep"
)

// noteCautions words each note for a reader who cannot act on its advice about flags. The note itself is among the facts.
var noteCautions = map[cluster.NoteKind]string{
	cluster.NoteLarge:        "This cluster is a large part of the whole graph. The seed's own community may be a much smaller group within it.",
	cluster.NoteUnclear:      "The boundary of this cluster is faint.",
	cluster.NoteHeavyEdges:   "By count, most of the members' connections lead out: a few heavy ones hold this cluster together. The seed's community may be larger.",
	cluster.NoteOtherSize:    "This cluster is far from the size that was asked for.",
	cluster.NoteCoarse:       "The search was too coarse to get beyond the seed. A finer one may find a cluster.",
	cluster.NoteDisconnected: "This cluster is in several pieces, with no connection between them.",
	cluster.NoteTooSmall:     "This cluster has fewer members than were asked for.",
}

const conductanceScale = "0 is fully cut off, 1 is no group at all"

func staysInside(s sweep.Score) float64 { return 1 - s.Cut/s.Volume }

// lead only describes the cluster. Whether chance would give as much is for the verdict to say.
func lead(o Origin, s sweep.Score) string {
	share := s.Volume / o.Graph.Volume()
	switch {
	case s.Cut == 0:
		return fmt.Sprintf("These %s nodes are an island: no connection%s leads from them to the rest of the graph. So their conductance, the share that leads out, is 0.",
			whole(s.Size), o.inMotif())
	case s.Size == 1:
		return "The seed stands alone: no group was found around it, so all its connections lead out."
	}
	text := fmt.Sprintf("These %s nodes keep %s of their %s among themselves. ", whole(s.Size), percent(staysInside(s)), o.ties())
	if share > 0.5 {
		return text + fmt.Sprintf("They are the larger side of the graph, so their conductance is measured from the other: %s of its %s over.",
			percent(s.Conductance), o.choose("connections cross", "connection weight crosses"))
	}
	return text + fmt.Sprintf("The share that leads out, %s, is the cluster's conductance: the lower it is, the more the cluster stands apart.",
		percent(s.Conductance))
}

// ending explains the curve that [profile] draws.
func ending(options cluster.Options, r *cluster.Result) string {
	text := "Nodes were ranked by closeness to the seed, and added one at a time. "
	if len(r.Seeds) > 1 {
		text = "The " + whole(len(r.Seeds)) + " seeds came first. Other nodes were ranked by closeness to them, and added one at a time. "
	}
	if r.CutRule == cluster.CutNatural {
		text += "The line shows how much the group leaked as it grew, with more weight on connections whose ends share neighbours. " +
			"So its height is not the conductance. " + naturalEnding(options, r)
	} else {
		text += "The line shows the conductance as the group grew. " + leastEnding(options, r)
	}
	if render.ChosenPrefix(r) != r.Score {
		text += fmt.Sprintf(" That gave %s of conductance %s, which were then refined into the cluster shown here.",
			counted(r.Unrefined.Size, "node"), conductance(r.Unrefined))
	}
	if r.LevelCurve != nil && !slices.Equal(r.LevelCurve, r.Curve) {
		text += " The second line is from a wider search, which found the levels."
	}
	if s := r.Significance; isTested(s) && !s.Significant() {
		text += " The search always ends somewhere, even in a graph with no communities."
	}
	return text
}

func naturalEnding(options cluster.Options, r *cluster.Result) string {
	const whatCounts = "A dip counts for more the deeper it is, the lower it lies and the larger the group."
	const visibleDrop = 0.02
	chosen := render.ChosenPrefix(r)
	unclear := slices.ContainsFunc(r.Notes, func(n cluster.Note) bool { return n.Kind == cluster.NoteUnclear })
	switch {
	case options.Level != 0:
		return "The cluster ends at the level that was asked for."
	case chosen.Cut == 0:
		return "The cluster ends where nothing leads out any more."
	case options.Size != 0:
		return "The cluster ends at a low point near the size that was asked for."
	case !dips(r.Curve, chosen.Size):
		return "The line has no dip that could end the cluster, so it ends at the lowest point that was allowed."
	case unclear:
		return "No dip is pronounced, so the cluster ends at the best of the faint ones. " + whatCounts
	}
	text := "The cluster ends at the first pronounced dip"
	if limits := options.Sweep; len(r.Seeds) > 1 || limits.MinSize > 0 {
		text += " that holds every seed and meets any limits on size"
	}
	text += ". " + whatCounts
	if slices.Min(r.Curve[chosen.Size:]) < r.Curve[chosen.Size-1]-visibleDrop {
		text += " Lower points further on are passed over."
	}
	return text
}

// dips reports whether the curve is lower at a size than somewhere before, and rises after it.
func dips(curve []float64, size int) bool {
	return size > 1 && size < len(curve) && curve[size] >= curve[size-1] && slices.Max(curve[:size-1]) > curve[size-1]
}

func leastEnding(options cluster.Options, r *cluster.Result) string {
	chosen := render.ChosenPrefix(r)
	lower := func(p cluster.Prefix) bool { return p.Undefined == "" && p.Conductance < 0.999*chosen.Conductance }
	switch {
	case slices.ContainsFunc(r.Profile, func(p cluster.Prefix) bool { return lower(p) && allowed(options.Sweep, len(r.Seeds), p.Score) }):
		return "The line falls lower only because the graph has other, separate pieces. The end was chosen as if they were absent."
	case slices.ContainsFunc(r.Profile, lower):
		return "The cluster ends at the lowest point that holds every seed and meets any limits on size and volume."
	}
	return "The cluster ends at the lowest point."
}

// allowed reports whether a prefix holds the seeds and is within the limits.
func allowed(limits sweep.Options, seeds int, s sweep.Score) bool {
	return s.Size >= max(seeds, limits.MinSize) &&
		(limits.MaxSize == 0 || s.Size <= limits.MaxSize) && (limits.MaxVolume == 0 || s.Volume <= limits.MaxVolume)
}
