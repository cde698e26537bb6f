package command

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
)

// flagsFirst moves a command's flags in front of its other arguments, since the parser takes
// everything after the first of those for a file name. Once there is a graph, the arguments that follow --results become
// further values of that flag.
func flagsFirst(defined []cli.Flag, args []string) ([]string, error) {
	takesValue := map[string]bool{"help": false, "h": false}
	for _, f := range defined {
		documented, ok := f.(cli.DocGenerationFlag)
		for _, name := range f.Names() {
			takesValue[name] = ok && documented.TakesValue()
		}
	}
	var options, operands []string
	beforeResults := -1 // how many operands there were
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		name, hasValue := flagName(arg)
		needsValue, known := takesValue[name]
		if name == "results" && beforeResults < 0 {
			beforeResults = len(operands)
		}
		switch {
		case arg == "--":
			operands, args = append(operands, args...), nil
		case name == "":
			operands = append(operands, arg)
		case name == "help" || name == "h":
			return []string{"--help"}, nil
		case !known:
			return nil, unknownFlag(arg, name, slices.Sorted(maps.Keys(takesValue)))
		case !needsValue || hasValue:
			options = append(options, arg)
		case len(args) == 0 || isLongFlag(args[0], takesValue):
			return nil, fmt.Errorf("%s needs a value", arg)
		default:
			options, args = append(options, arg, args[0]), args[1:]
			if len(operands) > 0 && beforeResults < 0 && startsWithFile(args) {
				return nil, fmt.Errorf("unexpected argument %q after the value of %s; a flag takes one value, "+
					"so repeat the flag, or if this is a part of the graph, put it beside %q", args[0], arg, operands[0])
			}
		}
	}
	operands, results := splitResults(operands, beforeResults)
	return slices.Concat(options, results, []string{"--"}, operands), nil
}

// startsWithFile tells a second file for a flag, as from --sets *.txt, which must not pass for a part of the graph.
func startsWithFile(args []string) bool {
	return len(args) > 0 && !strings.HasPrefix(args[0], "-") && !isStray(args[0])
}

// splitResults makes flags of the operands after --results, but for the first operand of all, which is the graph.
func splitResults(operands []string, beforeResults int) (graph, flags []string) {
	if beforeResults < 0 || len(operands) == 0 {
		return operands, nil
	}
	end := max(1, beforeResults)
	for _, path := range operands[end:] {
		flags = append(flags, "--results", path)
	}
	return operands[:end], flags
}

// flagName returns the name in -name, --name or --name=value, and "" for any other argument.
func flagName(arg string) (name string, hasValue bool) {
	rest, isFlag := strings.CutPrefix(arg, "-")
	if !isFlag {
		return "", false
	}
	name, _, hasValue = strings.Cut(strings.TrimPrefix(rest, "-"), "=")
	return name, hasValue
}

func isLongFlag(arg string, defined map[string]bool) bool {
	name, _ := flagName(arg)
	_, known := defined[name]
	return known && strings.HasPrefix(arg, "--")
}

// sampleFlags say how many random queries to run, each in its own commands.
var sampleFlags = []string{"sample", "queries", "trials"}

func unknownFlag(arg, name string, names []string) error {
	spelled, _, _ := strings.Cut(arg, "=")
	near := nearest(name, names)
	if slices.Contains(sampleFlags, name) {
		if i := slices.IndexFunc(names, func(n string) bool { return slices.Contains(sampleFlags, n) }); i >= 0 {
			near = names[i]
		}
	}
	if near != "" {
		return fmt.Errorf("unknown flag %s; did you mean --%s?", spelled, near)
	}
	return fmt.Errorf("unknown flag %s", spelled)
}

// nearest returns the name that word is probably a slip for, or "".
func nearest(word string, names []string) string {
	best, limit := "", min(3, len(word)/3+1)
	for _, name := range names {
		distance := levenshtein.ComputeDistance(strings.ToLower(word), name)
		if distance <= limit && distance < len(name) && len(name) > 1 && distance < len(word) {
			best, limit = name, distance-1
		}
	}
	return best
}

// graphArguments returns the arguments that are not flags.
func graphArguments(args cli.Args) ([]string, error) {
	paths := args.Slice()
	switch {
	case args.First() == "":
		return nil, errors.New("name a graph file, or - for standard input")
	case len(paths) > 1 && slices.Contains(paths, app.StandardStream):
		return nil, errors.New("standard input cannot be one of several graph files; join them all with cat, or name them all")
	}
	for _, path := range paths[1:] {
		if isStray(path) {
			return nil, fmt.Errorf("unexpected argument %q after the graph %q, and no file has that name; "+
				"a flag takes one value, so repeat the flag or quote a value that has spaces", path, paths[0])
		}
	}
	return paths, nil
}

// isStray reports whether an argument is neither a file nor a pattern.
func isStray(arg string) bool {
	_, err := os.Lstat(arg)
	return errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(arg, "*?[{")
}

// strayOutput fails if a command that needs -o has, as its last argument, the name of a file instead.
func strayOutput(c *cli.Context) error {
	if c.NArg() < 2 || c.IsSet("output") {
		return nil
	}
	if path := c.Args().Get(c.NArg() - 1); filepath.Ext(path) != "" && isStray(path) {
		return errStrayOutput(path)
	}
	return nil
}

func errStrayOutput(path string) error {
	return fmt.Errorf("unexpected argument %q; to write that file, use -o %s", path, path)
}
