package graph_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

// typedTriangle has account:0, device:0 and account:1.
func typedTriangle(t *testing.T) *graph.Graph {
	t.Helper()
	return testgraph.Edges{{U: 0, V: 1, Weight: 1}, {U: 1, V: 2, Weight: 1}, {U: 2, V: 0, Weight: 1}}.BuildTyped(t, "account", "device")
}

func TestBareIDs(t *testing.T) {
	g := typedTriangle(t)
	devices, err := g.WithPreferredType("device")
	if err != nil {
		t.Fatal(err)
	}
	named, err := devices.WithNodeTable(&graph.NodeTable{Nodes: []graph.Node{0}, Names: []string{"1"}})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		g          *graph.Graph
		text, want string
	}{
		{g, "1", "account:1"}, {g, "device:0", "device:0"}, {devices, "0", "device:0"}, {devices, "1", "account:1"},
		{named, "0", "device:0"}, {named, "1", "account:0"}, // A name comes before a bare id.
	} {
		if u, err := c.g.Resolve(c.text); err != nil || g.Label(u) != c.want || c.g.IsAmbiguous(c.text) {
			t.Errorf("%s gives %s, %v; want %s", c.text, g.Label(u), err, c.want)
		}
	}
	_, err = g.Resolve("0")
	unknown, ok := errors.AsType[*graph.UnknownNodeError](err)
	if !ok || !g.IsAmbiguous("0") || !slices.Equal(unknown.Candidates, []string{"account:0", "device:0"}) {
		t.Errorf("an id of two types gives %v", err)
	}
	if _, err := g.WithPreferredType("phone"); err == nil || !strings.Contains(err.Error(), `"account" or "device"`) {
		t.Errorf("an unknown type gives %v", err)
	}
}

func TestMotifKeepsTypes(t *testing.T) {
	g, err := typedTriangle(t).WithMotif(t.Context(), graph.Triangle)
	if err != nil || !slices.Equal(g.Types(), []string{"account", "device"}) || g.TypeOf(1) != "device" {
		t.Errorf("the types are lost: %v", err)
	}
}
