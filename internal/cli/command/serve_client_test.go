package command

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/stdio"
)

// The client here is written from docs/maintainers/protocol.md, and shares no code with the server.

type object = map[string]any

type namedArray struct {
	name   string
	values any
}

type reply struct {
	header object
	arrays map[string][]byte
}

type client struct {
	testing.TB
	to     io.WriteCloser
	from   *bufio.Reader
	lastID int
	ended  chan error
}

func quietProcess() *process { return &process{console: console.New(io.Discard)} }

func newClient(t testing.TB) *client {
	in, to := io.Pipe()
	from, out := io.Pipe()
	c := &client{TB: t, to: to, from: bufio.NewReader(from), ended: make(chan error, 1)}
	go func() {
		c.ended <- stdio.Serve(t.Context(), in, out, stdio.Config{Version: "test", Save: quietProcess().save})
		out.Close()
	}()
	t.Cleanup(func() { to.Close(); from.Close() })
	if greeting := c.receive().header; greeting["protocol"] != 1.0 || greeting["version"] != "test" {
		t.Fatalf("the greeting is %v", greeting)
	}
	return c
}

func (c *client) send(header object, arrays ...namedArray) {
	var body []byte
	var listed [][]any
	for _, a := range arrays {
		data, _ := binary.Append(nil, binary.LittleEndian, a.values)
		kind, width := "u8", 1
		switch a.values.(type) {
		case []int32:
			kind, width = "i32", 4
		case []uint32:
			kind, width = "u32", 4
		case []float32:
			kind, width = "f32", 4
		case []int64:
			kind, width = "i64", 8
		case []float64:
			kind, width = "f64", 8
		}
		listed = append(listed, []any{a.name, kind, len(data) / width})
		body = append(append(body, data...), make([]byte, -len(data)&7)...)
	}
	header["arrays"] = listed
	text, _ := json.Marshal(header)
	frame := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint32(nil, uint32(len(text))), uint64(len(body)))
	if _, err := c.to.Write(append(append(frame, text...), body...)); err != nil {
		c.Fatal(err)
	}
}

func (c *client) read(size uint64) []byte {
	data := make([]byte, size)
	if _, err := io.ReadFull(c.from, data); err != nil {
		c.Fatal(err)
	}
	return data
}

func (c *client) receive() reply {
	prefix := c.read(12)
	r := reply{arrays: map[string][]byte{}}
	if err := json.Unmarshal(c.read(uint64(binary.LittleEndian.Uint32(prefix))), &r.header); err != nil {
		c.Fatal(err)
	}
	body := c.read(binary.LittleEndian.Uint64(prefix[4:]))
	listed, _ := r.header["arrays"].([]any)
	for _, entry := range listed {
		a := entry.([]any)
		size := int(a[2].(float64)) * map[any]int{"u8": 1, "u32": 4, "i64": 8, "f64": 8}[a[1]]
		r.arrays[a[0].(string)], body = body[:size], body[(size+7)&^7:]
	}
	if len(body) > 0 {
		c.Fatalf("%d bytes belong to no array", len(body))
	}
	return r
}

// try sends a request, given as the JSON of its fields, and returns the next frame.
func (c *client) try(op, fields string, arrays ...namedArray) reply {
	c.Helper()
	var header object
	if err := json.Unmarshal([]byte("{"+fields+"}"), &header); err != nil {
		c.Fatal(err)
	}
	c.lastID++
	header["id"], header["op"] = c.lastID, op
	c.send(header, arrays...)
	return c.receive()
}

func (c *client) ask(op, fields string, arrays ...namedArray) reply {
	c.Helper()
	r := c.try(op, fields, arrays...)
	if r.header["error"] != nil || r.header["id"] != float64(c.lastID) {
		c.Fatalf("%s {%s} got %v", op, fields, r.header)
	}
	return r
}

// rest returns a stream from the chunk that was received last.
func (c *client) rest(last reply) []reply {
	chunks := []reply{last}
	for last.header["more"] == true {
		c.send(object{"id": last.header["id"], "op": "next"})
		last = c.receive()
		chunks = append(chunks, last)
	}
	return chunks
}

func arrayIn[T uint32 | int64 | float64](name string, chunks ...reply) (all []T) {
	for _, r := range chunks {
		values := make([]T, len(r.arrays[name])/binary.Size(T(0)))
		_, _ = binary.Decode(r.arrays[name], binary.LittleEndian, values)
		all = append(all, values...)
	}
	return all
}

func listIn(key string, chunks ...reply) (all []object) {
	for _, r := range chunks {
		for _, entry := range r.header[key].([]any) {
			all = append(all, entry.(object))
		}
	}
	return all
}

func textList(name string, texts ...string) []namedArray {
	var ends []int64
	for i := range texts {
		ends = append(ends, int64(len(strings.Join(texts[:i+1], ""))))
	}
	return []namedArray{{name, []byte(strings.Join(texts, ""))}, {name + "_ends", ends}}
}

func (c *client) labels(nodes []uint32) []any {
	r := c.ask("labels", "", namedArray{"nodes", nodes})
	labels, start := []any{}, int64(0)
	for _, end := range arrayIn[int64]("labels_ends", r) {
		labels, start = append(labels, string(r.arrays["labels"][start:end])), end
	}
	return labels
}

func pathField(path string) string {
	quoted, _ := json.Marshal(path)
	return `"path":` + string(quoted)
}

func fileWith(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// printed runs a command, and returns the JSON values that it writes in the given format.
func printed(t *testing.T, format, line string, paths ...string) (values []object) {
	t.Helper()
	output := filepath.Join(t.TempDir(), "out."+format)
	args := append(append(strings.Fields(line), paths...), "-o", output)
	err := quietProcess().run(t.Context(), "test", args)
	text, readErr := os.ReadFile(output)
	if readErr != nil {
		t.Fatal(args, err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(text)); decoder.More(); {
		var value object
		if err := decoder.Decode(&value); err != nil {
			t.Fatal(err)
		}
		values = append(values, value)
	}
	return values
}
