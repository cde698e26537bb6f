package stdio

import (
	"context"
	"encoding/json"
	"maps"
	"slices"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
)

func (c *Call) isSet(flag string) bool { return param.Keywords(c.Options).Has(flag) }

// declare leaves out the options for which a request has data instead.
func declare(op operation) (param.List, func(context.Context, *Call) error) {
	options, answer := op()
	return options.ForPrograms(), answer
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
	warnings, err := options.SetKeywords(c.Op, given, c.voice())
	c.Note(warnings...)
	return err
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
				listed[name] = append(listed[name], option{param.Keyword(p.Name), p.IsSwitch(), s.voice.Spell(wording.Phrase(help)), s.voice.Spell(wording.Phrase(p.Default))})
			}
		}
		c.Set("operations", listed)
		return nil
	}
}
