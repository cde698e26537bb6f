package attributed

import (
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// draft holds a graph until the end of its file, since only then is it known which attributes give labels and weights.
type draft struct {
	in *intake.Input
	dialect
	weighing

	ids   idTable
	nodes []node
	edges []edge
	// direction is that of the edges that have none of their own.
	direction intake.Direction

	redeclared intake.Sightings
}

// dialect is where the formats differ.
type dialect struct {
	// nameKeys are the attributes that may label the nodes, best first.
	nameKeys []string
	// usualValue says that "value" is the customary name of a weight.
	usualValue bool
	// unitDefault says that the format defines a missing "weight" as 1.
	unitDefault bool
	// implicitNodes says that an edge may bring in a node.
	implicitNodes bool
	// notWeights are numeric edge attributes that nobody would take for weights.
	notWeights []string
}

type node struct {
	id       string
	names    names
	line     int
	declared bool
}

type edge struct {
	u, v      uint32
	line      int
	weight    weight
	direction intake.Direction
}

// idTable numbers ids in order of first appearance, and matches them as labels are matched.
type idTable struct{ interned csr.Builder }

func (t *idTable) add(id string) (number uint32, isNew bool) {
	before := t.interned.Nodes()
	number = t.interned.Node([]byte(id))
	return number, t.interned.Nodes() > before
}

func newDraft(in *intake.Input, d dialect) *draft {
	if key := in.Options.NodeKey; key != "" {
		d.nameKeys = []string{key}
	}
	weightKeys := []string{"value", "weight"}
	if key := in.Options.WeightColumn; key != "" {
		weightKeys = []string{key}
	}
	return &draft{in: in, dialect: d, weighing: weighing{weightKeys: weightKeys}}
}

// mention returns the node with the given id, adding it if it is new.
func (d *draft) mention(id string, line int) uint32 {
	u, isNew := d.ids.add(id)
	if isNew {
		d.nodes = append(d.nodes, node{id: id, line: line})
	}
	return u
}

// declare records a node's own entry.
func (d *draft) declare(id string, names names, line int) error {
	if id == "" {
		return faultf(line, "a node has no id; give every node one")
	}
	n := &d.nodes[d.mention(id, line)]
	switch {
	case !n.declared:
		n.names, n.line, n.declared = names, line, true
	case n.names != names:
		return faultf(line, "the id %s also belongs to the node at line %d; give every node its own", wording.Excerpt(id), n.line)
	default:
		d.redeclared.See(line)
	}
	return nil
}

// connect records an edge between two ids.
func (d *draft) connect(source, target string, w weight, direction intake.Direction, line int) error {
	if source == "" || target == "" {
		return faultf(line, "an edge lacks its source or its target; give every edge both")
	}
	d.edges = append(d.edges, edge{d.mention(source, line), d.mention(target, line), line, w, direction})
	return nil
}

// directionNamed understands the words of all these formats, and the answers to "directed".
func directionNamed(word string) intake.Direction {
	switch strings.ToLower(word) {
	case "directed", "true", "1":
		return intake.Directed
	case "undirected", "mutual", "false", "0":
		return intake.Undirected
	}
	return intake.Unstated
}

// finish feeds the builder.
func (d *draft) finish() error {
	if len(d.edges) == 0 {
		nodes := wording.Count(int64(len(d.nodes)), "node")
		return faultf(1, "%w", fault.Errorf(fault.ErrNoEdges, "the graph has %s and no edges; check that the edges were exported", nodes))
	}
	if err := d.addNodes(); err != nil {
		return err
	}
	var undeclared intake.Sightings
	for _, n := range d.nodes {
		if !n.declared && !d.implicitNodes {
			undeclared.See(n.line)
		}
	}
	if undeclared.Count > 0 && int(undeclared.Count) < len(d.nodes) {
		d.in.Notef("Added %s that edges name but the file does not declare.", undeclared.Of("node"))
	}
	d.in.NoteAny(d.redeclared, "repeated node", "Merged %s into the earlier node of the same id.")
	return d.addEdges()
}

func (d *draft) noteFurtherGraphs(further intake.Sightings) {
	d.in.NoteAny(further, "further graph", "Read the first graph and left out %s; save a graph in a file of its own to use it.")
}

func (d *draft) noteNested(nested intake.Sightings) {
	d.in.NoteAny(nested, "nested graph", "Flattened %s; a node that holds others stays, and is not joined to them.")
}
