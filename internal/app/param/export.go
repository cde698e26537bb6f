package param

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/internal/write"
)

// DrawingFormat is the format of an export that is a picture.
const DrawingFormat = "svg"

const exportExtensions = ".graphml, .gexf, .gml, .dot or .gv for a graph, .csv or .tsv for a table of edges, or .svg for a drawing"

// Export is the options that write a cluster or a ranking as a subgraph.
type Export struct {
	// Path is empty if there is no export. Its extension gives the Format.
	Path, Format string
	Boundary     bool
	// RawLabels leaves the formula guard out of a table of edges.
	RawLabels bool
}

// Params implements Group.
func (e *Export) Params() List {
	return List{
		Valued("export", "also write the nodes found and their edges to `FILE`; end the name in "+exportExtensions, "",
			Once(&e.Path, "it takes one file", e.setFormat)),
		Switch("boundary", "add to that file the cluster's outside neighbours and the edges to them", &e.Boundary),
	}
}

func (e *Export) setFormat(path string) error {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == "."+DrawingFormat {
		e.Format = DrawingFormat
		return nil
	}
	if e.Format = write.ByExtension(extension); !slices.Contains(write.SubgraphNames(), e.Format) {
		return errors.New("want a file name that ends in " + exportExtensions)
	}
	return nil
}

// CheckBoundary fails if there is no export to add the boundary to.
func (e *Export) CheckBoundary() error {
	if e.Boundary && e.Path == "" {
		return wording.Errorf("--boundary adds to a subgraph; name a file for one, as in --export cluster.graphml")
	}
	return nil
}

// CheckRanking fails if the list to export has no end.
func (e *Export) CheckRanking(r Ranking) error {
	if e.Path != "" && r.Top == 0 {
		return wording.Errorf("--export writes the seeds with their top nodes; say how many, as in --top 30")
	}
	return nil
}
