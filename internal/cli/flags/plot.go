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
	return param.List{param.Valued("plot", "also draw "+subject+" in `FILE`, whose name ends in .svg or .png", "", param.Once(&p.Path, "it takes one file", p.check))}
}

func (p *Picture) check(path string) error {
	extension := strings.ToLower(filepath.Ext(path))
	if p.PNG = extension == ".png"; !p.PNG && extension != ".svg" {
		return errors.New("want a file name that ends in .svg or .png")
	}
	return nil
}
