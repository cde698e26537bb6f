package stdio

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/cli/flags"
)

// keywords knows, by the name of its flag, what may follow each option in a sentence.
type keywords map[string]keyword

type keyword struct {
	isSwitch bool
	choices  []string
}

func keywordsOf(operations map[string]Operation) keywords {
	known := keywords{}
	for _, operation := range operations {
		options, _ := operation()
		for _, f := range options {
			if _, seen := known[flags.Name(f)]; !seen {
				known[flags.Name(f)] = keyword{flags.Describe(f).Placeholder == "", flags.Choices(f, "")}
			}
		}
	}
	return known
}

// phrases are those of the commands that have no keyword.
var phrases = strings.NewReplacer(
	"which --format json lists", "which skipped lists",
	"swap --source-column and --target-column", "make the graph with its sources and targets swapped",
	"--seed LABEL, --seed-file FILE, --seeds FILE", "one set of seeds, many",
	"--sets FILE, --partition FILE or --results FILE", "sets or a partition",
	"the flag ", "the option ", "--seeds FILE", "seeds", "--seeds,", "many seeds,", "one --seed", "one set of seeds",
)

// mention matches, at the start of a text, a flag and the word after it, or else quoted text, which may be a label and is
// left alone.
var mention = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:"(?:[^"\\]|\\.)*"|--([a-z][a-z0-9-]*)(?: ("[^"]*"|\w(?:[\w.+-]*\w)?))?)`)
})

// respell names options as a request does.
func (c *Call) respell(text string) string {
	if !strings.Contains(text, "--") {
		return text
	}
	return c.server.keywords().respell(text)
}

// respell tries the pattern only where it can start, since searching a note with it costs half as much as a small query.
func (k keywords) respell(text string) string {
	text = phrases.Replace(text)
	var spelled strings.Builder
	for at := 0; at < len(text); {
		var parts []string
		if text[at] == '"' || text[at] == '-' && (at == 0 || strings.IndexByte(" \t\r\n(", text[at-1]) >= 0) {
			parts = mention().FindStringSubmatch(text[at:])
		}
		if parts == nil {
			spelled.WriteByte(text[at])
			at++
			continue
		}
		found, flag, word := parts[0], parts[1], parts[2]
		at += len(found)
		if option, known := k[flag]; known {
			found = keywordOf(flag) + option.follow(word)
		}
		spelled.WriteString(found)
	}
	return spelled.String()
}

// follow spells the word after a flag, which may be its value or the rest of the sentence.
func (k keyword) follow(word string) string {
	_, notNumber := strconv.ParseFloat(word, 64)
	switch {
	case k.isSwitch:
		return strings.TrimSuffix("=True "+word, " ")
	case word == "":
		return ""
	case slices.Contains(k.choices, word):
		return "=" + strconv.Quote(word)
	case notNumber == nil || word[0] == '"' || word == strings.ToUpper(word):
		return "=" + word
	}
	return " " + word
}
