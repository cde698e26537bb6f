package flags

import (
	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/ppr"
)

// Diffusion is the flags that say how PageRank is computed.
type Diffusion struct{ options ppr.Options }

// Flags implements Group.
func (d *Diffusion) Flags() []cli.Flag {
	o := &d.options
	return []cli.Flag{
		valued("alpha", "teleport probability `P`; lower reaches further", "0.2",
			between(&o.Alpha, 1, "a number above 0 and below 1")),
		valued("rmax", "bound `R` on each node's error over its degree; lower is finer and slower", "from the graph and seed",
			positive(&o.RMax)),
		valued("l1", "bound `E` on the summed error, instead of --rmax", "", positive(&o.L1)),
		valued("time", "mean number `T` of steps of --method heat; higher reaches further", "5", positive(&o.Time)),
		valued("method", "`NAME` of the method: "+alternatives(ppr.Methods()), string(ppr.EdgePush),
			oneOf(&o.Method, ppr.Methods()...)),
	}
}

// Options returns the options for ppr, or why they do not go together.
func (d *Diffusion) Options() (ppr.Options, error) { return d.options, d.options.Validate() }

// Clustering is the flags that say how seeds become a cluster, the diffusion's included.
type Clustering struct {
	diffusion Diffusion
	reach     string
	options   cluster.Options
}

// Flags implements Group.
func (c *Clustering) Flags() []cli.Flag {
	return append(c.diffusion.Flags(),
		valued("cut", "`RULE` for where a cluster ends: min takes the least conductance, natural the first clear boundary",
			string(cluster.CutMin), oneOf(&c.options.Cut, cluster.CutMin, cluster.CutNatural)),
		toggle("levels", "also give up to five nested clusters of different sizes", &c.options.Levels),
		valued("refine", "`METHOD` that lowers the conductance afterwards: mqi drops nodes, flow may also add some", "",
			oneOf(&c.options.Refine, cluster.RefineMQI, cluster.RefineFlow)),
		valued("sweep", "`REACH` of the sweep: local stops at the fringe, full covers every ranked node", "local",
			oneOf(&c.reach, "local", "full")),
		valued("min-size", "a cluster has at least `N` nodes", "", atLeast(&c.options.Sweep.MinSize, 1)),
		valued("max-size", "a cluster has at most `N` nodes", "", atLeast(&c.options.Sweep.MaxSize, 1)),
		valued("max-volume", "the degrees in a cluster add up to at most `V`", "", positive(&c.options.Sweep.MaxVolume)),
	)
}

// Options returns the options for cluster, or why they do not go together.
func (c *Clustering) Options() (cluster.Options, error) {
	options := c.options
	options.Diffusion, options.Sweep.Full = c.diffusion.options, c.reach == "full"
	return options, options.Validate()
}
