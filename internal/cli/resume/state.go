package resume

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"
)

const (
	magic = "seedcut resume state "
	// version is that of the format in docs/maintainers/stored-formats.md.
	version = 1
)

// Fact is something that the output depends on, named as the user knows it.
type Fact struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// GraphFact names the fingerprint of the graph.
const GraphFact = "the graph"

// Progress is how far a job has come.
type Progress struct {
	// Queries counts those whose records are written, and Digest sums up their seeds.
	Queries int64  `json:"queries"`
	Digest  uint64 `json:"digest,string"`
	// Failed counts those with an error row.
	Failed     int64  `json:"failed,omitempty"`
	FirstError string `json:"first_error,omitempty"`
	// Finished says that the output is whole.
	Finished bool `json:"finished,omitempty"`
}

// checkpoint ties progress to the first bytes of the output.
type checkpoint struct {
	Progress
	Bytes    int64  `json:"bytes"`
	Checksum uint64 `json:"checksum,string"`
	// end is where its line ends in the state.
	end int64
}

// state is the sound lines of a state file. It has no checkpoints unless it has its facts.
type state struct {
	facts       []Fact
	checkpoints []checkpoint
}

func encodeLine[T []Fact | checkpoint](value T) ([]byte, error) {
	text, err := json.Marshal(value)
	return fmt.Appendf(nil, "%016x %s\n", xxhash.Sum64(text), text), err
}

// decodeLine reports whether line is whole and unchanged.
func decodeLine[T []Fact | checkpoint](line []byte, into *T) bool {
	sum, text, _ := bytes.Cut(line, []byte(" "))
	text, whole := bytes.CutSuffix(text, []byte("\n"))
	return whole && string(sum) == fmt.Sprintf("%016x", xxhash.Sum64(text)) && json.Unmarshal(text, into) == nil
}

// readState stops at the first line that is cut or damaged.
func readState(r io.Reader) (s state, err error) {
	lines, end := bufio.NewReader(r), int64(0)
	next := func() []byte {
		line, readErr := lines.ReadBytes('\n')
		if readErr != nil && !errors.Is(readErr, io.EOF) {
			err = readErr
		}
		end += int64(len(line))
		return line
	}
	number, ours := strings.CutPrefix(string(next()), magic)
	number, whole := strings.CutSuffix(number, "\n")
	found, numberErr := strconv.Atoi(number)
	if !ours || !whole || numberErr != nil {
		return state{}, err
	}
	if found != version {
		return state{}, fmt.Errorf("it has version %d, and this seedcut knows version %d; carry on with the seedcut that began the job", found, version)
	}
	if !decodeLine(next(), &s.facts) {
		return state{}, err
	}
	for {
		var c checkpoint
		if !decodeLine(next(), &c) {
			return s, err
		}
		c.end = end
		s.checkpoints = append(s.checkpoints, c)
	}
}

// Unknown is the value of a fact that cannot be told in advance. It matches any.
const Unknown = "?"

// changes words the facts that differ. One that is not listed has the empty value.
func changes(before, now []Fact) (changed []string) {
	value := func(facts []Fact, name string) string {
		for _, f := range facts {
			if f.Name == name {
				return f.Value
			}
		}
		return ""
	}
	seen := map[string]bool{}
	for _, f := range slices.Concat(before, now) {
		was, is := value(before, f.Name), value(now, f.Name)
		if !seen[f.Name] && was != is && was != Unknown && is != Unknown {
			changed = append(changed, describeChange(f.Name, was, is))
		}
		seen[f.Name] = true
	}
	return changed
}

func describeChange(name, was, is string) string {
	switch {
	case !strings.HasPrefix(name, "--"):
		return name + " has changed"
	case was == "":
		return "it was begun without " + name
	case was == "true":
		return "it was begun with " + name
	case is == "":
		return "it was begun with " + name + " " + was
	}
	return "it was begun with " + name + " " + was + ", not " + is
}
