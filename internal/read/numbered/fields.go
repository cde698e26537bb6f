package numbered

import (
	"bytes"
	"cmp"
	"iter"
	"math"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// sampleBytes is how much of a file a reader looks at before it starts.
const sampleBytes = 64 << 10

// eachLine gives visit every line, tidied, and puts the line's number on its error.
func eachLine(in *intake.Input, visit func(line int, text []byte) error) error {
	var fault error
	err := in.Source.EachLine(func(line int, text []byte) bool {
		if fault = visit(line, tidy(text)); fault != nil {
			fault = textio.OnLine(line, fault)
		}
		return fault == nil
	})
	return cmp.Or(fault, err)
}

// tidy takes off white space, and the separators that a spreadsheet leaves at the end.
func tidy(text []byte) []byte {
	text = textio.Trim(text)
	if n := len(text); n > 0 && (text[n-1] == ',' || text[n-1] == ';') {
		return bytes.TrimRight(text, ",; \t")
	}
	return text
}

// sampleLines yields the whole lines at the start of a file, tidied.
func sampleLines(start []byte, whole bool) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for line := range bytes.Lines(start) {
			if !whole && line[len(line)-1] != '\n' || !yield(tidy(line)) {
				return
			}
		}
	}
}

func isComment(text []byte) bool { return len(text) > 0 && (text[0] == '%' || text[0] == '#') }

// titles counts the lines of prose above a header of numbers.
type titles int

// skip reports whether text, which is neither empty nor a comment, is one more of them.
func (t *titles) skip(text []byte) bool {
	const most = 5
	if text[0]-'0' <= 9 || *t == most {
		return false
	}
	*t++
	return true
}

func noteTitle(in *intake.Input, line int, text []byte) {
	in.Notef("Line %d, %s, was skipped as a title.", line, wording.Excerpt(text))
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// cutField returns the first field of text, which starts with one, and the text from the next field on.
func cutField(text []byte) (field, rest []byte) {
	end := 0
	for end < len(text) && !isBlank(text[end]) {
		end++
	}
	return text[:end], skipBlanks(text[end:])
}

func skipBlanks(text []byte) []byte {
	for len(text) > 0 && isBlank(text[0]) {
		text = text[1:]
	}
	return text
}

// maxFields is more than any header or entry has.
const maxFields = 6

// split returns up to maxFields fields of a short line, in the memory of fields.
func split(fields [][]byte, text []byte) [][]byte {
	for fields = fields[:0]; len(text) > 0 && len(fields) < maxFields && !isComment(text); {
		var field []byte
		field, text = cutField(text)
		fields = append(fields, field)
	}
	return fields
}

// natural parses digits. A number too large for 64 bits gives the largest that is not.
func natural(field []byte) (n uint64, ok bool) {
	for _, c := range field {
		switch {
		case c-'0' > 9:
			return 0, false
		case n >= math.MaxUint64/10:
			n = math.MaxUint64
		default:
			n = n*10 + uint64(c-'0')
		}
	}
	return n, len(field) > 0
}

// naturals parses a header, and returns nil unless it holds only whole numbers.
func naturals(text []byte) (numbers []uint64) {
	for _, field := range split(nil, text) {
		n, ok := natural(field)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

func isZero(field []byte) bool {
	weight, fault := intake.ParseWeight(field)
	return fault == "" && weight == 0
}
