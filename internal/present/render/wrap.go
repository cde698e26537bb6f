package render

import (
	"regexp"
	"strings"
	"sync"
)

const (
	// flagPattern is a flag with the word after it, which may be its value.
	flagPattern = `\B(?:-o|--[a-z][\w-]*)\b(?: (?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s,;-][^\s,;]*))?`
	// continued ends a line in the middle of a command.
	continued = ` \`
)

var (
	oneFlag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(flagPattern) })
	// pasteable matches what a reader may copy to a shell: a command in quotes, or a run of flags.
	pasteable = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`'seedcut [^']*'|(?:seedcut [a-z]+ (?:[A-Z]+ )?)?` + flagPattern + `(?: ` + flagPattern + `)*`)
	})
)

// Message lays out a message, which may quote labels and so is escaped. With a width, it is broken between words, except
// for the indented lines, which are listings or flags to paste.
func Message(message string, width int) string {
	var out strings.Builder
	for line := range strings.SplitSeq(message, "\n") {
		line = Printable(line)
		if width > 0 && !strings.HasPrefix(line, " ") {
			line = Wrap(line, 0, width)
		}
		out.WriteString(line + "\n")
	}
	return out.String()
}

// wrapped is Wrap for the terminal that shows a table, if there is one.
func (p *Printer) wrapped(s string, indent int) string {
	if !p.fits() {
		return s
	}
	return Wrap(s, indent, p.screen())
}

// Wrap breaks a text between words. It starts at the indent, as do its further lines. A command or a run of flags
// moves to the next line whole; if no line holds it, it breaks before a flag, with the shell's backslash.
func Wrap(s string, indent, width int) string {
	room := width - indent
	if displayWidth(s) <= room {
		return s
	}
	var lines []string
	for _, line := range fill(phrases(s), room) {
		if displayWidth(line) <= room {
			lines = append(lines, line)
			continue
		}
		parts := fill(splitBeforeFlags(line), room-len(continued))
		for i := range parts[:len(parts)-1] {
			parts[i] += continued
		}
		lines = append(lines, parts...)
	}
	return strings.Join(lines, "\n"+strings.Repeat(" ", indent))
}

// fill joins pieces into lines. One that is wider than the room gets a line to itself.
func fill(pieces []string, room int) (lines []string) {
	first, used := 0, displayWidth(pieces[0])
	for i := 1; i < len(pieces); i++ {
		width := displayWidth(pieces[i])
		if used += 1 + width; used > room {
			lines = append(lines, strings.Join(pieces[first:i], " "))
			first, used = i, width
		}
	}
	return append(lines, strings.Join(pieces[first:], " "))
}

// phrases splits s at the spaces that lie outside what is pasteable.
func phrases(s string) (pieces []string) {
	whole, start := pasteable().FindAllStringIndex(s, -1), 0
	for i := 0; i < len(s); i++ {
		switch {
		case len(whole) > 0 && i == whole[0][0]:
			i, whole = whole[0][1]-1, whole[1:]
		case s[i] == ' ':
			pieces, start = append(pieces, s[start:i]), i+1
		}
	}
	return append(pieces, s[start:])
}

func splitBeforeFlags(s string) (pieces []string) {
	start := 0
	for _, found := range oneFlag().FindAllStringIndex(s, -1) {
		if at := found[0]; at > 0 && s[at-1] == ' ' {
			pieces, start = append(pieces, s[start:at-1]), at
		}
	}
	return append(pieces, s[start:])
}
