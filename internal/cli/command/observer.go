package command

import (
	"fmt"
	"time"

	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/wording"
)

// observer tells the user of a command what the application has to say.
type observer struct {
	console *console.Console
	asked   *flags.Output
	// remarks wait until the results are out, so that those do not scroll them away.
	remarks []string
}

func (o *observer) Note(texts ...string) {
	if o.asked.Quiet {
		return
	}
	for _, text := range texts {
		o.console.Say("note: " + wording.Sentence(text))
	}
}

func (o *observer) Remark(texts ...string) { o.remarks = append(o.remarks, texts...) }

func (o *observer) ShowsProgress() bool { return o.console.Animated && !o.asked.Quiet }

func (o *observer) Track(title string) (set func(done, total int64), stop func()) {
	if !o.ShowsProgress() {
		return func(_, _ int64) {}, func() {}
	}
	return o.console.Track(title)
}

func (o *observer) Stat(start time.Time, format string, args ...any) {
	if o.asked.Stats {
		o.console.Say(fmt.Sprintf("stats: %s in %v", fmt.Sprintf(format, args...), time.Since(start).Round(time.Microsecond)))
	}
}
