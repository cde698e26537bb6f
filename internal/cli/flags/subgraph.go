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

const subgraphExtensions = ".graphml, .gexf, .dot, .gv or .gml"

// Export is the flags that write a cluster as a subgraph.
type Export struct {
	Boundary bool
	// ExportPath is the file of --export, if any.
	ExportPath string
	// ExportFormat is that of --export, and OutputFormat that of -o if it names a graph file, once Validate has passed.
	ExportFormat, OutputFormat string
}

// Params implements param.Group.
func (s *Export) Params() param.List {
	return param.List{
		param.Valued("export", "also write the members and their edges to `FILE`, for a tool such as Gephi; end the name in "+subgraphExtensions, "", param.Once(&s.ExportPath, "it takes one file", s.setFormat)),
		param.Switch("boundary", "add to that file the cluster's outside neighbours and the edges to them", &s.Boundary),
	}
}

func (s *Export) setFormat(path string) error {
	if s.ExportFormat = subgraphFormat(path); s.ExportFormat == "" {
		return errors.New("want a file name that ends in " + subgraphExtensions)
	}
	return nil
}

func subgraphFormat(path string) string {
	if name := write.ByExtension(strings.ToLower(filepath.Ext(path))); slices.Contains(write.AttributedNames(), name) {
		return name
	}
	return ""
}

// Validate settles whether the output itself is a subgraph, as it is when -o names a graph file and there is no --format.
func (s *Export) Validate(output *Output, profile bool) error {
	if output.Asked.Format == "" {
		s.OutputFormat = subgraphFormat(output.Path)
	}
	if s.OutputFormat != "" {
		output.Asked.Format = render.Table // The extension names no format of records, and none is written.
	}
	switch {
	case s.Boundary && s.ExportFormat == "" && s.OutputFormat == "":
		return errors.New("--boundary adds to a subgraph; name a file for one, as in --export cluster.graphml")
	case s.OutputFormat != "" && (profile || output.Asked.NoMembers):
		return errors.New("-o names a subgraph, which --profile and --no-members do not apply to; name it with --export")
	}
	return nil
}
