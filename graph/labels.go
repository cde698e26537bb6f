package graph

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Label returns the label of u, as it was first spelled.
func (g *Graph) Label(u Node) string { return string(csr.Of(g).Labels.Bytes(u)) }

// Lookup returns the node whose label equals the given one in Unicode NFC. Failing that, an integer such as 3 and
// numpy.savetxt's spelling of it, 3.000000000000000000e+00, find each other. Failing that too, it returns the node
// that has this name in the graph's [NodeTable], if only one has. If none has, it takes the text for a bare id: 7 finds
// account:7 if no other type has a 7, or if that is the type of [Graph.WithPreferredType].
func (g *Graph) Lookup(label string) (Node, bool) {
	if u, found := g.lookupLabel(label); found {
		return u, true
	}
	if meant := g.meantBy(label); len(meant) == 1 {
		return meant[0], true
	}
	return 0, false
}

// meantBy returns the nodes that a text which is no label may stand for.
func (g *Graph) meantBy(text string) []Node {
	if named := csr.Of(g).Table.Named(text); named != nil {
		return named
	}
	return g.withBareID(text)
}

func (g *Graph) lookupLabel(label string) (Node, bool) { return g.lookupSpellings("", label) }

func (g *Graph) lookupSpellings(prefix, id string) (Node, bool) {
	labels := &csr.Of(g).Labels
	if u, found := labels.Lookup([]byte(prefix + id)); found {
		return u, true
	}
	if other, ok := otherSpelling(id); ok {
		return labels.Lookup([]byte(prefix + other))
	}
	return 0, false
}

// Resolve is Lookup with an *[UnknownNodeError] for a label that the graph lacks. Its search for similar labels
// reads them all, so use Lookup where many may be unknown.
func (g *Graph) Resolve(label string) (_ Node, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	if u, found := g.Lookup(label); found {
		return u, nil
	}
	return 0, g.unknown(label)
}

// IsAmbiguous reports whether text is no label, and the name or the bare id of several nodes. [Graph.Resolve] lists them.
func (g *Graph) IsAmbiguous(text string) bool {
	if len(g.meantBy(text)) < 2 {
		return false
	}
	_, isLabel := g.lookupLabel(text)
	return !isLabel
}

// UnknownNodeError reports a label that no node has.
type UnknownNodeError struct {
	Label string
	// Near holds up to three similar labels or names, the closest first.
	Near []string
	// Candidates holds the labels of the nodes that share Label as their name or their bare id, if several do.
	Candidates []string
	// isBareID says that the candidates are of different types.
	isBareID bool
	// example is some label of the graph, to show what they look like.
	example string
}

func (e *UnknownNodeError) Error() string {
	if e.isBareID {
		return fmt.Sprintf("%d types of node have the id %q; %s", len(e.Candidates), e.Label, e.hint())
	}
	if n := len(e.Candidates); n > 0 {
		return fmt.Sprintf("%d nodes are named %q; %s", n, e.Label, e.hint())
	}
	return fmt.Sprintf("the graph has no node %q; %s", e.Label, e.hint())
}

func init() {
	wording.Hint = func(err error) string {
		if unknown, ok := errors.AsType[*UnknownNodeError](err); ok {
			return unknown.hint()
		}
		return ""
	}
}

func (e *UnknownNodeError) hint() string {
	if n := len(e.Candidates); n > 0 {
		listed := quoteAll(e.Candidates[:min(n, maxCandidates)], ", ")
		if n > maxCandidates {
			listed += fmt.Sprintf(" and %d more, which 'seedcut nodes --match' lists", n-maxCandidates)
		}
		return "give one by its label: " + listed
	}
	if len(e.Near) == 0 {
		return fmt.Sprintf("its labels look like %q", e.example)
	}
	switch near := e.Near[0]; {
	case strings.EqualFold(near, e.Label):
		return fmt.Sprintf("it has %q, in another case, and labels must match exactly", near)
	case near == asInteger(e.Label):
		return fmt.Sprintf("it has %q, the same number written another way, and labels are text that must match exactly", near)
	}
	return fmt.Sprintf("did you mean %s?", quoteAll(e.Near, " or "))
}

func quoteAll(texts []string, between string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return strings.Join(quoted, between)
}

const (
	maxSuggestions = 3
	maxCandidates  = 10
	// Edit distance is quadratic in the length.
	maxComparedLength = 100
)

func (g *Graph) unknown(label string) *UnknownNodeError {
	err := &UnknownNodeError{Label: label}
	if g.NumNodes() == 0 {
		return err
	}
	err.example = g.Label(0)
	for _, u := range g.meantBy(label) {
		err.Candidates = append(err.Candidates, g.Label(u))
	}
	if err.Candidates != nil {
		err.isBareID = csr.Of(g).Table.Named(label) == nil
		return err
	}
	lower := strings.ToLower(label)
	_, firstRune := utf8.DecodeRuneInString(lower)
	capitalized := strings.ToUpper(lower[:firstRune]) + lower[firstRune:]
	for _, spelling := range []string{asInteger(label), lower, strings.ToUpper(label), capitalized, strings.TrimSpace(label)} {
		if u, found := g.lookupLabel(spelling); found && spelling != "" {
			err.Near = []string{g.Label(u)}
			return err
		}
		if g.meantBy(spelling) != nil {
			err.Near = []string{spelling}
			return err
		}
	}
	if label != "" && len(label) <= maxComparedLength {
		err.Near = g.nearLabels(lower)
	}
	return err
}

// asInteger respells 17.0, 017 or 1.7e1 as 17. It returns "" for anything that is not a whole number.
func asInteger(label string) string {
	number, err := strconv.ParseFloat(strings.Replace(label, ",", ".", 1), 64)
	if err != nil || number != float64(int64(number)) {
		return ""
	}
	return strconv.FormatInt(int64(number), 10)
}

// suggestion is a label or a name, with how well it fits what was typed.
type suggestion struct {
	text string
	// distance counts typing errors, unless it is one of the two below.
	distance int
	// degree is set only if the text contains what was typed.
	degree float64
}

const sameButForCase, containing = -1, 0

func (s suggestion) compare(other suggestion) int {
	return cmp.Or(cmp.Compare(s.distance, other.distance), cmp.Compare(other.degree, s.degree))
}

// nearLabels finds labels and names that contain the lower-case text, the best connected first, and then those within a few
// typing errors of it.
func (g *Graph) nearLabels(text string) []string {
	tolerance := min(1+utf8.RuneCountInString(text)/5, 3)
	wanted, wantedLetters := []byte(text), letterSet([]byte(text))
	// That one number holds the digits of another says nothing.
	mayBePart := len(wanted) >= 3 && asInteger(text) == ""
	var best []suggestion
	var lower []byte
	consider := func(u Node, spelled []byte) {
		lower = appendLower(lower[:0], spelled)
		s := suggestion{distance: tolerance + 1}
		switch {
		case bytes.Equal(lower, wanted):
			s.distance = sameButForCase
		case mayBePart && bytes.Contains(lower, wanted):
			s.distance, s.degree = containing, g.Degree(u)
		case mayBeWithin(tolerance, len(lower)-len(wanted), wantedLetters, letterSet(lower)):
			s.distance = levenshtein.ComputeDistance(text, string(lower))
		}
		if s.distance > tolerance && (len(wanted) < 3 || mayBePart || !bytes.Contains(lower, wanted)) {
			return
		}
		s.text = string(spelled)
		if !slices.ContainsFunc(best, func(other suggestion) bool { return other.text == s.text }) {
			best = append(best, s)
			slices.SortStableFunc(best, suggestion.compare)
			best = best[:min(len(best), maxSuggestions)]
		}
	}
	var name []byte
	for u := range Node(csr.Of(g).SearchedNodes()) {
		consider(u, csr.Of(g).Labels.Bytes(u))
		if g.HasNames() {
			name = append(name[:0], g.Name(u)...)
			consider(u, name)
		}
	}
	var texts []string
	for _, s := range best {
		texts = append(texts, s.text)
	}
	return texts
}

func appendLower(dst, label []byte) []byte {
	for i, c := range label {
		if c >= utf8.RuneSelf {
			return append(dst, bytes.ToLower(label[i:])...)
		}
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		dst = append(dst, c)
	}
	return dst
}

func letterSet(label []byte) (set uint64) {
	for _, c := range label {
		if c < utf8.RuneSelf {
			set |= 1 << (c % 64)
		}
	}
	return set
}

// mayBeWithin rules out most labels without an edit distance: one edit adds at most one letter and removes one.
func mayBeWithin(edits, extraBytes int, a, b uint64) bool {
	return max(extraBytes, -extraBytes) <= 2*edits && max(bits.OnesCount64(a&^b), bits.OnesCount64(b&^a)) <= edits
}
