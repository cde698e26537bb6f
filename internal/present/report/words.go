package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/sweep"
)

// The most characters of a label and of a message, and the most bytes of a command.
const (
	labelLimit    = 100
	sentenceLimit = 800
	commandLimit  = 100_000
)

func label(s string) string    { return shorten(s, labelLimit) }
func sentence(s string) string { return shorten(s, sentenceLimit) }

// shorten spells out control codes, and cuts out the middle, since long labels such as URLs often differ only at the end.
func shorten(s string, limit int) string {
	if reach := 8 * limit; len(s) > 2*reach {
		s = s[:reach] + s[len(s)-reach:]
	}
	s = render.Printable(s)
	if len(s) <= limit {
		return s
	}
	runes := []rune(s)
	if len(runes) <= limit {
		return s
	}
	tail := limit / 3
	return string(runes[:limit-tail-1]) + "…" + string(runes[len(runes)-tail:])
}

// whole writes 1234 as 1,234.
func whole(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return whole(n) + " " + noun
}

// number keeps three significant digits, or all those before the point.
func number(x float64) string {
	if x >= 100 && x < 1e9 {
		return whole(int(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// percent never rounds to none or to all.
func percent(share float64) string {
	switch p := 100 * share; {
	case p <= 0:
		return "0%"
	case p < 0.1:
		return "<0.1%"
	case p >= 100:
		return "100%"
	case p > 99.9:
		return ">99.9%"
	case p < 1 || p > 99:
		return fmt.Sprintf("%.1f%%", p)
	default:
		return fmt.Sprintf("%.0f%%", p)
	}
}

// ratio keeps three decimals, so that a column of them lines up, unless that would lose the number.
func ratio(x float64) string {
	if x > 0 && x < 0.001 {
		return score(x)
	}
	return strconv.FormatFloat(x, 'f', 3, 64)
}

const missing = "–"

func conductance(s sweep.Score) string {
	if s.Undefined != "" {
		return missing
	}
	return ratio(s.Conductance)
}

// shellLine joins words into a line that a POSIX shell splits into the same words.
func shellLine(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = shellWord(word)
	}
	line := strings.Join(quoted, " ")
	if len(line) > commandLimit {
		return fmt.Sprintf("# The command is left out, since it has %s.", counted(len(line), "byte"))
	}
	return line
}

func shellWord(word string) string {
	special := func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && !strings.ContainsRune("-_./:,+@=", r)
	}
	switch {
	case word != "" && word[0] != '=' && !strings.ContainsFunc(word, special):
		return word
	case render.Printable(word) == word:
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	// Control codes and invalid UTF-8 would not survive the page and the clipboard.
	escaped := []byte("$'")
	for _, b := range []byte(word) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' {
			escaped = fmt.Appendf(escaped, `\%03o`, b)
		} else {
			escaped = append(escaped, b)
		}
	}
	return string(escaped) + "'"
}

// score keeps three significant digits, and has no exponent where the decimals are still easy to count.
func score(x float64) string {
	if x < 1e-7 {
		return number(x)
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
}
