package triples

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// TurtleRemedy says how to get N-Triples from the other forms of RDF.
const TurtleRemedy = "convert it to N-Triples, as with: rapper -i turtle -o ntriples FILE"

var nTriples = intake.Format{
	Name: "ntriples", Title: "N-Triples", Extensions: []string{".nt", ".nq", ".ntriples", ".nquads"},
	Recognise: recogniseNTriples, Read: readNTriples,
}

// A statement holds the ends of a triple or a quad, with their escapes. The object is nil if it is a literal.
type statement struct{ subject, object []byte }

func recogniseNTriples(start []byte, _ bool) intake.Likeness {
	for line := range bytes.Lines(start) {
		if line = textio.Trim(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		if _, err := parseStatement(line); err == nil {
			return intake.Certain
		}
		if line[0] != '<' && line[0] != '_' {
			return intake.Unlike
		}
		break
	}
	return intake.Possible
}

func readNTriples(in *intake.Input) error {
	var literals intake.Sightings
	err := eachLine(in, func(line int, text []byte) error {
		text = textio.Trim(text)
		if text[0] == '#' {
			return nil
		}
		s, err := parseStatement(text)
		if err != nil {
			return err
		}
		u, err := addResource(in, s.subject)
		if err != nil {
			return err
		}
		if s.object == nil {
			literals.See(line)
			return nil
		}
		v, err := addResource(in, s.object)
		if err != nil {
			return err
		}
		return in.Edge(u, v, nil, line)
	})
	switch {
	case err != nil:
		return err
	case in.Result.Records == 0:
		return fault.Errorf(fault.ErrNoEdges, "no triple has an IRI or a blank node as its object, so there are no edges; export the triples that link resources")
	case literals.Count > 0:
		in.Notef("Made no edge of %s whose object is a literal.", literals.Of("triple"))
	}
	return nil
}

func addResource(in *intake.Input, escaped []byte) (uint32, error) {
	label, err := unescape(escaped)
	if err != nil {
		return 0, err
	}
	if err := checkLength(label); err != nil {
		return 0, err
	}
	return in.Builder.Node(label), nil
}

func parseStatement(text []byte) (s statement, err error) {
	if s.subject, text = cutResource(text); s.subject == nil {
		return s, unexpected(text, "an <IRI> or a _:blank node")
	}
	predicate, text := cutIRI(text)
	if predicate == nil {
		return s, unexpected(text, "the <IRI> of a predicate")
	}
	if rest, isLiteral := skipLiteral(text); isLiteral {
		text = rest
	} else if s.object, text = cutResource(text); s.object == nil {
		return s, unexpected(text, `an <IRI>, a _:blank node or a "literal"`)
	}
	_, text = cutResource(text) // the graph of a quad
	rest, ended := bytes.CutPrefix(text, []byte("."))
	if !ended {
		return s, unexpected(text, "a full stop")
	}
	if rest = skipBlanks(rest); len(rest) > 0 && rest[0] != '#' {
		return s, unexpected(rest, "the end of the line")
	}
	return s, nil
}

func unexpected(found []byte, want string) error {
	if len(found) == 0 {
		return fmt.Errorf("the line ends where N-Triples needs %s; get a whole copy if the file was cut short, or if it is Turtle, %s", want, TurtleRemedy)
	}
	return fmt.Errorf("found %s where N-Triples needs %s; mend the line, or if the file is Turtle, %s", wording.Excerpt(found), want, TurtleRemedy)
}

func skipBlanks(text []byte) []byte { return bytes.TrimLeft(text, " \t") }

// cutIRI returns the IRI that starts text, without its brackets, and what follows it; or else nil and text.
func cutIRI(text []byte) (iri, rest []byte) {
	end := bytes.IndexByte(text, '>')
	if end < 2 || text[0] != '<' || bytes.IndexByte(text[1:end], '<') >= 0 {
		return nil, text
	}
	return text[1:end], skipBlanks(text[end+1:])
}

// cutResource is cutIRI for a blank node too, which keeps its "_:".
func cutResource(text []byte) (resource, rest []byte) {
	if !bytes.HasPrefix(text, []byte("_:")) {
		return cutIRI(text)
	}
	resource = text
	if end := bytes.IndexAny(text, " \t<\"#,;"); end >= 0 {
		resource = text[:end]
	}
	if resource = bytes.TrimRight(resource, "."); len(resource) == len("_:") {
		return nil, text
	}
	return resource, skipBlanks(text[len(resource):])
}

// skipLiteral returns what follows a string and its language or type, if text starts with one.
func skipLiteral(text []byte) (rest []byte, found bool) {
	if !bytes.HasPrefix(text, []byte(`"`)) {
		return nil, false
	}
	end := 1
	for ; end < len(text) && text[end] != '"'; end++ {
		if text[end] == '\\' {
			end++
		}
	}
	if end >= len(text) {
		return nil, false
	}
	rest = skipBlanks(text[end+1:])
	if typed, ok := bytes.CutPrefix(rest, []byte("^^")); ok {
		datatype, after := cutIRI(skipBlanks(typed))
		return after, datatype != nil
	}
	if language, ok := bytes.CutPrefix(rest, []byte("@")); ok {
		return skipBlanks(bytes.TrimLeftFunc(language, isLanguageRune)), true
	}
	return rest, true
}

func isLanguageRune(r rune) bool {
	return r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// unescape replaces \uXXXX and \UXXXXXXXX. Some writers spell a character as a pair of surrogates.
func unescape(text []byte) ([]byte, error) {
	var plain []byte
	for rest := text; ; {
		i := bytes.IndexByte(rest, '\\')
		if i < 0 && plain == nil {
			return text, nil
		}
		if i < 0 {
			return append(plain, rest...), nil
		}
		r, after := cutEscape(rest[i:])
		if utf16.IsSurrogate(r) {
			var low rune
			low, after = cutEscape(after)
			if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
				r = noRune
			}
		}
		if !utf8.ValidRune(r) {
			return nil, errors.New("the IRI " + wording.Excerpt(text) + ` has a bad escape; write a character as \u00E9, and a backslash as %5C`)
		}
		plain = utf8.AppendRune(append(plain, rest[:i]...), r)
		rest = after
	}
}

const noRune = -1

func cutEscape(text []byte) (r rune, rest []byte) {
	var end int
	switch {
	case bytes.HasPrefix(text, []byte(`\u`)):
		end = len(`\uXXXX`)
	case bytes.HasPrefix(text, []byte(`\U`)):
		end = len(`\UXXXXXXXX`)
	}
	if end == 0 || end > len(text) {
		return noRune, nil
	}
	code, err := strconv.ParseUint(string(text[2:end]), 16, 31)
	if err != nil {
		return noRune, nil
	}
	return rune(code), text[end:]
}
