package fault

import (
	"errors"

	"github.com/seedcut/seedcut/internal/wording"
)

// The kinds that [Errorf] can give an error. Package graph says what each means.
var (
	ErrLimit   = errors.New("a limit was reached")
	ErrNoEdges = errors.New("the graph has no edges")
)

// Errorf is [wording.Errorf] for an error that errors.Is also matches to kind. The text of kind is not shown.
func Errorf(kind error, format string, args ...any) error {
	return &kindedError{kind, wording.Errorf(format, args...)}
}

type kindedError struct{ kind, cause error }

func (e *kindedError) Error() string   { return e.cause.Error() }
func (e *kindedError) Unwrap() []error { return []error{e.kind, e.cause} }

// OptionError reports an option whose value is out of range, or does not go with the others or with the input.
type OptionError struct {
	// Field is the option's name in its Go struct, such as "MaxSize".
	Field string
	// Flag is its name on the command line, such as "--max-size".
	Flag string
	// Message gives the cause and the remedy.
	Message string

	text *wording.Text // a pointer, so that the struct stays comparable
}

// NewOptionError returns an error whose message a [wording.Voice] can spell.
func NewOptionError(field, flag string, text wording.Text) error {
	return &OptionError{Field: field, Flag: flag, Message: text.String(), text: &text}
}

func init() {
	wording.Register(func(e *OptionError) wording.Text {
		if e.text == nil {
			return wording.Textf("%s", e.Message)
		}
		return *e.text
	})
}

func (e *OptionError) Error() string { return e.Message }
