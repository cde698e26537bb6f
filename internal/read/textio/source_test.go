package textio

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/seedcut/seedcut/internal/wording"
)

const (
	sample = "a b\nb c\n"
	// sampleBzip2 is sample at level 1. The standard library cannot write it.
	sampleBzip2 = "\x42\x5a\x68\x31\x31\x41\x59\x26\x53\x59\x39\xfb\x69\x55\x00\x00\x02\x51\x00\x00\x10\x40\x00\x38\x00\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xe7\xed\xa5\x54"
)

// The writers below write to memory, and a fault in them would fail the tests that read the result.

func pack(name, text string) string {
	var out bytes.Buffer
	var w io.WriteCloser = gzip.NewWriter(&out)
	switch name {
	case "zstd":
		w, _ = zstd.NewWriter(&out)
	case "xz":
		w, _ = xz.WriterConfig{BlockSize: 4, DictCap: 4096}.NewWriter(&out)
	}
	_, _ = io.WriteString(w, text)
	w.Close()
	return out.String()
}

func zipOf(text string, names ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range names {
		w, _ := archive.Create(name)
		_, _ = io.WriteString(w, text)
	}
	archive.Close()
	return out.String()
}

func wide(order binary.AppendByteOrder, text string) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func packedSamples() map[string]string {
	return map[string]string{
		"gzip": pack("gzip", sample), "bzip2": sampleBzip2, "zstd": pack("zstd", sample), "xz": pack("xz", sample),
		"zip": zipOf(sample, "d/", "d/readme.html", "d/g.txt", "__MACOSX/d/._g.txt"), "zip+gzip": zipOf(pack("gzip", sample), "g.txt.gz"),
	}
}

func readAll(ctx context.Context, r io.Reader, c Choices) (*Source, string, error) {
	src, err := Open(ctx, r, nil)
	if err == nil {
		err = src.Choose(c)
	}
	if err != nil {
		return nil, "", err
	}
	src.Peek(5)
	text, err := io.ReadAll(io.LimitReader(src.Text(), 1<<22))
	return src, string(text), err
}

func TestCompression(t *testing.T) {
	for name, data := range packedSamples() {
		src, text, err := readAll(t.Context(), strings.NewReader(data), Choices{})
		if err != nil || text != sample || src.Compression != name || !strings.HasSuffix(src.ContentName("g.txt.ZST"), "g.txt") {
			t.Fatalf("%s: got %q, %v", name, text, err)
		}
		const longestSignature = 10
		for n := longestSignature; n < len(data); n++ {
			if _, text, err := readAll(t.Context(), strings.NewReader(data[:n]), Choices{}); err == nil || errors.Is(err, io.EOF) {
				t.Errorf("%s cut to %d of %d bytes: got %q, %v", name, n, len(data), text, err)
			}
			damaged := []byte(data)
			damaged[n] ^= 1
			if _, text, err := readAll(t.Context(), bytes.NewReader(damaged), Choices{}); err == nil && text != sample {
				t.Errorf("%s damaged at byte %d: got %q", name, n, text)
			}
		}
	}
}

func TestEncodings(t *testing.T) {
	late := strings.Repeat("a b\r\n", 70_000)
	for _, c := range []struct {
		data, want, encoding, note string
		choices                    Choices
	}{
		{data: "\ufeffé\r\r\nb\r\rc", want: "é\nb\n\nc", encoding: "utf-8"},
		{data: wide(binary.LittleEndian, "\ufeffé 😀\r\n"), want: "é 😀\n", encoding: "utf-16le"},
		{data: wide(binary.BigEndian, "\ufeff中 上\n"), want: "中 上\n", encoding: "utf-16be"},
		{data: wide(binary.LittleEndian, "Юг б\n"), want: "Юг б\n", encoding: "utf-16le"},
		{data: wide(binary.BigEndian, "a\nb"), want: "a\nb", encoding: "utf-16be"},
		{data: wide(binary.LittleEndian, "中"), want: "中", encoding: "utf-16le", choices: Choices{Encoding: "UTF-16"}},
		{data: "\xff\xfe\x00\x00a\x00\x00\x00", want: "a", encoding: "utf-32le"},
		{data: "\x00\x00\x00a\x00\x00\x00\n", want: "a\n", encoding: "utf-32be"},
		{data: "a\n\x80 caf\xe9", want: "a\n€ café", encoding: western, note: "Line 2 "},
		{data: late + "\xe9\n", want: strings.ReplaceAll(late, "\r", "") + "é\n", encoding: western, note: "Line 70001 "},
		{data: "\xc3\xa9", want: "Ã©", encoding: western, choices: Choices{Encoding: "CP1252"}},
		{data: "\x93\xfa\x96\x7b", want: "日本", encoding: "shift-jis", choices: Choices{Encoding: "shift_jis"}},
		{data: "\xde\xe3\n", want: "Юг\n", encoding: "windows-1251", note: "windows-1251", choices: Choices{Fallback: "windows-1251"}},
		{data: "Юг\n", want: "Юг\n", encoding: "utf-8", choices: Choices{Fallback: "windows-1251"}},
		{data: "<?xml encoding='ISO-8859-2'?>\xb3", want: "<?xml encoding='ISO-8859-2'?>ł", encoding: "iso-8859-2"},
	} {
		for _, r := range []io.Reader{strings.NewReader(c.data), iotest.OneByteReader(strings.NewReader(c.data))} {
			src, text, err := readAll(t.Context(), r, c.choices)
			if err != nil {
				t.Fatalf("%.40q: %v", c.data, err)
			}
			notes := wording.Join(src.Notes(), "").String()
			if text != c.want || src.Encoding() != c.encoding || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
				t.Errorf("%.40q: got %.40q in %s, noting %q", c.data, text, src.Encoding(), notes)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	var tarred bytes.Buffer
	if err := tar.NewWriter(&tarred).WriteHeader(&tar.Header{Name: "g.txt"}); err != nil {
		t.Fatal(err)
	}
	// The first block's header follows the stream's 12 bytes; its fifth byte gives the dictionary's size.
	greedy := []byte(pack("xz", sample))
	greedy[16] = 40
	binary.LittleEndian.PutUint32(greedy[20:], crc32.ChecksumIEEE(greedy[12:20]))
	for _, c := range []struct{ data, encoding, want string }{
		{data: "é\n\xe9\n", want: "line 2: the text is not valid UTF-8"},
		{data: "\xe9\na\né\n", want: "line 3: the text is not windows-1252 here, and not UTF-8 on line 1"},
		{data: "a\n\x81\n", want: "line 2: the text is not windows-1252"},
		{data: "\ufeff\xe9\n", want: "line 1: the text is not valid UTF-8"},
		{data: "\xe9\n", encoding: "utf8", want: "line 1: the text is not valid UTF-8"},
		{data: "\xff\xfea\x00\n\x00b", want: "line 2: the text is not valid UTF-16LE"},
		{data: "\xff\xfe\x00\xd8a\x00", want: "line 1: the text is not valid UTF-16LE"},
		{data: "\ufeffa", encoding: "latin1", want: "leave --encoding out"},
		{data: "a", encoding: "klingon", want: "there is no encoding"},
		{data: "a b\n\x00\x00\x00\x00", want: "zero bytes"},
		{data: pack("gzip", tarred.String()), want: "tar archive"},
		{data: zipOf(sample, "a.txt", "b.txt"), want: `2 files, ["a.txt" "b.txt"]`},
		{data: zipOf(sample), want: "holds no file"},
		{data: zipOf(sample, "mimetype", "content.xml"), want: ".ods"},
		{data: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", want: ".xls workbook"},
		{data: string(greedy), want: "more than 256 MiB"},
		{data: "\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00", want: "more than 256 MiB"},
		{data: pack("gzip", pack("gzip", pack("gzip", pack("gzip", pack("gzip", sample))))), want: "more than 4 times"},
	} {
		if _, _, err := readAll(t.Context(), strings.NewReader(c.data), Choices{Encoding: c.encoding}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %s", c.data, err, c.want)
		}
	}
}

func TestCancelStopsUnpacking(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	src, err := Open(ctx, strings.NewReader(pack("gzip", strings.Repeat(sample, 100_000))), nil)
	cancel()
	if err != nil {
		t.Fatal(err)
	}
	if _, err := io.Copy(io.Discard, src.Text()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzText(f *testing.F) {
	f.Add(pack("gzip", sample) + "\x00\x00" + pack("gzip", sample) + "\x00")
	for _, data := range packedSamples() {
		f.Add(data)
	}
	for _, data := range []string{"é\r\r\nb\r", "caf\xe9\n", wide(binary.BigEndian, "\ufeffa😀\n"), "<?xml encoding='gbk'?>\xd6\xd0"} {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data string) {
		src, text, err := readAll(t.Context(), strings.NewReader(data), Choices{})
		if errors.Is(err, io.EOF) {
			t.Fatalf("a fault passes for the end: %v", err)
		}
		if err != nil || len(text) == 1<<22 {
			return
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("the text is not clean: %q", text)
		}
		_, slow, err := readAll(t.Context(), iotest.OneByteReader(strings.NewReader(data)), Choices{Encoding: src.Encoding()})
		if err != nil || slow != text {
			t.Fatalf("got %q at once, but %q and %v a byte at a time", text, slow, err)
		}
	})
}
