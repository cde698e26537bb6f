// Package flags makes command-line flags of the options in package param, lays out their help, and declares the flags
// that only a command has, such as those that name its output.
package flags

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app/param"
)

const outputName = "output"

// Of returns a flag for each option of the groups. They work in a cli.Command and, through Apply, in a flag.FlagSet.
func Of(groups ...param.Group) []cli.Flag { return flagsOf(param.Join(groups...), false) }

// Hidden is [Of] for flags that are accepted, but left out of the help.
func Hidden(group param.Group) []cli.Flag { return flagsOf(group.Params(), true) }

func flagsOf(params param.List, hidden bool) []cli.Flag {
	all := make([]cli.Flag, len(params))
	for i, p := range params {
		switch {
		case p.IsSwitch():
			all[i] = &cli.BoolFlag{Name: p.Name, Usage: p.Help, Destination: p.Into.(*bool), DisableDefaultText: true, Hidden: hidden}
		case p.Name == outputName:
			all[i] = &cli.StringFlag{Name: p.Name, Aliases: []string{"o"}, Usage: p.Help, Destination: p.Into.(*string), Action: checkOutput}
		default:
			all[i] = &cli.GenericFlag{Name: p.Name, Usage: p.Help, DefaultText: p.Default, Value: value{&params[i]}, Hidden: hidden}
		}
	}
	return all
}

func checkOutput(_ *cli.Context, path string) error {
	if path == "" {
		return errors.New("-o needs a file name")
	}
	return nil
}

// value is an option as a flag.Value.
type value struct{ param *param.Param }

func (v value) Set(s string) error { return v.param.Set(s) }
func (value) String() string       { return "" }

// paramOf returns the declaration of a flag that takes a value, or else an empty one.
func paramOf(f cli.Flag) param.Param {
	if generic, ok := f.(*cli.GenericFlag); ok {
		if v, ok := generic.Value.(value); ok {
			return *v.param
		}
	}
	return param.Param{}
}

// Setting returns the value of the named flag, or "" if it has none or is not among these.
func Setting(all []cli.Flag, name string) string {
	for _, f := range all {
		if p := paramOf(f); p.Name == name {
			return p.Setting()
		}
	}
	return ""
}

// Notes warns of the values that may not mean what the user thinks, among the flags that were given.
func Notes(all []cli.Flag, given func(name string) bool) (notes []string) {
	for _, f := range all {
		if p := paramOf(f); p.Name != "" && given(p.Name) {
			notes = append(notes, p.Warnings(nil)...)
		}
	}
	return notes
}
