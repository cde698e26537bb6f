package flags

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/seedcut/seedcut/internal/app/param"
)

// Picture is the flag that names the file for a plot.
type Picture struct {
	// Path is empty for no plot. The plot is a PNG or an SVG.
	Path string
	PNG  bool
}

// Of returns the flag, for a plot of the given subject.
func (p *Picture) Of(subject string) param.List {
	return param.List{param.Valued("plot", "also draw "+subject+" in `FILE`, whose name ends in .svg or .png", "", param.Parsed(&p.Path, p.set))}
}

func (p *Picture) set(path string) error {
	extension := strings.ToLower(filepath.Ext(path))
	switch {
	case extension != ".svg" && extension != ".png":
		return errors.New("want a file name that ends in .svg or .png")
	case p.Path != "":
		return errors.New("it takes one file")
	}
	p.Path, p.PNG = path, extension == ".png"
	return nil
}
