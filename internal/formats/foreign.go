package formats

import (
	"path/filepath"
	"regexp"
	"strings"
)

// Many graph formats would parse as an edge list and give the wrong graph, so
// they are recognised in order to be refused.
var (
	matrixMarketBanner = regexp.MustCompile(`(?i)^%+\s*MatrixMarket`)

	foreignOpenings = []struct {
		format  string
		opening *regexp.Regexp
	}{
		{"XML (GraphML, GEXF or a web page)", regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|!--|graphml|gexf|html)`)},
		{"Pajek", regexp.MustCompile(`(?i)^\s*\*(vertices|network)\b`)},
		{"GML", regexp.MustCompile(`^\s*(Creator\s+"|graph\s*(\[|$))`)},
		{"DOT", regexp.MustCompile(`(?i)^\s*(/\*|//\s|(strict\s+)?(di)?graph\b[^,;]*\{|digraph\s+\S+\s*$)`)},
		{"JSON", regexp.MustCompile(`^\s*(\{\s*("|$)|\[\s*([\[{]|$))`)},
	}

	foreignExtensions = map[string]string{
		".mtx": "Matrix Market", ".smat": "SMAT", ".graph": "METIS", ".mgraph": "METIS", ".metis": "METIS",
		".gml": "GML", ".dot": "DOT", ".gv": "DOT", ".adjlist": "an adjacency list",
	}
)

// foreignFormat names the format of a file that is not an edge list, or returns "".
func foreignFormat(name string, start *head) string {
	if matrixMarketBanner.Match(start.first) {
		return "Matrix Market"
	}
	for _, known := range foreignOpenings {
		if len(start.rows) > 0 && known.opening.Match(start.rows[0].text) {
			return known.format
		}
	}
	return foreignExtensions[filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))]
}
