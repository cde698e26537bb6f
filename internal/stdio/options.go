package stdio

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

func keywordOf(flag string) string {
	return strings.ReplaceAll(strings.TrimPrefix(flag, "--"), "-", "_")
}

func flagOf(keyword string) string { return strings.ReplaceAll(keyword, "_", "-") }

// IsSet reports whether the request gave the option that has this flag, without its dashes.
func (c *Call) IsSet(flag string) bool {
	value, found := c.Options[keywordOf(flag)]
	return found && string(value) != "null" && string(value) != "false"
}

// IsOff reports whether the request gave that option as false.
func (c *Call) IsOff(flag string) bool { return string(c.Options[keywordOf(flag)]) == "false" }

// setOptions hands each option to the parser of its flag.
func (c *Call) setOptions(options []cli.Flag) error {
	for _, keyword := range slices.Sorted(maps.Keys(c.Options)) {
		name, value := flagOf(keyword), c.Options[keyword]
		at := slices.IndexFunc(options, func(f cli.Flag) bool { return flags.Name(f) == name })
		if at < 0 || keywordOf(name) != keyword {
			return &fault.OptionError{Flag: keyword, Message: fmt.Sprintf("%s has no option %.40q", c.Op, keyword)}
		}
		if string(value) == "null" {
			continue
		}
		if err := setFlag(options[at], value); err != nil {
			return &fault.OptionError{Flag: keyword, Message: fmt.Sprintf("invalid value %.60s for %s: %v", value, keyword, err)}
		}
		c.Note(flags.NotesOn(options[at])...)
	}
	return nil
}

func setFlag(f cli.Flag, value json.RawMessage) error {
	if toggle, ok := f.(*cli.BoolFlag); ok {
		if json.Unmarshal(value, toggle.Destination) != nil {
			return errors.New("want a boolean")
		}
		return nil
	}
	text := string(value)
	switch value[0] {
	case '"':
		if err := json.Unmarshal(value, &text); err != nil {
			return err
		}
	case '[', '{':
		return errors.New("want one number or word")
	}
	return f.(*cli.GenericFlag).Value.Set(text)
}

func (s *server) listOptions() ([]cli.Flag, func(context.Context, *Call) error) {
	type option struct {
		Name    string `json:"name"`
		Switch  bool   `json:"switch"`
		Usage   string `json:"usage"`
		Default string `json:"default"`
	}
	return nil, func(_ context.Context, c *Call) error {
		listed := map[string][]option{}
		for name, operation := range s.operations {
			options, _ := operation()
			listed[name] = []option{}
			for _, f := range options {
				d := flags.Describe(f)
				listed[name] = append(listed[name], option{keywordOf(flags.Name(f)), d.Placeholder == "", c.respell(d.Usage), c.respell(d.Default)})
			}
		}
		c.Set("operations", listed)
		return nil
	}
}
