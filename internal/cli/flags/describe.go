package flags

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app/param"
)

// A Description is what the help, shell completion and the manual page say about a flag.
type Description struct {
	Spellings   []string // with their dashes, the long one first
	Placeholder string   // such as FILE; empty if the flag takes no value
	Usage       string
	Default     string
}

// Describe returns the description of f. Its usage has the placeholder in backquotes: within the sentence, or, where
// that would not read well, before it with a colon.
func Describe(f cli.Flag) Description {
	var d Description
	for _, name := range f.Names() {
		d.Spellings = append(d.Spellings, strings.Repeat("-", min(len(name), 2))+name)
	}
	documented, ok := f.(cli.DocGenerationFlag)
	if !ok {
		return d
	}
	d.Placeholder, d.Usage = param.SplitHelp(documented.GetUsage())
	if documented.TakesValue() {
		d.Placeholder, d.Default = cmp.Or(d.Placeholder, "VALUE"), documented.GetDefaultText()
	}
	return d
}

// Meaning returns the usage with the default.
func (d Description) Meaning() string {
	if d.Default == "" {
		return d.Usage
	}
	return d.Usage + " (default: " + d.Default + ")"
}

// Choices returns the values of f that are words and begin with typed. In a list with commas, it
// goes on from the last comma.
func Choices(f cli.Flag, typed string) (choices []string) {
	declared, head := paramOf(f), ""
	if declared.IsList {
		head = typed[:strings.LastIndexByte(typed, ',')+1]
	}
	taken := strings.Split(head, ",")
	for _, word := range declared.Choices {
		if strings.HasPrefix(head+word, typed) && !slices.Contains(taken, word) {
			choices = append(choices, head+word)
		}
	}
	return choices
}
