package param

import (
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

// Diffusion is the options that say how PageRank is computed.
type Diffusion struct {
	options ppr.Options
	random  randomSeed
	// draws says that the command makes random choices of its own.
	draws bool
	// clusters says that the command has the natural cut, which picks its own α.
	clusters bool
}

func (d *Diffusion) defaultAlpha() string {
	if d.clusters {
		return "0.2, but --cut natural and --levels choose their own"
	}
	return "0.2"
}

// Params implements Group.
func (d *Diffusion) Params() List {
	o := &d.options
	option := optionsIn(o)
	return append(teleport(&o.Alpha, d.defaultAlpha()),
		option.number(&o.RMax, "allow each score an error of `R` times its node's degree; lower is more exact and slower", "chosen from the graph and seed"),
		option.number(&o.L1, "allow a total error of `E` over all scores, instead of --rmax", ""),
		option.number(&o.Time, "with --method heat: walk `T` steps on average; higher reaches further", "5"),
		option.number(&o.Delta, "with montecarlo, fora or speedppr: scores of `D` or more must be accurate; lower is slower", "0.0001"),
		option.number(&o.RelativeError, "with montecarlo, fora or speedppr: allow a relative error of `E` in scores above --delta", "0.5"),
		option.number(&o.FailureProbability, "with montecarlo, fora or speedppr: allow a chance `P` that a score has a larger error", "1/nodes"),
		d.random.param(),
		option.valued(orDefault(OneOf(&o.Method, ppr.Methods()...), &o.Method, ppr.EdgePush),
			"`NAME`: the algorithm: "+Alternatives(ppr.Methods()), string(ppr.EdgePush)),
	)
}

// Options returns the options for ppr, or why they do not go together.
func (d *Diffusion) Options() (ppr.Options, error) {
	options := d.options
	if method.Takes(options.Method, method.RandomSeed) {
		options.RandomSeed = d.random.get()
	} else if d.random.given && !d.draws {
		return options, wording.Errorf("--random-seed has no effect, since nothing here is random; it fixes a sample of seeds, the shuffle of --significance, or the walks of montecarlo, fora and speedppr")
	}
	return options, options.Validate()
}

// Clustering is the options that say how seeds become a cluster, the diffusion's included.
type Clustering struct {
	diffusion Diffusion
	options   cluster.Options
}

// Params implements Group.
func (c *Clustering) Params() List {
	o := &c.options
	option := optionsIn(o)
	c.diffusion.clusters = true
	cut := OneOf(&o.Cut, cluster.CutMin, cluster.CutNatural)
	cut.Spell = func() string { return string(o.CutRule()) }
	return append(c.diffusion.Params(),
		option.valued(cut,
			"`RULE`: where the cluster ends: min at the lowest conductance, or natural at the first clear boundary", string(cluster.CutMin)),
		option.toggle(&o.Levels, "also list nested clusters of different sizes, five at most"),
		option.valued(AtLeast(&o.Level, 1), "take number `K` of the --levels as the cluster; 1 is the smallest", ""),
		option.valued(AtLeast(&o.Size, 1), "aim for about `N` nodes, between half and twice that; implies --cut natural", ""),
		option.valued(OneOf(&o.Refine, cluster.RefineMQI, cluster.RefineFlow),
			"`METHOD`: lower the conductance afterwards: mqi only drops nodes, and flow may also add some", ""),
		option.valued(named(&o.Sweep.Full, []string{"local", "full"}, false, true),
			"`REACH`: how far down the ranking to look for the end: local skips the many nodes of very low score, and full tries every ranked node", "local"),
		option.valued(AtLeast(&o.Sweep.MinSize, 1), "take at least `N` nodes", ""),
		option.valued(AtLeast(&o.Sweep.MaxSize, 1), "take at most `N` nodes", ""),
		option.number(&o.Sweep.MaxVolume, "keep the sum of the members' degrees to at most `V`", ""),
		NodeType(&o.Type),
	)
}

// Options returns the options for cluster, or why they do not go together.
func (c *Clustering) Options() (options cluster.Options, err error) {
	options = c.options
	if options.Significance {
		options.RandomSeed = c.Draw()
	}
	options.Diffusion, err = c.diffusion.Options()
	if err != nil {
		return options, err
	}
	if options.CutRule() == cluster.CutNatural {
		options.Cut = cluster.CutNatural
	}
	return options, options.Validate()
}

// String spells the flags as they could be typed, with the method first and without --random-seed.
func (c *Clustering) String() string {
	var words []string
	for _, p := range c.Params() {
		switch flag, value := "--"+p.Name, p.Setting(); {
		case value == "" || p.Name == "random-seed":
		case p.Name == "method":
			words = slices.Insert(words, 0, flag, value)
		case p.IsSwitch():
			words = append(words, flag)
		default:
			words = append(words, flag, value)
		}
	}
	return strings.Join(words, " ")
}

// Draw returns --random-seed to a command that makes random choices of its own. It must come before Options.
func (c *Clustering) Draw() uint64 { return c.diffusion.draw() }

func (d *Diffusion) draw() uint64 {
	d.draws = true
	return d.random.get()
}

// Significance returns the option that tests clusters against chance, for the operations that give p-values.
func (c *Clustering) Significance() List {
	return List{optionsIn(&c.options).toggle(&c.options.Significance,
		"test against chance: add a p-value, which is how often the same search does as well once the edges are shuffled")}
}

// Profile returns the option that asks for every prefix of the ranking.
func (c *Clustering) Profile() List {
	return List{Switch("profile", "instead of the members, show how conductance changes as the cluster grows: a plot in text, or rows of data", &c.options.Profile)}
}

// NoMembers returns the option that leaves members out, for the operations that write clusters.
func NoMembers(style *render.Style) List {
	return List{Switch("no-members", "leave out the members, and write only figures such as size and conductance", &style.NoMembers)}
}
