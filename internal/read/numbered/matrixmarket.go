package numbered

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

var matrixMarket = intake.Format{
	Name: "mtx", Title: "Matrix Market", Extensions: []string{".mtx", ".mm"},
	Recognise: recogniseMatrixMarket, Read: readMatrixMarket,
}

// cutBanner returns what follows "%%MatrixMarket", which files also spell with one % or in another case.
func cutBanner(text []byte) (words []byte, ok bool) {
	const mark = "matrixmarket"
	rest := bytes.TrimLeft(text, "% \t")
	if len(rest) == len(text) || len(rest) < len(mark) || !strings.EqualFold(string(rest[:len(mark)]), mark) {
		return nil, false
	}
	words = bytes.ToLower(skipBlanks(rest[len(mark):]))
	// A comment may start with the name of the format too.
	first, _ := cutField(words)
	return words, bytes.HasPrefix(text, []byte("%%M")) || string(first) == "matrix" || string(first) == "coordinate"
}

func recogniseMatrixMarket(start []byte, whole bool) intake.Likeness {
	for text := range sampleLines(start, whole) {
		if _, ok := cutBanner(text); ok {
			return intake.Certain
		}
		if len(text) > 0 && text[0]-'0' <= 9 {
			break
		}
	}
	switch s := surveyMatrix(start, whole); {
	case s.proves() && !s.hasZero && (s.hasEnd || s.bare):
		return intake.Certain
	case s.square || s.agrees() || s.sized && s.bare:
		return intake.Possible
	}
	return intake.Unlike
}

type marketReader struct {
	matrix
	banner, array, pattern, complex, symmetric, skew bool

	row, column uint64 // where the next value of an array belongs
	fields      [][]byte
}

func readMatrixMarket(in *intake.Input) error {
	r := marketReader{matrix: matrix{in: in}}
	if err := eachLine(in, r.line); err != nil {
		return err
	}
	if r.sizeLine == 0 {
		return fault.Errorf(fault.ErrNoEdges, "the file has no size line; give rows, columns and entries below the banner, or %s", orEdgeList)
	}
	in.Result.Header = true
	if !r.banner {
		in.Notef("The file has no Matrix Market banner; line %d was taken for the size of a matrix. If it is an edge, give --input-format edgelist.", r.sizeLine)
	}
	if r.pattern && in.Result.Weighted {
		in.Notef("The banner says pattern, but the entries have values, which were taken for weights; --unweighted ignores them.")
	}
	return r.finish()
}

func (r *marketReader) line(line int, text []byte) error {
	switch {
	case len(text) == 0:
		return nil
	case isComment(text):
		if words, ok := cutBanner(text); ok {
			return r.readBanner(words)
		}
		return nil
	case r.sizeLine == 0 && !r.banner && r.titles.skip(text):
		noteTitle(r.in, line, text)
		return nil
	case r.sizeLine == 0:
		return r.readSize(line, text)
	}
	r.fields = split(r.fields, text)
	least, most := 2, 3
	switch {
	case r.array && r.complex:
		most = 2
	case r.array:
		least, most = 1, 1
	case r.complex:
		least, most = 4, 4
	}
	if err := r.checkWidth(len(r.fields), least, most); err != nil {
		return err
	}
	if r.array {
		return r.arrayValue(line, weightOf(r.fields))
	}
	return r.entry(line, r.fields[0], r.fields[1], weightOf(r.fields[2:]))
}

func (r *marketReader) readBanner(words []byte) error {
	if r.sizeLine != 0 {
		return errors.New("a second matrix starts here; put each in a file of its own")
	}
	r.banner = true
	for word := range strings.FieldsSeq(string(words)) {
		switch word {
		case "matrix", "coordinate", "real", "double", "integer", "unsigned-integer", "general", "unsymmetric", "asymmetric":
		case "array":
			r.array = true
		case "pattern":
			r.pattern = true
		case "complex":
			r.complex = true
		case "symmetric", "hermitian":
			r.symmetric = true
		case "skew-symmetric":
			r.symmetric, r.skew = true, true
		default:
			return fmt.Errorf("the banner has the unknown word %s; write it like %%%%MatrixMarket matrix coordinate real general", wording.Excerpt(word))
		}
	}
	if r.symmetric {
		r.in.SetDirection(intake.Undirected)
	}
	switch {
	case r.in.Options.Unweighted:
	case r.complex:
		return fault.Errorf(intake.ErrWeights, "the matrix is complex, and weights must be real; --unweighted makes an edge of every entry that is not zero")
	case r.skew:
		return fault.Errorf(intake.ErrWeights, "the matrix is skew-symmetric, so half its weights are negative; --unweighted makes an edge of every entry that is not zero")
	}
	return nil
}

func (r *marketReader) readSize(line int, text []byte) error {
	size := naturals(text)
	switch {
	case r.array && len(size) != 2:
		return errors.New("the size line of an array must be two whole numbers, rows and columns; mend it or the banner")
	case !r.array && len(size) != 3:
		return wording.Errorf("the size line must be three whole numbers: rows, columns and entries; mend it, or %s", orEdgeList)
	case r.symmetric && size[0] != size[1]:
		return wording.Errorf("a symmetric matrix cannot be %d by %d; mend the size line or the banner, or %s", size[0], size[1], orEdgeList)
	case !r.array:
		return r.setSize(line, 1, size[0], size[1], size[2])
	}
	values := size[0] * size[1] // If this overflows, setSize refuses the size.
	if r.skew {
		values = (values - size[0]) / 2
	} else if r.symmetric {
		values = (values + size[0]) / 2
	}
	r.row = r.firstRow()
	return r.setSize(line, 1, size[0], size[1], values)
}

// firstRow is where the current column of an array starts: a symmetric one holds only its lower triangle.
func (r *marketReader) firstRow() uint64 {
	switch {
	case r.skew:
		return r.column + 1
	case r.symmetric:
		return r.column
	}
	return 0
}

func (r *marketReader) arrayValue(line int, value []byte) error {
	if r.seen++; r.seen > r.promised {
		return fmt.Errorf("the array has more than the %d values that its size allows; mend the size line or the banner", r.promised)
	}
	u, v := uint32(r.row), uint32(r.column+r.columnOffset())
	if r.row++; r.row == r.rows.count {
		r.column++
		r.row = r.firstRow()
	}
	if isZero(value) {
		return nil
	}
	return r.in.Edge(u, v, value, line)
}

// weightOf returns the value of an entry, or a part of a complex one that is not zero. Fortran's 1D3 becomes 1e3.
func weightOf(parts [][]byte) []byte {
	if len(parts) == 0 {
		return nil
	}
	value := parts[0]
	if len(parts) > 1 && isZero(value) {
		value = parts[1]
	}
	for i, c := range value {
		if c|0x20 == 'd' {
			if mended := string(value[:i]) + "e" + string(value[i+1:]); intake.IsNumber(mended) {
				return []byte(mended)
			}
			break
		}
	}
	return value
}
