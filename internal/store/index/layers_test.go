package index

import (
	"bytes"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func layeredSample(t *testing.T) *csr.Graph {
	t.Helper()
	return csr.Of(testgraph.Layered(t, csr.BuildOptions{Balance: csr.BalanceDegree}, "p a b 1\np b c 4\nq a b 2\nq c d 1"))
}

func TestLayersReadBack(t *testing.T) {
	built := layeredSample(t)
	opened, _, err := Read(bytes.NewReader(encode(t, built)))
	if err != nil {
		t.Fatal(err)
	}
	if err := Verify(t.Context(), opened); err != nil || !reflect.DeepEqual(opened.Layers, built.Layers) {
		t.Fatalf("got %+v and %v, want %+v", opened.Layers, err, built.Layers)
	}
}

func TestDamagedLayersAreFound(t *testing.T) {
	for want, damage := range map[string]func(l *csr.Layers){
		"other layers":        func(l *csr.Layers) { l.OfArc[0] = 1 },
		"in no layer":         func(l *csr.Layers) { clear(l.OfArc) },
		"does not exist":      func(l *csr.Layers) { l.List = l.List[:1] },
		"is listed with 3":    func(l *csr.Layers) { l.List[0].Edges++ },
		"that weigh -1":       func(l *csr.Layers) { l.List[0].Weight = -1 },
		"lists 0 layers":      func(l *csr.Layers) { l.List = nil },
		"lists 33 layers":     func(l *csr.Layers) { l.List = make([]csr.Layer, 33) },
		"wrong place or size": func(l *csr.Layers) { l.OfArc = l.OfArc[1:] },
	} {
		g := layeredSample(t)
		damage(g.Layers)
		if err := check(t.Context(), encode(t, g)); !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheListOfLayersIsCheckedOnOpening(t *testing.T) {
	image := bytes.Replace(encode(t, layeredSample(t)), []byte(`"layers":[`), []byte(`"layers":{`), 1)
	if _, _, err := Read(bytes.NewReader(image)); !errors.Is(err, ErrChecksum) {
		t.Error(err)
	}
	if _, _, err := Read(bytes.NewReader(reseal(image))); !errors.Is(err, ErrInvalid) {
		t.Error(err)
	}
}
