package flags

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/write"
)

// Export is the flags that write a cluster as a subgraph.
type Export struct {
	param.Export
	// OutputFormat is that of -o if it names a graph file, once Validate has passed.
	OutputFormat string
}

func subgraphFormat(path string) string {
	if name := write.ByExtension(strings.ToLower(filepath.Ext(path))); slices.Contains(write.AttributedNames(), name) {
		return name
	}
	return ""
}

// Validate settles whether the output itself is a subgraph, as it is when -o names a graph file and there is no --format.
func (s *Export) Validate(output *Output, profile bool) error {
	s.RawLabels = output.Asked.RawLabels
	if output.Asked.Format == "" {
		s.OutputFormat = subgraphFormat(output.Path)
	}
	if s.OutputFormat == "" {
		return s.CheckBoundary()
	}
	output.Asked.Format = render.Table // The extension names no format of records, and none is written.
	if profile || output.Asked.NoMembers {
		return errors.New("-o names a subgraph, which --profile and --no-members do not apply to; name it with --export")
	}
	return nil
}
