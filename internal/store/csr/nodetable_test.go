package csr

import (
	"context"
	"reflect"
	"testing"
)

// A field that WithTable forgets changes the answers of a graph as soon as its nodes get names.
func TestWithTableKeepsEveryField(t *testing.T) {
	g := &Graph{
		Directed: true, Rows: []Row{{}}, Plan: Plan{Arcs: Arcs{Heads: []uint32{0}}}, Volume: 1, Connected: 1,
		Components: Components{ComponentOf: []uint32{0}}, Labels: Labels{Text: []byte("a")}, Similarities: []float32{1},
		Motif: "triangle", Base: &Graph{}, Layers: &Layers{}, PreferredType: "a", Index: []byte{0},
		VerifyIndex: func(context.Context) error { return nil }, Release: func() error { return nil },
	}
	named := reflect.ValueOf(g.WithTable(&NodeTable{})).Elem()
	for i := range named.NumField() {
		if field := named.Type().Field(i); field.IsExported() && named.Field(i).IsZero() {
			t.Errorf("%s is lost, or this test does not set it", field.Name)
		}
	}
}
