package stdio

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
)

// keywordVoice spells options as the keyword arguments of Python.
func keywordVoice(operations map[string]operation) *wording.Voice {
	known := sync.OnceValue(func() map[string]param.Param {
		byName := map[string]param.Param{}
		for _, name := range slices.Sorted(maps.Keys(operations)) {
			options, _ := declare(operations[name])
			for _, p := range options {
				byName[p.Name] = p
			}
		}
		for _, p := range new(param.Marks).Params() { // A request has these as data, and Python as keywords.
			byName[p.Name] = p
		}
		return byName
	})
	return &wording.Voice{Option: func(name, next string) (string, bool) {
		p, found := known()[name]
		return keywordOf(name) + argument(p, next), found
	}}
}

// argument spells the word after an option, which may be its value or the rest of the sentence.
func argument(p param.Param, word string) string {
	_, notNumber := strconv.ParseFloat(word, 64)
	isVerb := strings.HasPrefix(word, "%")
	switch {
	case p.IsSwitch():
		return strings.TrimSuffix("=True "+word, " ")
	case word == "":
		return ""
	case slices.Contains(p.Choices, word), isVerb && p.Choices != nil && !strings.HasSuffix(word, "q"):
		return `="` + word + `"`
	case isVerb, notNumber == nil, word[0] == '"', word == strings.ToUpper(word):
		return "=" + word
	}
	return " " + word
}
