// Package xlsx streams one sheet of an Office Open XML workbook as tab-separated text, one line a row.
package xlsx

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// workbook holds what all sheets share.
type workbook struct {
	ctx      context.Context
	archive  *zip.Reader
	main     string // the part that lists the sheets
	tabs     []tab
	strings  []string
	isDate   []bool // by style
	from1904 bool
}

type tab struct {
	name, part string
	hidden     bool
}

// options names the argument of [Open] in errors.
type options struct {
	Sheet string `option:"sheet"`
}

// Open starts to read the sheet with the given name, or number from 1. With no name it takes the only sheet that holds
// anything, or one whose name speaks of edges, or else the first; a hidden one only if all that are shown are empty.
func Open(ctx context.Context, archive *zip.Reader, name string) (*Sheet, error) {
	b := &workbook{ctx: ctx, archive: archive, main: findMainPart(ctx, archive)}
	if err := b.readShared(); err != nil {
		return nil, err
	}
	if name == "" {
		return b.guessSheet()
	}
	i := slices.IndexFunc(b.tabs, func(t tab) bool { return strings.EqualFold(t.name, name) })
	if number, err := strconv.Atoi(name); i < 0 && err == nil && number <= len(b.tabs) {
		i = max(number, 0) - 1
	}
	if i < 0 {
		return nil, option.Errorf[options]("Sheet", "the workbook has no sheet %q; --sheet takes one of %s", name, listNames(b.tabs))
	}
	return b.openSheet(b.tabs[i])
}

func (b *workbook) guessSheet() (*Sheet, error) {
	var shown, hidden []tab
	for _, t := range b.tabs {
		rows, err := b.openRows(t)
		if err == nil {
			_, err = rows.next()
		}
		switch {
		case errors.Is(err, io.EOF):
		case err != nil:
			return nil, err
		case t.hidden:
			hidden = append(hidden, t)
		default:
			shown = append(shown, t)
		}
	}
	filled := slices.Concat(shown, hidden)
	if len(filled) == 0 {
		return nil, fault.Errorf(fault.ErrNoEdges, "the workbook is empty; check that this is the right file")
	}
	candidates := shown
	if len(shown) == 0 {
		candidates = hidden
	}
	named := slices.DeleteFunc(slices.Clone(candidates), func(t tab) bool { return !speaksOfEdges(t.name) })
	chosen := slices.Concat(named, candidates)[0]
	sheet, err := b.openSheet(chosen)
	if err != nil {
		return nil, err
	}
	if len(filled) > 1 && len(named) != 1 {
		sheet.notes = append(sheet.notes, wording.Textf("Read the sheet %q of %s; --sheet chooses another for a graph.", sheet.Name, listNames(filled)))
	}
	sheet.Others = listNames(slices.DeleteFunc(filled, func(t tab) bool { return t == chosen }))
	return sheet, nil
}

func speaksOfEdges(name string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return c < 'a' || c > 'z' }), func(word string) bool {
		return slices.Contains([]string{"edge", "edges", "edgelist", "links", "ties", "arcs", "connections"}, word)
	})
}

func listNames(tabs []tab) string {
	var names []string
	for _, t := range tabs[:min(len(tabs), 20)] {
		names = append(names, fmt.Sprintf("%.40q", t.name))
	}
	if len(names) < len(tabs) {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}

// readShared reads the list of sheets, the shared strings and the styles.
func (b *workbook) readShared() error {
	sheets, others := map[string]string{}, map[string]string{}
	folder, file := path.Split(b.main)
	err := b.eachElement(folder+"_rels/"+file+".rels", func(_ *part, e element) error {
		target := targetOf(e, folder)
		if kind := path.Base(e.attr("Type")); kind == "worksheet" {
			sheets[e.attr("Id")] = target
		} else {
			others[kind] = target
		}
		return nil
	})
	if err != nil {
		return err
	}
	err = b.eachElement(b.main, func(_ *part, e element) error {
		if target, ok := sheets[e.attr("id")]; ok && e.is("sheet") {
			b.tabs = append(b.tabs, tab{cmp.Or(e.attr("name"), target), target, strings.HasSuffix(e.attr("state"), "idden")})
			delete(sheets, e.attr("id"))
		} else if e.is("workbookPr") {
			b.from1904 = b.from1904 || e.attr("date1904") == "1" || e.attr("date1904") == "true"
		}
		return nil
	})
	// Some writers list the shared strings and leave them out. A cell that needs one is an error.
	if name := others["sharedStrings"]; err == nil && name != "" && findPart(b.archive, name) != nil {
		err = b.readStrings(name)
	}
	if name := others["styles"]; err == nil && name != "" {
		err = b.readStyles(name)
	}
	return err
}

func (b *workbook) readStrings(name string) error {
	const overhead = 16
	size := 0
	return b.eachElement(name, func(p *part, e element) error {
		if !e.is("si") {
			return nil
		}
		text, err := p.text()
		if size += len(text) + overhead; size > maxStrings {
			return fault.Errorf(fault.ErrLimit, "the workbook holds more than %d MiB of text; save the sheet as CSV", maxStrings>>20)
		}
		b.strings = append(b.strings, text)
		return err
	})
}

func (b *workbook) readStyles(name string) error {
	codes, inCellStyles := map[string]string{}, false
	return b.eachElement(name, func(p *part, e element) error {
		switch id := e.attr("numFmtId"); {
		case p.depth == 2:
			inCellStyles = e.is("cellXfs")
		case e.is("numFmt") && p.depth == 3:
			codes[id] = e.attr("formatCode")
		case e.is("xf") && inCellStyles:
			b.isDate = append(b.isDate, isDateFormat(id, codes[id]))
		}
		return nil
	})
}
