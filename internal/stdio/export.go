package stdio

import (
	"bytes"
	"io"

	"github.com/seedcut/seedcut/internal/app/param"
)

// putExport adds the file of an export to the reply, if one was asked for. Saving it is left to the client.
func (c *Call) putExport(to param.Export, write func(io.Writer) error) error {
	if to.Path == "" {
		return nil
	}
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return err
	}
	Put(&c.Reply, "export", file.Bytes())
	return nil
}
