package graphio

import (
	"context"
	"os"

	"github.com/seedcut/seedcut/internal/read/detect"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// workbookFormat is read as a table, whose text the source makes from a sheet.
const workbookFormat = "xlsx"

// openFile heeds ctx, since opening a named pipe waits for its writer.
func openFile(ctx context.Context, path string) (*os.File, error) {
	return textio.Interruptible(ctx, func() (*os.File, error) { return os.Open(path) })
}

func chooseText(src *textio.Source, encoding, sheet, separator string) error {
	if err := src.Choose(textio.Choices{Encoding: encoding, Sheet: sheet}); err != nil {
		return err
	}
	if src.Sheet != "" && separator != "" {
		return option.Errorf[Options]("Separator", "--separator does not apply to a workbook; leave it out")
	}
	return nil
}

// parse feeds the input to its builder, under the options that say how bytes become text.
func parse(in *intake.Input, opts Options) error {
	src := in.Source
	src.WantGraph()
	if err := chooseText(src, opts.Encoding, opts.Sheet, opts.Separator); err != nil {
		return err
	}
	if opts.Format == workbookFormat {
		if in.Options.Format = ""; src.Sheet == "" {
			return option.Errorf[Options]("Format", "the file is not an .xlsx workbook; leave --input-format out")
		}
	}
	if err := detect.ReadGraph(in); err != nil {
		return src.Blame(err)
	}
	if err := src.Finish(); err != nil {
		return err
	}
	if src.Sheet != "" && in.Result.Records+in.Result.Filtered.Dropped == 0 && in.Parts == nil {
		return src.Blame(errNoRecords(in.Subject))
	}
	return nil
}

// recordInput takes the notes, and what is known of the bytes if there were any.
func (r *Report) recordInput(in *intake.Input) {
	var sourceNotes []wording.Text
	if src := in.Source; src != nil {
		sourceNotes = src.Notes()
		r.Compression, r.Encoding, r.Sheet = src.Compression, src.Encoding(), src.Sheet
	}
	if r.Sheet != "" {
		r.Format, r.Separator = workbookFormat, ""
	}
	r.Notes = append(in.Voice.SayAll(sourceNotes), in.Result.Notes...)
	if in.Voice != nil {
		var commandLine *wording.Voice
		r.flagNotes = append(commandLine.SayAll(sourceNotes), in.Result.FlagNotes...)
	}
}
