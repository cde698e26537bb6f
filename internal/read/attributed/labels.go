package attributed

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// idKey is the value of --node-key that asks for the ids.
const idKey = "id"

// names holds a node's value for each of the dialect's nameKeys.
type names [2]string

// over fills the gaps in n from defaults.
func (n names) over(defaults names) names {
	return names{cmp.Or(n[0], defaults[0]), cmp.Or(n[1], defaults[1])}
}

// name offers an attribute of a node. A key in another case only fills a gap.
func (d *draft) name(n *names, key, value string) {
	for i, wanted := range d.nameKeys {
		if key == wanted || n[i] == "" && strings.EqualFold(key, wanted) {
			n[i] = value
		}
	}
}

// addNodes gives the builder the nodes, in order and with distinct labels, so that they keep their numbers.
func (d *draft) addNodes() error {
	chosen, err := d.chooseNames()
	if err != nil {
		return err
	}
	d.in.Result.NodeKey = idKey
	if chosen >= 0 {
		d.in.Result.NodeKey = d.nameKeys[chosen]
	}
	for _, n := range d.nodes {
		label := n.id
		if chosen >= 0 {
			label = n.names[chosen]
		}
		switch {
		case label == "":
			return faultf(n.line, "a node's id is empty; give it a name")
		case len(label) > intake.MaxLabel:
			return limitf(n.line, "the label %s is longer than the limit of %d bytes; shorten it, or choose another attribute with --node-key",
				wording.Excerpt(label), intake.MaxLabel)
		}
		d.in.Builder.Node([]byte(label))
	}
	return nil
}

// chooseNames returns the first of nameKeys for which every node has a distinct value, or -1 for the ids.
func (d *draft) chooseNames() (int, error) {
	asked := d.in.Options.NodeKey
	if asked == idKey {
		return -1, nil
	}
	var reason string
	for i := range d.nameKeys {
		flaw, line := d.flawOfNames(i)
		switch {
		case flaw == "":
			return i, nil
		case asked != "":
			return 0, faultf(line, "%w", option.Errorf[intake.Options]("NodeKey", "%s; give --node-key an attribute that is distinct for every node, or id", flaw))
		case reason == "" && d.mostlyNamed(i):
			reason = fmt.Sprintf("%s (line %d)", flaw, line)
		}
	}
	if reason != "" {
		d.in.Notef("Nodes are labelled by id, since %s; --node-key chooses the attribute.", reason)
	}
	return -1, nil
}

func (d *draft) flawOfNames(i int) (flaw string, line int) {
	var seen idTable
	for _, n := range d.nodes {
		if n.names[i] == "" {
			return fmt.Sprintf("node %s has no %s", wording.Excerpt(n.id), wording.Excerpt(d.nameKeys[i])), n.line
		}
		if _, isNew := seen.add(n.names[i]); !isNew {
			return fmt.Sprintf("two nodes have the %s %s", d.nameKeys[i], wording.Excerpt(n.names[i])), n.line
		}
	}
	return "", 0
}

// mostlyNamed reports whether a user would expect the names to be the labels.
func (d *draft) mostlyNamed(i int) bool {
	named := intake.Count(d.nodes, func(n node) bool { return n.names[i] != "" && n.names[i] != n.id })
	return 2*named >= len(d.nodes)
}
