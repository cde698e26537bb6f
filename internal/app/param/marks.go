package param

import (
	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

// Marks is the options that say which nodes are known to be in a cluster, and which to be out.
type Marks struct {
	// Keep and Reject are labels, which are typed or sent by a program. File holds more.
	Keep, Reject []string
	File         string
	Ask          bool
}

// Params implements Group.
func (m *Marks) Params() List {
	return List{
		commandOnly("keep", "`LABEL`: this node is known to be in the cluster; repeat the flag for several; implies --cut natural", "", labels(&m.Keep)),
		commandOnly("reject", "`LABEL`: this node is known to be outside; repeat the flag for several; implies --cut natural", "", labels(&m.Reject)),
		commandOnly("marks", "read marks from `FILE`, a table of node and mark: keep or reject, in or out, yes or no, 1 or 0", "", inputFile(&m.File)),
		Switch("ask", "also name the node whose mark would tell most; implies --cut natural", &m.Ask),
	}
}

// Rejections returns the options that a batch takes.
func (m *Marks) Rejections() List {
	return List{
		commandOnly("reject", "`LABEL`: leave this node out of every cluster; repeat the flag for several; implies --cut natural", "", labels(&m.Reject)),
		commandOnly("marks", "read rejections from `FILE`, a table of node and mark: reject, out, no or 0", "", inputFile(&m.File)),
	}
}

func labels(into *[]string) Value {
	return repeated(into, func(label *string) Value {
		return Parsed(label, func(s string) error {
			*label = s
			return filled("the label of a node; it is empty")(s)
		})
	})
}

// Given reports whether any mark, or a file of them, was named.
func (m *Marks) Given() bool { return len(m.Keep)+len(m.Reject) > 0 || m.File != "" }

// Expect tells a style of the fields that the marks add.
func (m *Marks) Expect(style *render.Style) { style.Marked, style.Asking = m.Given(), m.Ask }

// Options returns those of the clustering with the cut that marks imply, or fails if one of them rules marks out.
func (m *Marks) Options(c *Clustering) (cluster.Options, error) {
	options, err := c.Options()
	if err != nil {
		return options, err
	}
	return m.settle(options)
}

func (m *Marks) settle(options cluster.Options) (cluster.Options, error) {
	if !m.Given() && !m.Ask {
		return options, nil
	}
	// A file is not read yet. Asking implies and rules out just what its marks will.
	return options.For(cluster.Query{Ask: true})
}

// SettleBatch is [Marks.Options] for the options of a batch. It fails if the marks hold what suits only one query.
func (m *Marks) SettleBatch(options cluster.Options) (cluster.Options, error) {
	switch {
	case len(m.Keep) > 0:
		return options, wording.Errorf("a batch takes only rejections, since a kept node would join every cluster; " +
			"leave out --keep, or add the node to the seeds of the query that it belongs to")
	case m.Ask:
		return options, wording.Errorf("--ask goes with one cluster, since a batch cannot take the answers; leave it out")
	}
	return m.settle(options)
}
