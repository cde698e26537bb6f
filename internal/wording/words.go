// Package wording holds the rules for text that people read and type: counts, excerpts, seeds, and cells that are safe in
// a spreadsheet.
package wording

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Count writes a number with its noun: "1 line", "2 lines".
func Count(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Excerpt quotes text for a message, safe for a terminal and cut to a readable length.
func Excerpt[T string | []byte](text T) string {
	const limit = 60
	if len(text) > limit {
		return fmt.Sprintf("%.*q...", limit-3, text)
	}
	return fmt.Sprintf("%q", text)
}

// Bytes words a number of bytes.
func Bytes(bytes float64) string {
	unit := "bytes"
	for _, larger := range []string{"kB", "MB", "GB", "TB", "PB"} {
		if bytes >= 999.5 {
			bytes, unit = bytes/1000, larger
		}
	}
	return fmt.Sprintf("%.3g %s", bytes, unit)
}

// Sentence gives a text a capital and a full stop. The text must not start with a label or a path, whose case matters.
func Sentence(text string) string {
	_, first := utf8.DecodeRuneInString(text)
	if word, _, _ := strings.Cut(text, " "); !strings.Contains(word, "=") { // A keyword keeps its case.
		text = strings.ToUpper(text[:first]) + text[first:]
	}
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}
