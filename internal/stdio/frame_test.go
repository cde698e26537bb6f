package stdio

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

func framed(header string, bodySize uint64, body string) []byte {
	prefix := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint32(nil, uint32(len(header))), bodySize)
	return append(prefix, header+body...)
}

func TestMalformedFramesEndTheServer(t *testing.T) {
	for want, input := range map[string][]byte{
		"header cannot be read": framed(`{"id":`, 0, ""),
		"arrays take 0":         framed(`{}`, 8, ""),
		"memory holds":          framed(`{}`, 1<<63, "")[:prefixSize],
		"the limit is":          []byte("hello, server\n"),
		"does not start as":     framed(" [not, json]", 0, "")[:prefixSize+2],
		"arrays take 8":         framed(`{"arrays":[["a","u8",1]]}`, 1, "x"),
		"bad name, type":        framed(`{"arrays":[["a","u16",1]]}`, 8, "12345678"),
		"type or count":         framed(`{"arrays":[["a","f64",2305843009213693952]]}`, 0, ""),
		"not as [name":          framed(`{"arrays":[null]}`, 0, ""),
		"listed twice":          framed(`{"arrays":[["a","u8",0],["a","u8",0]]}`, 0, ""),
	} {
		err := Serve(t.Context(), bytes.NewReader(input), io.Discard, Config{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDeclaredLengthsAreNotBelieved(t *testing.T) {
	for _, input := range [][]byte{
		append(binary.LittleEndian.AppendUint32(nil, maxHeader), "\x00\x00\x00\x00\x00\x00\x00\x00{"...),
		framed(`{"arrays":[["a","f64",16777216]]}`, 1<<27, strings.Repeat("x", 100)),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readFrame(bufio.NewReader(bytes.NewReader(input)))
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, io.ErrUnexpectedEOF) || used > 4*firstRead {
			t.Errorf("got %v after allocating %d bytes", err, used)
		}
	}
}

func TestLargeArraysArriveWhole(t *testing.T) {
	want := make([]uint32, 3*firstRead+1)
	for i := range want {
		want[i] = uint32(i)
	}
	body := string(bytesOf(want)) + "\x00\x00\x00\x00"
	f, err := readFrame(bufio.NewReader(bytes.NewReader(framed(`{"arrays":[["a","u32",3145729]]}`, uint64(len(body)), body))))
	if err != nil || !slices.Equal(view[uint32](f.arrays["a"]), want) {
		t.Errorf("the array changed, or %v", err)
	}
}

func TestPanicsBecomeErrors(t *testing.T) {
	crash := func(context.Context, *app.Session, string, param.Conversion, app.Observer) error {
		panic("out of order")
	}
	in, requests := io.Pipe()
	sent, out := io.Pipe()
	replies := bufio.NewReader(sent)
	defer requests.Close()
	go Serve(t.Context(), in, out, Config{Save: crash}) //nolint:errcheck // The replies tell.
	for _, step := range [][2]string{
		{"", `"protocol":1`},
		{`{"id":1,"op":"load","path":"../../testdata/path.txt"}`, `"edges"`},
		{`{"id":2,"op":"save","path":"never.csv"}`, `"kind":"internal"`},
	} {
		request, want := step[0], step[1]
		if request != "" {
			go requests.Write(framed(request, 0, "")) //nolint:errcheck // Likewise.
		}
		if f, err := readFrame(replies); err != nil || !bytes.Contains(f.header, []byte(want)) {
			t.Fatalf("got %s and %v, want %s", f.header, err, want)
		}
	}
}

func FuzzReadFrame(f *testing.F) {
	f.Add(framed(`{"id":1,"op":"info"}`, 0, ""))
	f.Add(framed(`{"arrays":[["a","u8",2],["a_ends","i64",1]]}`, 16, "ab\x00\x00\x00\x00\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00"))
	f.Add(framed(`{"arrays":[["a","i32",2]]}`, 8, "\x01\x00\x00\x00\x02\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, input []byte) {
		read, err := readFrame(bufio.NewReader(bytes.NewReader(input)))
		if err != nil {
			return
		}
		c := &Call{arrays: read.arrays}
		for name, a := range read.arrays {
			if len(c.Floats(name)) != int(a.count) || len(a.data) > len(input) {
				t.Errorf("%s has %d bytes for %d elements", name, len(a.data), a.count)
			}
			if nodes, err := c.Nodes(name, 3); err == nil && slices.ContainsFunc(nodes, func(u uint32) bool { return u >= 3 }) {
				t.Errorf("%v passed as nodes below 3", nodes)
			}
			if texts, err := c.Texts(name); err == nil && strings.Join(texts, "") != string(a.data) {
				t.Errorf("%q was split into %q", a.data, texts)
			}
		}
	})
}
