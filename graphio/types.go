package graphio

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// storedTypes is the part of an index's metadata that lists the types of node. The sides of a bipartite graph are not
// listed, since they follow from the report.
type storedTypes struct {
	Types []csr.NodeType `json:"types"`
}

// appendTypes adds the types of g to the JSON object of its report, unless they follow from it.
func appendTypes(meta []byte, g *csr.Graph, report *Report) (_ []byte, err error) {
	defer fault.Catch(&err, fault.Watch(g.FromIndex()))
	if len(g.Labels.Types) == 0 || slices.Equal(g.Labels.Types, report.sides(g)) {
		return meta, nil
	}
	types, err := json.Marshal(storedTypes{g.Labels.Types})
	if err != nil {
		return nil, err
	}
	return slices.Concat(meta[:len(meta)-1], []byte{','}, types[1:]), nil
}

// restoreTypes gives the graph of an index the types that its metadata lists or implies.
func restoreTypes(meta []byte, g *csr.Graph, report *Report) (err error) {
	defer fault.Catch(&err, fault.Watch(g.FromIndex()))
	var stored storedTypes
	isBlank := func(t csr.NodeType) bool { return t.Name == "" || t.Prefix == "" }
	if json.Unmarshal(meta, &stored) != nil || slices.ContainsFunc(stored.Types, isBlank) {
		return fmt.Errorf("%w: its types of node cannot be read; make it again with 'seedcut convert'", index.ErrInvalid)
	}
	g.Labels.Types = stored.Types
	if stored.Types == nil {
		g.Labels.Types = report.sides(g)
	}
	return nil
}

// sides returns the two types of a graph that was read as bipartite: the names of its columns if its labels start with
// them, and otherwise L and R.
func (r *Report) sides(g *csr.Graph) []csr.NodeType {
	mayHaveSides := r.Bipartite || strings.HasPrefix(r.Format, "KONECT") // Its header may say so.
	if !mayHaveSides || g.NumNodes() == 0 {
		return nil
	}
	startsFirst := func(t csr.NodeType) bool { return bytes.HasPrefix(g.Labels.Bytes(0), []byte(t.Prefix)) }
	source, target := intake.WithoutMark(r.SourceName), r.TargetName
	named := []csr.NodeType{{Name: source, Prefix: source + ":"}, {Name: target, Prefix: target + ":"}}
	if source != "" && target != "" && source != target && startsFirst(named[0]) {
		return named
	}
	if unnamed := []csr.NodeType{{Name: "L", Prefix: "L"}, {Name: "R", Prefix: "R"}}; slices.ContainsFunc(unnamed, startsFirst) {
		return unnamed
	}
	return nil
}
