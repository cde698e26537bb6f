package graphio

import (
	"errors"

	"github.com/seedcut/seedcut/internal/formats"
	"github.com/seedcut/seedcut/internal/intake"
	"github.com/seedcut/seedcut/internal/textio"
)

// workbookFormat is read as a table, whose text the source makes from a sheet.
const workbookFormat = "xlsx"

// parse feeds the input to its builder, under the options that say how bytes become text.
func parse(in *intake.Input, opts Options) error {
	src := in.Source
	if err := src.Choose(textio.Choices{Encoding: opts.Encoding, Sheet: opts.Sheet}); err != nil {
		return err
	}
	if opts.Format == workbookFormat {
		if in.Options.Format = ""; src.Sheet == "" {
			return errors.New("the file is not an .xlsx workbook; leave --input-format out")
		}
	}
	if src.Sheet != "" && opts.Separator != "" {
		return errors.New("--separator does not apply to a workbook; leave it out")
	}
	if err := formats.ReadGraph(in); err != nil {
		return err
	}
	return src.Finish()
}

func (r *Report) describeSource(src *textio.Source) {
	r.Encoding, r.Sheet, r.Notes = src.Encoding(), src.Sheet, append(src.Notes(), r.Notes...)
	if src.Sheet != "" {
		r.Format, r.Separator = workbookFormat, ""
	}
}
