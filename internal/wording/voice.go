package wording

import (
	"context"
	"errors"
	"fmt"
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

// Textf returns a Text. Its arguments may be other Texts, errors and values of [Either].
func Textf(format string, args ...any) Text {
	if false {
		_ = fmt.Sprintf(format, args...) // This makes vet check the callers.
	}
	return Text{format, args}
}

// String spells the text for the command line.
func (t Text) String() string { return (*Voice)(nil).Say(t) }

// Either is an argument for words that differ by more than their spelling. Both are formats with no verbs.
type Either struct{ Flags, Keywords string }

func (e Either) String() string { return e.Flags }

// Sprintf is fmt.Sprintf in this voice.
func (v *Voice) Sprintf(format string, args ...any) string { return v.Say(Textf(format, args...)) }

// Say spells a text.
func (v *Voice) Say(t Text) string {
	if v == nil {
		return fmt.Sprintf(t.format, t.args...)
	}
	args := slices.Clone(t.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			args[i] = v.Say(arg)
		case Either:
			args[i] = v.spell(arg.Keywords)
		case error:
			args[i] = v.Error(arg)
		}
	}
	return fmt.Sprintf(v.spell(t.format), args...)
}

// flagInFormat matches a flag and the word after it, with what stands before the flag.
var flagInFormat = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(^|[\s(])--([a-z][a-z0-9-]*)(?: (%[\[\]\d.]*[a-z]|"[^"]*"|\w(?:[\w.+-]*\w)?))?`)
})

func (v *Voice) spell(format string) string {
	if !strings.Contains(format, "--") {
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

// Errorf is fmt.Errorf for a message that names an option, or wraps one that may.
func Errorf(format string, args ...any) error {
	return &textError{fmt.Errorf(format, args...), Text{strings.ReplaceAll(format, "%w", "%v"), args}}
}

type textError struct {
	error
	text Text
}

func (e *textError) Unwrap() error { return e.error }

// Error spells the message of err. It looks through wrappers that add no words. Those that do must come from [Errorf].
func (v *Voice) Error(err error) string {
	if inner, found := errors.AsType[*textError](err); v != nil && found && inner.Error() == err.Error() {
		return v.Say(inner.text)
	}
	return err.Error()
}
