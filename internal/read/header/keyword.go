package header

import (
	"slices"
	"strings"
)

// keywords announce the names of the columns in a comment.
var keywords = strings.Fields("fields columns cols colnames header")

// CutKeyword takes the word off the names in a comment such as "#fields a b" or "# Format: a,b", if enough are left for
// rows of the given width. Announced says that the word is one that only ever comes before names.
func CutKeyword(words []string, width int) (names []string, announced bool) {
	if len(words) == 0 {
		return nil, false
	}
	word, rest, _ := strings.Cut(words[0], " ")
	word, hasColon := strings.CutSuffix(word, ":")
	announced = slices.Contains(keywords, strings.ToLower(word))
	names = words[1:]
	if rest = strings.TrimSpace(rest); rest != "" {
		names = append([]string{rest}, names...)
	}
	if !announced && !hasColon || len(names) < width {
		return words, false
	}
	return names, announced
}
