package filter

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	endToken tokenKind = iota
	wordToken
	textToken // in single quotes
	nameToken // in double quotes
	markToken // a bracket, a comma or an operator
	unclosedToken
)

type token struct {
	kind     tokenKind
	text     string // without its quotes
	from, to int    // in bytes
}

func (t token) is(spelling string) bool {
	return (t.kind == wordToken || t.kind == markToken) && strings.EqualFold(t.text, spelling)
}

const operatorMarks = "=!<>&|~"

// scan returns the token that follows the first at bytes of source.
func scan(source string, at int) token {
	rest := strings.TrimLeftFunc(source[at:], unicode.IsSpace)
	t := token{from: len(source) - len(rest)}
	size := 0
	switch {
	case rest == "":
	case rest[0] == '\'' || rest[0] == '"':
		return scanQuoted(source, t.from)
	case strings.IndexByte("(),", rest[0]) >= 0:
		t.kind, size = markToken, 1
	case strings.IndexByte(operatorMarks, rest[0]) >= 0:
		t.kind, size = markToken, len(rest)-len(strings.TrimLeft(rest, operatorMarks))
	default:
		t.kind, size = wordToken, len(rest)-len(strings.TrimLeftFunc(rest, isInWord))
	}
	t.text, t.to = rest[:size], t.from+size
	return t
}

func isInWord(r rune) bool {
	return !unicode.IsSpace(r) && !strings.ContainsRune(operatorMarks+`(),'"`, r)
}

// scanQuoted reads up to the closing quote. As in SQL, a doubled quote stands for one.
func scanQuoted(source string, from int) token {
	quote := source[from : from+1]
	t := token{kind: textToken, from: from}
	if quote == `"` {
		t.kind = nameToken
	}
	for t.to = from + 1; ; t.to++ {
		size := strings.Index(source[t.to:], quote)
		if size < 0 {
			return token{kind: unclosedToken, from: from, to: len(source)}
		}
		if t.to += size + 1; !strings.HasPrefix(source[t.to:], quote) {
			t.text = strings.ReplaceAll(source[from+1:t.to-1], quote+quote, quote)
			return t
		}
	}
}

// pointAt shows the part of source around a byte, with a caret below that.
func pointAt(source string, at int) string {
	const reach = 60
	printable := func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}
	before, after := []rune(source[:at]), []rune(source[at:])
	left, right := string(before), string(after)
	if len(before) > reach {
		left = "..." + string(before[len(before)-reach:])
	}
	if len(after) > reach {
		right = string(after[:reach]) + "..."
	}
	return "  " + strings.Map(printable, left+right) + "\n  " + strings.Repeat(" ", utf8.RuneCountInString(left)) + "^"
}
