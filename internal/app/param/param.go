// Package param declares each option once: its name, help, default and choices, and how its text becomes a value. The
// command line makes flags of them, and serve keywords.
//
// Options come in groups, and write into their group. Every error from this package is one of usage.
package param

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// A Param is one option.
type Param struct {
	// Name is the flag without its dashes.
	Name string
	// Help has the placeholder of the value in backquotes: within the sentence, or before it with a colon.
	Help    string
	Default string
	Value
	// CommandOnly marks what a program sends as data, such as seeds.
	CommandOnly bool
}

// A Value is where an option goes, and how. It checks its text itself, since the usual parsers accept NaN, read 010
// as 8, and split lists at commas.
type Value struct {
	// Into points to the value.
	Into any
	// Set is nil for a switch, whose Into is a *bool.
	Set func(string) error
	// SetList, if set, takes the items that a program sends as a list.
	SetList func([]string) error
	// Choices are the words that the option takes. It may take other values too.
	Choices []string
	// IsList says that several choices may be given, with commas between them.
	IsList bool
	// Range is set for a number.
	Range *Range
	// Spell, if set, words the value for [Param.Setting].
	Spell func() string
	warn  func(*wording.Voice) []string
}

// A Range is the numbers that an option takes. Most is infinite if there is no bound above.
type Range struct {
	Least, Most float64
	// Open says that the bounds themselves are refused.
	Open bool
}

func (v Value) within(r Range) Value {
	v.Range = &r
	return v
}

// A Group is options that belong together.
type Group interface{ Params() List }

// List is the simplest Group.
type List []Param

// Params implements Group.
func (l List) Params() List { return l }

// Join returns the options of all the groups, in order.
func Join(groups ...Group) (all List) {
	for _, g := range groups {
		all = append(all, g.Params()...)
	}
	return all
}

// Only keeps the named options.
func (l List) Only(names ...string) List {
	return slices.DeleteFunc(l, func(p Param) bool { return !slices.Contains(names, p.Name) })
}

// Without leaves out the named options.
func (l List) Without(names ...string) List {
	return slices.DeleteFunc(l, func(p Param) bool { return slices.Contains(names, p.Name) })
}

// ForPrograms leaves out the options for which a program sends data instead.
func (l List) ForPrograms() List {
	return slices.DeleteFunc(l, func(p Param) bool { return p.CommandOnly })
}

// Valued declares an option that takes a value. One that is a field of the library's options is declared by [optionsIn].
func Valued(name, help, byDefault string, value Value) Param {
	return Param{Name: name, Help: help, Default: byDefault, Value: value}
}

// Switch declares an option that takes no value.
func Switch(name, help string, into *bool) Param { return Valued(name, help, "", Value{Into: into}) }

func commandOnly(name, help, byDefault string, value Value) Param {
	p := Valued(name, help, byDefault, value)
	p.CommandOnly = true
	return p
}

// IsSwitch reports whether the option takes no value.
func (p Param) IsSwitch() bool { return p.Set == nil }

// Warnings returns those about a value that was given, and may not mean what the user thinks.
func (p Param) Warnings(voice *wording.Voice) []string {
	if p.warn == nil {
		return nil
	}
	return p.warn(voice)
}

// Setting returns the present value in one fixed spelling: "true" for a switch that is on, and "" for a zero.
func (p Param) Setting() string {
	if p.Spell != nil {
		return p.Spell()
	}
	return Setting(reflect.ValueOf(p.Into).Elem().Interface())
}

// Setting is [Param.Setting] for any value.
func Setting(value any) string {
	if reflect.ValueOf(value).IsZero() {
		return ""
	}
	return fmt.Sprint(value)
}

// SplitHelp takes the placeholder, if there is one, out of a help text.
func SplitHelp(help string) (placeholder, sentence string) {
	parts := strings.Split(help, "`")
	if len(parts) < 3 {
		return "", help
	}
	return parts[1], strings.TrimPrefix(strings.Join(parts, ""), parts[1]+": ")
}

// structParams declares options for the fields of a struct of the library, whose tags give the names and the ranges.
type structParams[S any] struct{ options *S }

func optionsIn[S any](options *S) structParams[S] { return structParams[S]{options} }

func (s structParams[S]) valued(value Value, help, byDefault string) Param {
	return Valued(option.At(s.options, value.Into).Name, help, byDefault, value)
}

func (s structParams[S]) toggle(into *bool, help string) Param {
	return Switch(option.At(s.options, into).Name, help, into)
}

// number leaves a bound other than 1 to the library, which words it better.
func (s structParams[S]) number(into *float64, help, byDefault string) Param {
	if option.At(s.options, into).Below == 1 {
		return s.valued(fraction(into), help, byDefault)
	}
	return s.valued(positive(into), help, byDefault)
}
