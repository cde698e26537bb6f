package wording

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Voice spells options for whoever asked: a program gives cut="natural" where the command line gives --cut natural.
// The nil Voice is that of the command line.
//
// A message is written once, as a format that names options by their flags. The voice spells those before the
// arguments go in, so a label or a path that looks like a flag is never touched.
type Voice struct {
	// Option spells a flag, given without its dashes, and the word of the format that follows it: its value, a verb such
	// as %d, the next word of the sentence, or "". It reports false for a flag that this front end lacks.
	Option func(name, next string) (spelled string, known bool)

	formats sync.Map // from a format as written to the same as spelled; a note may come with every query
}

type voiceKey struct{}

// WithVoice returns a context under which notes are spelled by v.
func WithVoice(ctx context.Context, v *Voice) context.Context {
	return context.WithValue(ctx, voiceKey{}, v)
}

// VoiceOf returns the voice of a context.
func VoiceOf(ctx context.Context) *Voice {
	v, _ := ctx.Value(voiceKey{}).(*Voice)
	return v
}

// A Text is a message, or a part of one, whose options have yet to be spelled.
type Text struct {
	format string
	args   []any
}

// Textf returns a Text. Of its arguments, only Texts, errors, Phrases and values of [Either] are spelled.
// They are formatted when the text is said, so they must not change meanwhile.
func Textf(format string, args ...any) Text {
	if false {
		_ = fmt.Sprintf(format, args...) // This makes vet check the callers.
	}
	return Text{format, args}
}

// String spells the text for the command line.
func (t Text) String() string { return (*Voice)(nil).Say(t) }

// IsZero reports whether there is no text.
func (t Text) IsZero() bool { return t.format == "" }

// IsLike reports whether two texts differ at most in their arguments.
func (t Text) IsLike(other Text) bool { return t.format == other.format }

// Join is strings.Join for texts.
func Join(texts []Text, separator string) (joined Text) {
	for i, text := range texts {
		if i > 0 {
			text = Textf("%v%s%v", joined, separator, text)
		}
		joined = text
	}
	return joined
}

// A Phrase is an argument that may name options. It is written in the source, and holds nothing from the input.
type Phrase string

// Spell says a phrase on its own.
func (v *Voice) Spell(p Phrase) string { return v.spell(string(p)) }

// Either is an argument for words that differ by more than their spelling. Both are formats with no verbs.
type Either struct{ Flags, Keywords string }

func (e Either) String() string { return e.Flags }

// TheFlag refers to an option that the sentence has named.
var TheFlag = Either{"the flag", "the option"}

// Sprintf is fmt.Sprintf in this voice.
func (v *Voice) Sprintf(format string, args ...any) string { return v.Say(Textf(format, args...)) }

// Say spells a text.
func (v *Voice) Say(t Text) string {
	if len(t.args) == 0 && !strings.Contains(t.format, "%") {
		return v.spell(t.format) // This spares a query's note an allocation.
	}
	if v == nil {
		return fmt.Sprintf(t.format, t.args...)
	}
	args := slices.Clone(t.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			args[i] = v.Say(arg)
		case Phrase:
			args[i] = v.Spell(arg)
		case Either:
			args[i] = v.spell(arg.Keywords)
		case error:
			args[i] = v.Error(arg)
		}
	}
	return fmt.Sprintf(v.spell(t.format), args...)
}

// SayAll spells each text.
func (v *Voice) SayAll(texts []Text) (said []string) {
	for _, text := range texts {
		said = append(said, v.Say(text))
	}
	return said
}

// flagInFormat matches a flag and the word after it, with what stands before the flag.
var flagInFormat = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(^|[\s(])--([a-z][a-z0-9-]*)(?: (%[\[\]\d.]*[a-z]|"[^"]*"|\w(?:[\w.+-]*\w)?))?`)
})

func (v *Voice) spell(format string) string {
	if v == nil || !strings.Contains(format, "--") {
		return format
	}
	if spelled, found := v.formats.Load(format); found {
		return spelled.(string)
	}
	spelled := flagInFormat().ReplaceAllStringFunc(format, func(mention string) string {
		parts := flagInFormat().FindStringSubmatch(mention)
		if option, known := v.Option(parts[2], parts[3]); known {
			return parts[1] + option
		}
		return mention
	})
	v.formats.Store(format, spelled)
	return spelled
}

// Errorf is fmt.Errorf for a message that names an option, or goes on after a cause that may.
func Errorf(format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	return &textError{err, err.Error(), Text{strings.ReplaceAll(format, "%w", "%v"), args}}
}

// Explain returns an error that wraps cause and has text for its whole message.
func Explain(cause error, text Text) error { return &textError{cause, text.String(), text} }

type textError struct {
	cause   error
	message string
	text    Text
}

func (e *textError) Error() string { return e.message }
func (e *textError) Unwrap() error { return e.cause }

// textOf gives the text of each type of error that has one. A method would be simpler, but some of the types are public.
var textOf = map[reflect.Type]func(any) Text{
	reflect.TypeFor[*textError](): func(err any) Text { return err.(*textError).text },
}

// Register tells [Voice.Error] the text of a type of error. Only an init function may call it.
func Register[E error](text func(E) Text) {
	textOf[reflect.TypeFor[E]()] = func(err any) Text { return text(err.(E)) }
}

// Hint returns the advice in a *graph.UnknownNodeError, such as `did you mean "a"?`, or "" for any other error.
// Package graph sets it, so as not to export a method.
var Hint func(err error) string

// Error spells the message of err. It looks through errors.Join, and through wrappers that add words only before their
// cause, such as a file and a line. Any other wrapper must come from [Errorf].
func (v *Voice) Error(err error) string {
	if v == nil {
		return err.Error()
	}
	if text, found := textOf[reflect.TypeOf(err)]; found {
		return v.Say(text(err))
	}
	own, spelled := err.Error(), ""
	for _, cause := range slices.Backward(causesOf(err)) {
		if before, found := strings.CutSuffix(own, cause.Error()); found {
			own = strings.TrimSuffix(before, "\n")
			spelled = before[len(own):] + v.Error(cause) + spelled
		}
	}
	return own + spelled
}

func causesOf(err error) []error {
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		return several.Unwrap()
	}
	if cause := errors.Unwrap(err); cause != nil {
		return []error{cause}
	}
	return nil
}
