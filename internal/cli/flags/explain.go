package flags

import (
	"errors"

	"github.com/seedcut/seedcut/internal/app/param"
)

// Explained is the flag that names the node to explain.
type Explained struct{ Label string }

// Params implements param.Group.
func (e *Explained) Params() param.List {
	return param.List{param.Valued("node", "`LABEL`: the node to explain, inside the cluster or outside", "", param.Parsed(&e.Label, e.set))}
}

func (e *Explained) set(label string) error {
	if e.Label != "" {
		return errors.New("it takes one node; run the command once for each")
	}
	e.Label = label
	return nil
}

// Validate fails unless a node is named.
func (e *Explained) Validate() error {
	if e.Label == "" {
		return errors.New("name the node to explain, as in --node LABEL")
	}
	return nil
}
