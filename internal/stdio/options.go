package stdio

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

func keywordOf(flag string) string {
	return strings.ReplaceAll(strings.TrimPrefix(flag, "--"), "-", "_")
}

// isSet reports whether the request gave the option that has this flag, without its dashes.
func (c *Call) isSet(flag string) bool {
	value, found := c.Options[keywordOf(flag)]
	return found && string(value) != "null" && string(value) != "false"
}

// declare leaves out the options for which a request has data instead.
func declare(op operation) (param.List, func(context.Context, *Call) error) {
	options, answer := op()
	return slices.DeleteFunc(options, func(p param.Param) bool { return p.CommandOnly }), answer
}

// prepared is an operation whose options are set.
type prepared struct {
	op      string
	options map[string]json.RawMessage
	notes   []string
	answer  func(context.Context, *Call) error
}

func (p *prepared) suits(c *Call) bool {
	return p.op == c.Op && maps.EqualFunc(p.options, c.Options, slices.Equal)
}

func (s *server) prepare(c *Call) (*prepared, error) {
	operation, known := s.operations[c.Op]
	if !known {
		return nil, violation("there is no operation %.40q", c.Op)
	}
	options, answer := declare(operation)
	err := c.setOptions(c.Options, options)
	return &prepared{c.Op, c.Options, c.notes, answer}, err
}

// setOptions hands each option to its parser.
func (c *Call) setOptions(given map[string]json.RawMessage, options param.List) error {
	for _, keyword := range slices.Sorted(maps.Keys(given)) {
		value := given[keyword]
		at := slices.IndexFunc(options, func(p param.Param) bool { return keywordOf(p.Name) == keyword })
		if at < 0 {
			return &fault.OptionError{Flag: keyword, Message: fmt.Sprintf("%s has no option %.40q", c.Op, keyword)}
		}
		if string(value) == "null" {
			continue
		}
		p := options[at]
		if err := setOption(p, value); err != nil {
			return &fault.OptionError{Flag: keyword, Message: fmt.Sprintf("invalid value %.60s for %s: %s", value, keyword, c.voice().Error(err))}
		}
		c.Note(p.Warnings(c.voice())...)
	}
	return nil
}

func setOption(p param.Param, value json.RawMessage) error {
	if p.IsSwitch() {
		if json.Unmarshal(value, p.Into) != nil {
			return errors.New("want a boolean")
		}
		return nil
	}
	if value[0] == '[' && p.SetList != nil {
		var items []string
		if json.Unmarshal(value, &items) != nil {
			return errors.New("want a list of names")
		}
		return p.SetList(items)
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
	return p.Set(text)
}

func (s *server) listOptions() (param.List, func(context.Context, *Call) error) {
	type option struct {
		Name    string `json:"name"`
		Switch  bool   `json:"switch"`
		Usage   string `json:"usage"`
		Default string `json:"default"`
	}
	return nil, func(_ context.Context, c *Call) error {
		listed := map[string][]option{}
		for name, operation := range s.operations {
			options, _ := declare(operation)
			listed[name] = []option{}
			for _, p := range options {
				_, help := param.SplitHelp(p.Help)
				listed[name] = append(listed[name], option{keywordOf(p.Name), p.IsSwitch(), s.voice.Spell(wording.Phrase(help)), s.voice.Spell(wording.Phrase(p.Default))})
			}
		}
		c.Set("operations", listed)
		return nil
	}
}
