package param

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/wording"
)

// Parsed returns a Value with a parser of its own.
func Parsed[T any](into *T, set func(string) error) Value { return Value{Into: into, Set: set} }

// Between accepts a number above 0 and below limit.
func Between(into *float64, limit float64, want string) Value {
	return Parsed(into, func(s string) error {
		x, err := strconv.ParseFloat(s, 64)
		if err != nil || !(x > 0 && x < limit) {
			return errors.New("want " + want)
		}
		*into = x
		return nil
	}).within(Range{Most: limit, Open: true})
}

func positive(into *float64) Value {
	return Between(into, math.Inf(1), "a finite number above 0")
}

func fraction(into *float64) Value { return Between(into, 1, "a number above 0 and below 1") }

// AtLeast accepts a whole number from least up.
func AtLeast(into *int, least int) Value {
	return Parsed(into, func(s string) error {
		n, err := strconv.Atoi(s)
		if err != nil || n < least {
			return fmt.Errorf("want a whole number, %d or more", least)
		}
		*into = n
		return nil
	}).within(Range{Least: float64(least), Most: math.Inf(1)})
}

// orAll is AtLeast 1 for a count that may also be "all", which is stored as the given number.
func orAll(into *int, all int) Value {
	value := Parsed(into, func(s string) error {
		if strings.EqualFold(s, "all") {
			*into = all
		} else if AtLeast(into, 1).Set(s) != nil {
			return errors.New("want a whole number, 1 or more, or all")
		}
		return nil
	})
	value.Choices = []string{"all"}
	return value
}

// OneOf accepts the choices, in any case.
func OneOf[T ~string](into *T, choices ...T) Value {
	value := Parsed(into, func(s string) error {
		choice := T(strings.ToLower(s))
		if !slices.Contains(choices, choice) {
			return errors.New("want " + Alternatives(choices))
		}
		*into = choice
		return nil
	})
	value.Choices = asStrings(choices)
	return value
}

func asStrings[T ~string](choices []T) []string {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = string(choice)
	}
	return words
}

// named accepts names for values that are not text.
func named[T comparable](into *T, names []string, values ...T) Value {
	p := Parsed(into, func(s string) error {
		var name string
		if err := OneOf(&name, names...).Set(s); err != nil {
			return err
		}
		*into = values[slices.Index(names, name)]
		return nil
	})
	p.Choices = names
	p.Spell = func() string {
		if at := slices.Index(values, *into); at >= 0 {
			return names[at]
		}
		return ""
	}
	return p
}

// Alternatives words the choices as "a, b or c".
func Alternatives[T ~string](choices []T) string {
	words := asStrings(choices)
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// Once refuses a second, different value with the given words, since it would silently replace the first.
func Once[T ~string](into *T, refusal string, check func(string) error) Value {
	return Parsed(into, func(s string) error {
		if *into != "" && *into != T(s) {
			return errors.New(refusal)
		}
		*into = T(s)
		return check(s)
	})
}

// filled returns a check that refuses an empty text, and says what is wanted.
func filled(want string) func(string) error {
	return func(s string) error {
		if s == "" {
			return errors.New("want " + want)
		}
		return nil
	}
}

func inputFile(into *string) Value {
	return Once(into, "it takes one file; join the files first", filled("a file name, or - for standard input"))
}

// selector accepts the name of the one column, sheet or attribute to read.
func selector(into *string, kind string) Value {
	return Once(into, "it takes one "+kind+", and was given another already; keep one of them", filled("a name; it is empty"))
}

func column(into *string) Value { return selector(into, "column") }

// exactlyOne fails unless just one of the named options was given.
func exactlyOne(names wording.Either, given ...bool) error {
	first := slices.Index(given, true)
	if first < 0 {
		return wording.Errorf("give one of %v", names)
	}
	if slices.Contains(given[first+1:], true) {
		return wording.Errorf("give only one of %v", names)
	}
	return nil
}

// Word accepts any text but an empty one.
func Word(into *string) Value {
	return Parsed(into, func(s string) error {
		*into = s
		return filled("a name; it is empty")(s)
	})
}

// repeated adds a value to a list each time that its option is given.
func repeated[T any](into *[]T, each func(*T) Value) Value {
	return Parsed(into, func(s string) error {
		var value T
		err := each(&value).Set(s)
		*into = append(*into, value)
		return err
	})
}

// orDefault spells a value that was not given as its default.
func orDefault[T ~string](p Value, into *T, byDefault T) Value {
	p.Spell = func() string { return string(cmp.Or(*into, byDefault)) }
	return p
}
