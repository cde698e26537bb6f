package render

import (
	"testing"
)

func TestMessagesWrap(t *testing.T) {
	for name, c := range map[string]struct{ message, want string }{
		"at words":           {"one two three four five six seven eight", "one two three four five six\nseven eight"},
		"by display width":   {"東京東京東京東京 東京東京東京東京", "東京東京東京東京\n東京東京東京東京"},
		"not in a long word": {"no /a/path/that/is/longer/than/the/screen here", "no\n/a/path/that/is/longer/than/the/screen\nhere"},
		"not in a command":   {"make it again with 'seedcut convert g -o x'", "make it again with\n'seedcut convert g -o x'"},
		"not between flags":  {"to go on, add --cut natural --level 2", "to go on, add\n--cut natural --level 2"},
		"not in a value":     {`did you perhaps mean --seed "Jon --b Snow"?`, "did you perhaps mean\n--seed \"Jon --b Snow\"?"},
		"at a list of flags": {"leave out all of --sort, --reverse, --best", "leave out all of --sort,\n--reverse, --best"},
		"as a shell would": {
			"add --source-column from --target-column to", "add\n--source-column from \\\n--target-column to",
		},
		"not in a listing": {
			"columns:\n   1  from   names such as Alice, Bob and Carol", "columns:\n   1  from   names such as Alice, Bob and Carol",
		},
		"after escaping": {"the graph has no such node as \x1b[2J", "the graph has no such node as\n\\x1b[2J"},
	} {
		if got := Message(c.message, 30); got != c.want+"\n" {
			t.Errorf("%s: got\n%swant\n%s", name, got, c.want)
		}
	}
}
