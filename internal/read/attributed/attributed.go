// Package attributed reads the formats whose nodes and edges have attributes. Each parser hands what it meets to a
// draft, which chooses the labels and the weights once it has seen the whole file.
package attributed

import (
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// Formats lists them in the order in which they are tried.
func Formats() []intake.Format {
	takes := nodeLinkFlags
	return []intake.Format{
		// DOT may hold the "graph [" by which GML is known.
		{Name: "dot", Title: "DOT", Extensions: []string{".dot", ".gv"}, Recognise: recogniseDOT, Takes: takes, Read: readDOT},
		{Name: "gml", Title: "GML", Extensions: []string{".gml"}, Recognise: recogniseGML, Takes: takes, Read: readGML},
		{Name: "graphml", Title: "GraphML", Extensions: []string{".graphml"}, Recognise: recogniseGraphML, Takes: takes, Read: readXML},
		{Name: "gexf", Title: "GEXF", Extensions: []string{".gexf"}, Recognise: recogniseGEXF, Takes: takes, Read: readXML},
		{
			Name: "jsonl", Title: "JSON Lines", Extensions: []string{".jsonl", ".ndjson"},
			Recognise: recogniseJSONLines, Takes: recordFlags, Read: readJSONLines,
		},
		{
			Name: "json", Title: nodeLinkTitle, Extensions: []string{".json", ".cyjs"},
			Recognise: recogniseJSON, Takes: slices.Concat(takes, recordFlags), Read: readJSON,
		},
	}
}
