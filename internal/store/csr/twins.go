package csr

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Twins counts the labels that differ from an earlier one only by case or by no-break spaces, and returns the first
// such pair. Case is left out of it where the labels look like base64.
func (l *Labels) Twins() (pair [2]uint32, count int64) {
	if !slices.ContainsFunc(l.Text, mayFold) {
		return pair, 0
	}
	keepCase := l.caseIsRandom()
	// A slot holds a node plus one, and above that some bits of its hash, which spare most comparisons.
	slots := make([]uint32, len(l.Table))
	mask := uint32(len(slots) - 1)
	var key, other []byte
	for u := range uint32(len(l.Ends)) {
		key = fold(key, l.Bytes(u), keepCase)
		hash := labelHash(key)
		at := hash & mask
		for ; slots[at] != 0; at = (at + 1) & mask {
			if slots[at]&^mask != hash&^mask {
				continue
			}
			other = fold(other, l.Bytes(slots[at]&mask-1), keepCase)
			if bytes.Equal(key, other) {
				break
			}
		}
		if slots[at] == 0 {
			slots[at] = hash&^mask | (u + 1)
			continue
		}
		if count == 0 {
			pair = [2]uint32{slots[at]&mask - 1, u}
		}
		count++
	}
	return pair, count
}

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' }
func mayFold(c byte) bool { return isUpper(c) || c == ' ' || c >= utf8.RuneSelf }

// caseIsRandom judges by neighbouring letters in a sample of the labels. In base64 a quarter of them are a small letter
// and then a capital, and in CamelCase about a tenth.
func (l *Labels) caseIsRandom() bool {
	const sample, enoughPairs = 4096, 50
	pairs, rises := 0, 0
	for u := 0; u < len(l.Ends); u += len(l.Ends)/sample + 1 {
		label := l.Bytes(uint32(u))
		for i := 1; i < len(label); i++ {
			before, c := label[i-1], label[i]
			pairs += oneIf((isLower(before) || isUpper(before)) && (isLower(c) || isUpper(c)))
			rises += oneIf(isLower(before) && isUpper(c))
		}
	}
	return pairs >= enoughPairs && 6*rises > pairs
}

// fold returns label with plain spaces, none at its ends, and in lower case unless keepCase is set. It reuses room.
func fold(room, label []byte, keepCase bool) []byte {
	key := room[:0]
	for len(label) > 0 {
		r, size := utf8.DecodeRune(label)
		switch {
		case r == '\u00a0' || r == '\u2007' || r == '\u202f':
			key = append(key, ' ')
		case keepCase || r == utf8.RuneError:
			key = append(key, label[:size]...)
		default:
			key = utf8.AppendRune(key, unicode.ToLower(r))
		}
		label = label[size:]
	}
	return append(key[:0], bytes.Trim(key, " ")...)
}
