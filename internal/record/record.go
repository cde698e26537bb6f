// Package record derives the columns and the JSON of a record from its struct, where each field is declared once:
//
//	UnrefinedSize int `json:"unrefined_size" with:"Refine"`
//
// The tag json gives the name; with omitzero, a zero has a column but no value. The tag with names the field that must
// be set for this one to exist at all. A record of a failure has only the fields tagged failure. A struct tagged
// parameters stands for those of its options that its method takes. A pointer to a zero is null.
package record

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// The columns that stand for a record's levels in a flat row.
const (
	LevelSizes        = "level_sizes"
	LevelConductances = "level_conductances"
	LevelMembers      = "level_members"
)

// AttributePrefix starts the name of each column that stands for one of a record's attributes in a flat row.
const AttributePrefix = "attributes."

// The columns that stand for a record's enriched sets in a flat row.
const (
	EnrichedNames    = "enriched_names"
	EnrichedOverlaps = "enriched_overlaps"
	EnrichedSizes    = "enriched_sizes"
	EnrichedPValues  = "enriched_p_values"
	EnrichedQValues  = "enriched_q_values"
)

// Field is one field of the record R.
type Field[R any] struct {
	Key string

	index     []int
	exists    func(record reflect.Value) bool // nil if it always does
	zero      Presence
	inFailure bool
	failure   []int // the field that says that a record is of a failure, if there is one
}

// Presence is how a field shows in one record.
type Presence int

// An absent field is left out of JSON, and empty in a row.
const (
	Present Presence = iota
	Null
	Absent
)

// known holds the fields of each type, since a server asks for them with every request.
var known sync.Map

// Fields lists those of R, in order. The list must not be changed.
func Fields[R any]() []Field[R] {
	fields, found := known.Load(reflect.TypeFor[R]())
	if !found {
		fields, _ = known.LoadOrStore(reflect.TypeFor[R](), declaredIn[R]())
	}
	return fields.([]Field[R])
}

func declaredIn[R any]() (fields []Field[R]) {
	t := reflect.TypeFor[R]()
	failure, _ := t.FieldByName("Error")
	for declared := range t.Fields() {
		if _, ok := declared.Tag.Lookup("parameters"); ok {
			fields = append(fields, parameters[R](declared)...)
		} else {
			fields = append(fields, plain[R](declared))
		}
	}
	for i := range fields {
		fields[i].failure = failure.Index
	}
	return fields
}

func plain[R any](declared reflect.StructField) Field[R] {
	key, omitZero := strings.CutSuffix(declared.Tag.Get("json"), ",omitzero")
	f := Field[R]{Key: key, index: declared.Index}
	_, f.inFailure = declared.Tag.Lookup("failure")
	if omitZero {
		f.zero = Absent
	}
	if name, ok := declared.Tag.Lookup("with"); ok {
		other, found := reflect.TypeFor[R]().FieldByName(name)
		if !found {
			panic(declared.Name + " comes with " + name + ", which is no field")
		}
		f.exists = func(record reflect.Value) bool { return !record.FieldByIndex(other.Index).IsZero() }
	}
	return f
}

func parameters[R any](declared reflect.StructField) (fields []Field[R]) {
	name, _ := declared.Type.FieldByName("Method")
	nameIndex := slices.Concat(declared.Index, name.Index)
	for _, o := range option.Of(declared.Type) {
		f := Field[R]{Key: o.Key(), index: slices.Concat(declared.Index, o.Index)}
		takes := func(record reflect.Value) bool { return method.Takes(record.FieldByIndex(nameIndex).String(), o.Name) }
		switch {
		case o.StructField.Name == name.Name:
		case o.Tag.Get("record") == "always":
			f.zero = Null
		case o.Type.Kind() == reflect.Float64:
			f.exists, f.zero = takes, Absent
		default: // A random seed of zero is a seed like any other.
			f.exists = takes
		}
		fields = append(fields, f)
	}
	return fields
}

// In returns the field within r.
func (f Field[R]) In(r *R) reflect.Value { return reflect.ValueOf(r).Elem().FieldByIndex(f.index) }

// ExistsIn reports whether records like r have a column for the field.
func (f Field[R]) ExistsIn(r *R) bool { return f.exists == nil || f.exists(reflect.ValueOf(r).Elem()) }

// PresenceIn says how the field shows in r.
func (f Field[R]) PresenceIn(r *R) Presence {
	value := f.In(r)
	failed := f.failure != nil && !reflect.ValueOf(r).Elem().FieldByIndex(f.failure).IsZero()
	switch {
	case failed && !f.inFailure, !f.ExistsIn(r):
		return Absent
	case value.IsZero():
		return f.zero
	case value.Kind() == reflect.Pointer && value.Elem().IsZero():
		return Null
	case value.CanFloat() && (math.IsNaN(value.Float()) || math.IsInf(value.Float(), 0)):
		return Null
	}
	return Present
}

// SetNull gives the field in r the value that is written as null.
func (f Field[R]) SetNull(r *R) {
	switch value := f.In(r); {
	case value.CanFloat() && f.zero != Null:
		value.SetFloat(math.NaN())
	case value.Kind() == reflect.Pointer:
		value.Set(reflect.New(value.Type().Elem()))
	default:
		value.SetZero()
	}
}
