package render

import (
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable returns s with control codes spelled out as escapes, so that a terminal shows them.
func Printable(s string) string { return string(appendPrintable(nil, s)) }

// PrintableWriter spells out control codes as [Printable] does, except for tabs and line ends.
type PrintableWriter struct {
	w    io.Writer
	held string // the start of a character whose end is in the next write
}

// NewPrintableWriter returns a PrintableWriter that writes to w.
func NewPrintableWriter(w io.Writer) *PrintableWriter { return &PrintableWriter{w: w} }

// Write implements io.Writer.
func (p *PrintableWriter) Write(b []byte) (int, error) {
	text := p.held + string(b)
	p.held = ""
	for i := max(len(text)-utf8.UTFMax+1, 0); i < len(text); i++ {
		if !utf8.FullRuneInString(text[i:]) {
			text, p.held = text[:i], text[i:]
		}
	}
	var shown []byte
	for end := strings.IndexAny(text, "\t\n"); end >= 0; end = strings.IndexAny(text, "\t\n") {
		shown, text = append(appendPrintable(shown, text[:end]), text[end]), text[end+1:]
	}
	if _, err := p.w.Write(appendPrintable(shown, text)); err != nil {
		return 0, err
	}
	return len(b), nil
}

// isControl reports whether r can move the cursor, start an escape code or reorder a line.
func isControl(r rune) bool {
	if r < 0xa0 {
		return r < ' ' || r >= 0x7f
	}
	return r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}

// plainPrefix returns how many leading bytes of s are neither control codes nor invalid UTF-8.
func plainPrefix(s string) int {
	for i, r := range s {
		if isControl(r) || r == utf8.RuneError && !strings.HasPrefix(s[i:], "\ufffd") {
			return i
		}
	}
	return len(s)
}

func appendPrintable(dst []byte, s string) []byte {
	for {
		n := plainPrefix(s)
		dst, s = append(dst, s[:n]...), s[n:]
		if s == "" {
			return dst
		}
		_, size := utf8.DecodeRuneInString(s)
		quoted := strconv.QuoteToASCII(s[:size])
		dst, s = append(dst, quoted[1:len(quoted)-1]...), s[size:]
	}
}

// appendJSONString quotes s. It escapes more than JSON demands, so that the text is safe on a terminal.
func appendJSONString(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case ' ' <= r && r <= '~':
			dst = append(dst, byte(r))
		case isControl(r):
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

func appendMarkdown(dst []byte, s string) []byte {
	if plainPrefix(s) < len(s) {
		s = Printable(s)
	}
	for i := range len(s) {
		switch c := s[i]; c {
		case '<':
			dst = append(dst, "&lt;"...)
		case '>':
			dst = append(dst, "&gt;"...)
		case '&':
			dst = append(dst, "&amp;"...)
		case '\\', '`', '*', '_', '[', ']', '|', '~', '$':
			dst = append(dst, '\\', c)
		default:
			dst = append(dst, c)
		}
	}
	return dst
}

// appendField appends s, in double quotes if a reader would split it at the separator or trim it.
func appendField[T string | []byte](dst []byte, s T, separator byte) []byte {
	quote := len(s) > 0 && (s[0] == ' ' || s[len(s)-1] == ' ')
	for i := 0; i < len(s) && !quote; i++ {
		quote = s[i] == separator || s[i] == '"' || s[i] < ' '
	}
	if !quote {
		return append(dst, s...)
	}
	dst = append(dst, '"')
	for i := range len(s) {
		if s[i] == '"' {
			dst = append(dst, '"')
		}
		dst = append(dst, s[i])
	}
	return append(dst, '"')
}
