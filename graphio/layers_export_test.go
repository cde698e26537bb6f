package graphio_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func TestExportedEdgesNameTheirLayers(t *testing.T) {
	g := testgraph.Layered(t, csr.BuildOptions{}, "p a b 1\nq&r a b 1\ns;t b c 1")
	for format, wants := range map[string][]string{
		"graphml": {`<data key="edge-layers">p;q&amp;r</data>`, `>s\x3bt<`},
		"gexf":    {`<attributes class="edge"`, `<attvalue for="layers" value="p;q&amp;r"/>`},
		"gml":     {`layers "p;q&amp;r"`},
		"dot":     {`"a" -- "b" [weight=2, layers="p;q&r"];`},
	} {
		var whole, part bytes.Buffer
		if _, err := graphio.Write(t.Context(), &whole, g, graphio.WriteOptions{Format: format}); err != nil {
			t.Fatal(err)
		}
		if _, err := graphio.WriteSubgraph(t.Context(), &part, g, format, graphio.Subgraph{Nodes: []graph.Node{0, 1, 2}}); err != nil {
			t.Fatal(err)
		}
		for _, want := range wants {
			if !strings.Contains(whole.String(), want) || !strings.Contains(part.String(), want) {
				t.Errorf("want %s in\n%s\nand\n%s", want, &whole, &part)
			}
		}
	}
}

func TestLayersNamedByNumbersDoNotReadBackAsWeights(t *testing.T) {
	g := testgraph.Layered(t, csr.BuildOptions{}, "2024 a b 1\n2025 b c 1")
	for _, format := range []string{"graphml", "gexf", "gml", "dot"} {
		var file bytes.Buffer
		if _, err := graphio.Write(t.Context(), &file, g, graphio.WriteOptions{Format: format}); err != nil {
			t.Fatal(err)
		}
		back, _, err := graphio.Read(t.Context(), &file, "g."+format, graphio.Options{})
		if err != nil {
			t.Fatal(format, err)
		}
		if back.Volume() != 4 {
			t.Errorf("%s: the volume is %g, want 4", format, back.Volume())
		}
	}
}
