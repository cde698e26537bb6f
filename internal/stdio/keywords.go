package stdio

import (
	"maps"
	"slices"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
)

// keywordVoice spells options as the keyword arguments of Python.
func keywordVoice(operations map[string]operation) *wording.Voice {
	return param.KeywordVoice("True", func() (all param.List) {
		for _, name := range slices.Sorted(maps.Keys(operations)) {
			options, _ := declare(operations[name])
			all = append(all, options...)
		}
		return append(all, new(param.Marks).Params()...) // A request has these as data, and Python as keywords.
	})
}
