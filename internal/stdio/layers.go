package stdio

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
)

// layer is an entry of a request's layers. It has paths, or else arrays.
type layer struct {
	Name      string                     `json:"name"`
	Weight    *float64                   `json:"weight"`
	Options   map[string]json.RawMessage `json:"options"`
	Paths     []string                   `json:"paths"`
	NodeCount int                        `json:"nodes"`
}

// edgeOptions are the reading options that apply to the edges of arrays.
var edgeOptions = []string{"merge", "unweighted", "skip-bad-weights", "min-weight", "weight-transform", "source-type", "target-type"}

func layersOf(c *Call, whole graphio.Options) ([]graphio.Layer, error) {
	layers := make([]graphio.Layer, len(c.Layers))
	for i, given := range c.Layers {
		var err error
		if layers[i], err = given.resolve(c, fmt.Sprintf("%d.", i), whole.Merge); err != nil {
			return nil, wording.Errorf("layer %.60q: %w", given.Name, err)
		}
	}
	return layers, nil
}

// resolve parses the layer's options, and finds its arrays by the prefix of their names.
func (l layer) resolve(c *Call, prefix string, merge graph.Merge) (graphio.Layer, error) {
	made := graphio.Layer{Name: l.Name, Paths: l.Paths}
	if l.Weight != nil {
		if *l.Weight <= 0 {
			return made, app.Usage(fmt.Errorf("its weight is %g; give a positive factor", *l.Weight))
		}
		made.Weight = *l.Weight
	}
	options := param.Reading(&made.Options)
	if l.Paths == nil {
		options = options.Only(edgeOptions...)
	}
	if err := c.setOptions(l.Options, options); err != nil {
		return made, err
	}
	if l.Paths != nil {
		return made, checkPaths(l.Paths)
	}
	arrays, err := arraysOf(c, prefix, l.NodeCount, cmp.Or(made.Options.Merge, merge))
	if err != nil {
		return made, err
	}
	if arrays.Layers != nil {
		return made, violation("a layer cannot have edge_layers")
	}
	arrays.JoinsLabels = true
	made.Reader = arrays
	return made, nil
}
