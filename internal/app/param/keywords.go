package param

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Keyword returns the name that programs have for a flag.
func Keyword(flag string) string {
	return strings.ReplaceAll(strings.TrimPrefix(flag, "--"), "-", "_")
}

// Keywords is options as a program sends them.
type Keywords map[string]json.RawMessage

// Has reports whether the option of this flag was given.
func (k Keywords) Has(flag string) bool {
	value, found := k[Keyword(flag)]
	return found && string(value) != "null" && string(value) != "false"
}

// SetKeywords hands each value of a request for an operation to its option's parser. A null leaves the default.
func (l List) SetKeywords(operation string, given Keywords, voice *wording.Voice) (warnings []string, _ error) {
	for _, keyword := range slices.Sorted(maps.Keys(given)) {
		value, name := given[keyword], strings.ReplaceAll(keyword, "_", "-")
		at := slices.IndexFunc(l, func(p Param) bool { return p.Name == name })
		if at < 0 || strings.Contains(keyword, "-") {
			return warnings, &fault.OptionError{Flag: keyword, Message: fmt.Sprintf("%s has no option %.40q", operation, keyword)}
		}
		if string(value) == "null" {
			continue
		}
		if err := l[at].setJSON(value); err != nil {
			return warnings, &fault.OptionError{Flag: keyword, Message: fmt.Sprintf("invalid value %.60s for %s: %s", value, keyword, voice.Error(err))}
		}
		warnings = append(warnings, l[at].Warnings(voice)...)
	}
	return warnings, nil
}

func (p Param) setJSON(value json.RawMessage) error {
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

// KeywordVoice spells options as keywords, and a switch that is set as having the value on. The options are listed when
// first needed.
func KeywordVoice(on string, options func() List) *wording.Voice {
	known := sync.OnceValue(func() map[string]Param {
		byName := map[string]Param{}
		for _, p := range options() {
			byName[p.Name] = p
		}
		return byName
	})
	return &wording.Voice{Option: func(name, next string) (string, bool) {
		p, found := known()[name]
		return Keyword(name) + argument(p, next, on), found
	}}
}

// argument spells the word after an option, which may be its value or the rest of the sentence.
func argument(p Param, word, on string) string {
	_, notNumber := strconv.ParseFloat(word, 64)
	isVerb := strings.HasPrefix(word, "%")
	switch {
	case p.IsSwitch():
		return strings.TrimSuffix("="+on+" "+word, " ")
	case word == "":
		return ""
	case slices.Contains(p.Choices, word), isVerb && p.Choices != nil && !strings.HasSuffix(word, "q"):
		return `="` + word + `"`
	case isVerb, notNumber == nil, word[0] == '"', word == strings.ToUpper(word):
		return "=" + word
	}
	return " " + word
}
