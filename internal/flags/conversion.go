package flags

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/index"
)

// indexFormat is the index's name in --format.
const indexFormat = "scg"

// Conversion is the flags of a command that writes a graph.
type Conversion struct {
	Output *Output
	format string
}

// Flags implements Group.
func (c *Conversion) Flags() []cli.Flag {
	format := valued("format", "`NAME` of the format: scg, the index", "from -o", oneOf(&c.format, indexFormat))
	return append([]cli.Flag{c.Output.pathFlag(), format}, c.Output.consoleFlags()...)
}

// Validate checks that there is an output, and that its format is known.
func (c *Conversion) Validate() error {
	switch path := c.Output.Path; {
	case path == "":
		return errors.New("name the file to write, as in -o graph" + index.Extension)
	case c.format == "" && !strings.EqualFold(filepath.Ext(path), index.Extension):
		return fmt.Errorf("cannot tell a format from the name %q; end it in %s, or give --format %s", path, index.Extension, indexFormat)
	}
	return nil
}
