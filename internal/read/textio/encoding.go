package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/seedcut/seedcut/internal/wording"
)

const (
	utf8Mark = "\xef\xbb\xbf"
	utf8Name = "utf-8"
	western  = "windows-1252"
)

var errBinary = wording.Errorf("the file holds zero bytes, so it is binary or damaged; give a text file, and if it is UTF-16 say so with --encoding")

// unicodeForm is UTF-8, 16 or 32 in one byte order.
type unicodeForm struct {
	name, mark string
	width      int
	bigEndian  bool
}

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
var unicodeForms = []unicodeForm{
	{"utf-32le", "\xff\xfe\x00\x00", 4, false},
	{"utf-32be", "\x00\x00\xfe\xff", 4, true},
	{"utf-16le", "\xff\xfe", 2, false},
	{"utf-16be", "\xfe\xff", 2, true},
	{utf8Name, utf8Mark, 1, false},
}

func (f unicodeForm) unit(src []byte) (r rune) {
	for i, c := range src[:f.width] {
		if f.bigEndian {
			i = f.width - 1 - i
		}
		r |= rune(c) << (8 * i)
	}
	return r
}

// convert is a converter for UTF-16 and UTF-32. Those of x/text would replace faults in silence.
func (f unicodeForm) convert(dst, src []byte) (out, rest []byte, ok bool) {
	for len(src) >= f.width {
		r, size := f.unit(src), f.width
		if f.width == 2 && utf16.IsSurrogate(r) {
			if size = 4; len(src) < size {
				break
			}
			if r = utf16.DecodeRune(r, f.unit(src[2:])); r == utf8.RuneError {
				return dst, src, false
			}
		}
		if !utf8.ValidRune(r) {
			return dst, src, false
		}
		dst, src = utf8.AppendRune(dst, r), src[size:]
	}
	return dst, src, true
}

// fits reports whether the start of a file with no mark reads as text in this form.
func (f unicodeForm) fits(start []byte) bool {
	units, ascii, lineEnd := len(start)/f.width, 0, false
	for i := range units {
		r := f.unit(start[i*f.width:])
		if r < '\t' || r > utf8.MaxRune {
			return false
		}
		if r < utf8.RuneSelf {
			ascii++
		}
		lineEnd = lineEnd || r == '\n' || r == '\r'
	}
	return ascii > 0 && (2*ascii >= units || lineEnd && 16*ascii >= units)
}

// sniffForm returns the form that the mark or the zero bytes of r show, or else UTF-8.
func sniffForm(r *bufio.Reader) (form unicodeForm, marked bool, err error) {
	for _, form := range unicodeForms {
		if startsWith(r, form.mark) {
			_, err := r.Discard(len(form.mark))
			return form, true, err
		}
	}
	// Beyond the first line only what has arrived is looked at, so that a slow pipe is not kept waiting.
	const sample, tarMagicAt = 1024, 257
	var start []byte
	for n := 1; n <= sample; n++ {
		if start, _ = r.Peek(n); len(start) < n || start[n-1] == '\n' || start[n-1] == '\r' {
			break
		}
	}
	start, _ = r.Peek(min(r.Buffered(), sample))
	form = unicodeForms[len(unicodeForms)-1]
	if bytes.IndexByte(start, 0) < 0 {
		return form, false, nil
	}
	if len(start) > tarMagicAt && bytes.HasPrefix(start[tarMagicAt:], []byte("ustar")) {
		return form, false, errors.New("the file is a tar archive; unpack it and give the file inside, or pipe that in with 'tar -xOf ARCHIVE NAME'")
	}
	start, _ = r.Peek((len(start) + 1) &^ 1)
	for _, wide := range unicodeForms[:len(unicodeForms)-1] {
		if wide.fits(start) {
			return wide, false, nil
		}
	}
	return form, false, nil
}

// declaredEncoding returns what the XML declaration at the start of r says, if there is one.
func declaredEncoding(r *bufio.Reader) string {
	if !startsWith(r, "<?xml") {
		return ""
	}
	start, _ := r.Peek(256)
	declaration, _, _ := strings.Cut(string(start), "?>")
	words := strings.FieldsFunc(declaration, func(c rune) bool { return strings.ContainsRune(" \t\r\n=\"'", c) })
	if i := slices.Index(words, "encoding"); i >= 0 && i+1 < len(words) {
		return words[i+1]
	}
	return ""
}

// A replacer builds its tables on first use, and findLegacy makes a key for every encoding that it passes.
var (
	nameMarks   = strings.NewReplacer("-", "", "_", "", " ", "")
	nameAliases = strings.NewReplacer("windowscodepage", "cp", "ibmcodepage", "cp", "windows", "cp", "latin1", "iso88591", "latin2", "iso88592",
		"latin9", "iso885915", "macroman", "macintosh", "gb2312", "gbk", "sjis", "shiftjis")
)

// encodingKey makes "CP1252", "windows-1252" and "Windows 1252" one name.
func encodingKey(name string) string {
	return nameAliases.Replace(nameMarks.Replace(strings.ToLower(name)))
}

// findLegacy returns the encoding, other than Unicode, that has the given name, and its usual name.
func findLegacy(name string) (encoding.Encoding, string) {
	key := encodingKey(name)
	for _, e := range slices.Concat(charmap.All, []encoding.Encoding{
		japanese.ShiftJIS, japanese.EUCJP, korean.EUCKR, simplifiedchinese.GBK, simplifiedchinese.GB18030, traditionalchinese.Big5,
	}) {
		if usual := fmt.Sprint(e); encodingKey(usual) == key {
			return e, strings.ReplaceAll(strings.ToLower(usual), " ", "-")
		}
	}
	return nil, ""
}

// legacyConverter stops at the first byte that e does not define.
func legacyConverter(e encoding.Encoding) converter {
	transformer := e.NewDecoder()
	return func(dst, src []byte) (out, rest []byte, ok bool) {
		start := len(dst)
		dst = slices.Grow(dst, utf8.UTFMax*len(src))
		// With room for everything, the only error is a character cut off at the end, which stays in rest.
		made, used, _ := transformer.Transform(dst[start:cap(dst)], src, false)
		good, _, bad := bytes.Cut(dst[start:start+made], []byte(string(utf8.RuneError)))
		return dst[:start+len(good)], src[used:], !bad
	}
}
