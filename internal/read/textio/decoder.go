package textio

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// converter appends src to dst as UTF-8, and returns the character that is cut off at its end. At a fault it stops.
type converter func(dst, src []byte) (out, rest []byte, ok bool)

// decoder reads bytes as valid UTF-8 with '\n' for every line end. It hands out the text before a fault first.
type decoder struct {
	ctx  context.Context
	r    io.Reader
	name string
	// convert is nil for UTF-8, which is checked where it lies.
	convert converter
	// fallback is the encoding to assume, for as long as the text has been ASCII.
	fallback  string
	assumedAt int  // the line on which the fallback was taken
	declared  bool // whether the file itself names the fallback

	lines   int    // line ends passed
	returns int    // length of the run of '\r' that the last piece ended in
	cut     []byte // the start of a character whose end is yet to come
	ready   []byte // text not yet handed out
	err     error

	input, converted, unified []byte
}

func newDecoder(ctx context.Context, r *bufio.Reader, c Choices) (*decoder, error) {
	form, marked, err := sniffForm(r)
	if err != nil {
		return nil, err
	}
	d := &decoder{ctx: ctx, r: r}
	name := c.Encoding
	if name == "" && !marked && form.width == 1 {
		if name = d.planFallback(declaredEncoding(r), c.Fallback); name == "" {
			d.name = utf8Name
			return d, nil
		}
	}
	// "utf-16" leaves the byte order to detection.
	if key := encodingKey(name); name != "" && key != strings.TrimRight(encodingKey(form.name), "lbe") && key != encodingKey(form.name) {
		i := slices.IndexFunc(unicodeForms, func(f unicodeForm) bool { return encodingKey(f.name) == key || encodingKey(f.name) == key+"le" })
		legacy, usual := findLegacy(name)
		switch {
		case i < 0 && legacy == nil:
			return nil, option.Errorf[Choices]("Encoding", "there is no encoding %q; --encoding takes names such as utf-8, utf-16le, windows-1252, iso-8859-2, macintosh, shift-jis and gbk", name)
		case marked:
			return nil, option.Errorf[Choices]("Encoding", "the file starts with the mark of %s, so it is not %s; leave --encoding out", form.name, name)
		case legacy != nil:
			d.name, d.convert = usual, legacyConverter(legacy)
			return d, nil
		}
		form = unicodeForms[i]
	}
	if d.name = form.name; form.width > 1 {
		d.convert = form.convert
	}
	return d, nil
}

// planFallback returns the encoding that an XML declaration settles, or else prepares to detect one. Latin-1 settles
// nothing, since programs declare it and write UTF-8.
func (d *decoder) planFallback(declared, fallback string) string {
	d.fallback = western
	if declared != "" {
		_, usual := findLegacy(declared)
		if d.declared = usual == western || usual == "iso-8859-1"; usual != "" && !d.declared {
			d.fallback = ""
			return usual
		}
	} else if fallback != "" && !strings.HasPrefix(fallback, "utf") {
		if _, usual := findLegacy(fallback); usual != "" {
			d.fallback = usual
		}
	}
	return ""
}

func (d *decoder) Read(p []byte) (int, error) {
	if err := d.ctx.Err(); err != nil {
		return 0, err
	}
	for len(d.ready) == 0 && d.err == nil && len(p) > 0 {
		buffer := p
		if len(p) < bufferSize {
			d.input = slices.Grow(d.input, bufferSize)
			buffer = d.input[:bufferSize]
		}
		kept := copy(buffer, d.cut)
		n, err := d.r.Read(buffer[kept:])
		if d.ready, d.err = d.decode(buffer[:kept+n], errors.Is(err, io.EOF)); d.err == nil {
			d.err = err
		}
	}
	if len(d.ready) == 0 {
		return 0, d.err
	}
	n := min(len(p), len(d.ready))
	if n > 0 && &p[0] != &d.ready[0] {
		copy(p, d.ready)
	}
	d.ready = d.ready[n:]
	return n, nil
}

// decode returns the text of the next piece of input, up to any fault. Clean UTF-8 is not copied.
func (d *decoder) decode(src []byte, last bool) ([]byte, error) {
	assumed := d.assumedAt > 0
	if d.fallback != "" {
		d.detect(src, last)
	}
	text, rest, ok := d.toUTF8(src, last)
	d.cut = append(d.cut[:0], rest[:min(len(rest), utf8.UTFMax)]...)
	zero := bytes.IndexByte(text, 0)
	if zero >= 0 {
		text = text[:zero]
	}
	if d.returns > 0 || bytes.IndexByte(text, '\r') >= 0 {
		d.unified = d.unifyLineEnds(d.unified[:0], text)
		text = d.unified
	}
	if !assumed && d.assumedAt > 0 {
		d.assumedAt += bytes.Count(text[:asciiPrefix(text)], []byte{'\n'})
	}
	d.lines += bytes.Count(text, []byte{'\n'})
	switch {
	case zero >= 0, !ok && d.convert == nil && bytes.IndexByte(rest, 0) >= 0:
		return text, errBinary
	case !ok || last && len(rest) > 0:
		return text, &LineError{d.lines + max(d.returns, 1), d.fault()}
	}
	return text, nil
}

// detect settles the encoding at the first character that is not ASCII.
func (d *decoder) detect(src []byte, last bool) {
	src = src[asciiPrefix(src):]
	if len(src) == 0 || !utf8.FullRune(src) && !last {
		return
	}
	if _, size := utf8.DecodeRune(src); size == 1 {
		legacy, _ := findLegacy(d.fallback)
		d.name, d.convert, d.assumedAt = d.fallback, legacyConverter(legacy), d.lines+1
	}
	d.fallback = ""
}

func (d *decoder) toUTF8(src []byte, last bool) (text, rest []byte, ok bool) {
	end, mixed := len(src), false
	if guessed := d.assumedAt > 0 && d.name == western && !d.declared; d.convert == nil || guessed {
		if !last {
			end = wholeRunes(src)
		}
		if !guessed && (d.fallback != "" || utf8.Valid(src[:end])) {
			return src[:end], src[end:], true
		}
		// What is wrong in UTF-8 is a stray byte, and in guessed text a character of UTF-8.
		for i := 0; i < end; {
			r, size := utf8.DecodeRune(src[i:end])
			if r >= utf8.RuneSelf && (size > 1) == guessed {
				end, mixed = i, true
			}
			i += size
		}
		if !guessed {
			return src[:end], src[end:], false
		}
	}
	d.converted, rest, ok = d.convert(d.converted[:0], src[:end])
	return d.converted, src[end-len(rest):], ok && !mixed
}

func (d *decoder) fault() error {
	const remedy wording.Phrase = "mend the line, save the file as UTF-8, or name the graph's encoding with --encoding"
	if d.assumedAt > 0 {
		return wording.Errorf("the text is not %s here, and not UTF-8 on line %d, so it mixes encodings or has another; %s", d.name, d.assumedAt, remedy)
	}
	return wording.Errorf("the text is not valid %s here, so it mixes encodings, has another or is cut short; %s", strings.ToUpper(d.name), remedy)
}

// asciiPrefix returns the number of bytes before the first that is not ASCII.
func asciiPrefix(text []byte) int {
	word, rest := binary.LittleEndian.Uint64, text
	for len(rest) >= 32 && (word(rest)|word(rest[8:])|word(rest[16:])|word(rest[24:]))&0x8080808080808080 == 0 {
		rest = rest[32:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

// wholeRunes returns the length of text without a character of UTF-8 that is cut off at its end.
func wholeRunes(text []byte) int {
	for i := max(len(text)-utf8.UTFMax+1, 0); i < len(text); i++ {
		if !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

// unifyLineEnds appends src to dst with '\n' for every line end. Any run of
// '\r' before '\n' is one line end; elsewhere each '\r' is one.
func (d *decoder) unifyLineEnds(dst, src []byte) []byte {
	for _, c := range src {
		switch {
		case c == '\r':
			if d.returns++; d.returns == 1 {
				dst = append(dst, '\n')
			}
			continue
		case c != '\n' || d.returns == 0:
			for ; d.returns > 1; d.returns-- {
				dst = append(dst, '\n')
			}
			dst = append(dst, c)
		}
		d.returns = 0
	}
	return dst
}
