package wording_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/internal/wording"
)

// bracketed knows every flag but --other, and shows which word it was given with each.
func bracketed() *wording.Voice {
	return &wording.Voice{Option: func(name, next string) (string, bool) {
		return "[" + strings.TrimSpace(name+" "+next) + "]", name != "other"
	}}
}

func TestVoiceSpellsFormatsAndLeavesInputAlone(t *testing.T) {
	advice := wording.Textf("--size %d", 3)
	for _, c := range []struct {
		text          wording.Text
		flags, spoken string
	}{
		{wording.Textf("give --cut min."), "give --cut min.", "give [cut min]."},
		{wording.Textf("100%% (--cut) --other x"), "100% (--cut) --other x", "100% ([cut]) --other x"},
		{wording.Textf("no node %s; see --cut", "--cut min"), "no node --cut min; see --cut", "no node --cut min; see [cut]"},
		{wording.Textf("%v", errors.New("open --cut")), "open --cut", "open --cut"},
		{wording.Textf("try %v", advice), "try --size 3", "try [size 3]"},
		{wording.Textf("try %s", wording.Phrase("--cut")), "try --cut", "try [cut]"},
		{wording.Textf("drop %v", wording.TheFlag), "drop the flag", "drop the option"},
		{wording.Join([]wording.Text{advice, advice}, ", "), "--size 3, --size 3", "[size 3], [size 3]"},
	} {
		if flags, spoken := c.text.String(), bracketed().Say(c.text); flags != c.flags || spoken != c.spoken {
			t.Errorf("got %q and %q, want %q and %q", flags, spoken, c.flags, c.spoken)
		}
	}
}

func TestVoiceSpellsWrappedErrors(t *testing.T) {
	cause := wording.Errorf("raise --size")
	for want, err := range map[string]error{
		"open --size 3: raise [size]":       &fs.PathError{Op: "open", Path: "--size 3", Err: cause},
		"raise --size: raise [size]":        fmt.Errorf("%s: %w", "raise --size", cause),
		"raise [size], or [cut]":            wording.Errorf("%w, or --cut", cause),
		"raise [size]\n--cut\nraise [size]": errors.Join(cause, errors.New("--cut"), cause),
		"see [cut]":                         wording.Explain(cause, wording.Textf("see --cut")),
	} {
		if got := bracketed().Error(err); got != want || !errors.Is(err, cause) {
			t.Errorf("got %q, want %q and its cause", got, want)
		}
		if got := wording.VoiceOf(t.Context()).Error(err); got != err.Error() {
			t.Errorf("with no voice got %q, want %q", got, err)
		}
	}
}
