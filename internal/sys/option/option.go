// Package option derives all names of an option from its one declaration, a tagged field of a struct of options:
//
//	MaxSize int `option:"max-size"`
//
// is the flag --max-size, and max_size in a record. A number may add the bound that it stays under, as `below:"1"`.
package option

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Option is a declared option.
type Option struct {
	// Name is the flag without its dashes.
	Name string
	// Below is what a number must stay under. It is infinite unless declared.
	Below float64
	// The field's Index leads from the outermost struct.
	reflect.StructField
}

// Flag returns the option's name on the command line.
func (o Option) Flag() string { return "--" + o.Name }

// Key returns the option's name in a record.
func (o Option) Key() string { return strings.ReplaceAll(o.Name, "-", "_") }

// Errorf returns a *[fault.OptionError] that blames the option.
func (o Option) Errorf(format string, args ...any) error {
	return fault.NewOptionError(o.StructField.Name, o.Flag(), wording.Textf(format, args...))
}

// All lists the options of the struct S, and of the structs within it, in order.
func All[S any]() []Option { return Of(reflect.TypeFor[S]()) }

// Of is [All] for a type that is known only at run time.
func Of(t reflect.Type) []Option { return slices.Clone(shared(t)) }

// known holds the options of each type. Every flag of every command looks its option up when the program starts.
var known sync.Map

// shared returns a list that must not be changed.
func shared(t reflect.Type) []Option {
	options, found := known.Load(t)
	if !found {
		options, _ = known.LoadOrStore(t, declaredIn(t, nil))
	}
	return options.([]Option)
}

func declaredIn(t reflect.Type, path []int) (options []Option) {
	for field := range t.Fields() {
		field.Index = slices.Concat(path, field.Index)
		name, tagged := field.Tag.Lookup("option")
		if tagged {
			options = append(options, Option{Name: name, Below: bound(field), StructField: field})
		} else if field.Type.Kind() == reflect.Struct {
			options = append(options, declaredIn(field.Type, field.Index)...)
		}
	}
	return options
}

func bound(field reflect.StructField) float64 {
	text, declared := field.Tag.Lookup("below")
	if !declared {
		return math.Inf(1)
	}
	below, err := strconv.ParseFloat(text, 64)
	if err != nil {
		panic(fmt.Sprintf("the bound of %s is no number", field.Name))
	}
	return below
}

// In returns the option's field in options.
func In[S any](options *S, o Option) reflect.Value {
	return reflect.ValueOf(options).Elem().FieldByIndex(o.Index)
}

// At returns the option whose field, within options, has the given address.
func At[S any](options *S, address any) Option {
	for _, o := range shared(reflect.TypeFor[S]()) {
		if In(options, o).Addr().Interface() == address {
			return o
		}
	}
	panic(fmt.Sprintf("%T has no option of type %T at that address", options, address))
}

// Given lists the options that are not zero.
func Given[S any](options S) []Option {
	return slices.DeleteFunc(All[S](), func(o Option) bool { return In(&options, o).IsZero() })
}

// Project returns a To whose options have the values of their namesakes in from.
func Project[To, From any](from From) (to To) {
	for _, o := range All[To]() {
		In(&to, o).Set(In(&from, named[From](o.StructField.Name)))
	}
	return to
}

// Errorf returns a *[fault.OptionError] for the named field of the struct S.
func Errorf[S any](field, format string, args ...any) error {
	return named[S](field).Errorf(format, args...)
}

func named[S any](field string) Option {
	for _, o := range shared(reflect.TypeFor[S]()) {
		if o.StructField.Name == field {
			return o
		}
	}
	panic(fmt.Sprintf("%s has no option %s", reflect.TypeFor[S](), field))
}
