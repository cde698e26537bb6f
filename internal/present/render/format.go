// Package render writes results in every output format and keeps labels harmless in each.
package render

import (
	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/ppr"
)

// Format is an output format, by its name on the command line.
type Format string

// The output formats. Table and Markdown are for people, and round their numbers.
const (
	Table    Format = "table"
	JSON     Format = "json"
	JSONL    Format = "jsonl"
	CSV      Format = "csv"
	TSV      Format = "tsv"
	Markdown Format = "markdown"
	Parquet  Format = "parquet"
)

// GMT is a line for each cluster, with its name and its members. It is for nothing but clusters.
const GMT Format = "gmt"

// Formats lists the output formats that every command has.
func Formats() []Format { return []Format{Table, JSON, JSONL, CSV, TSV, Markdown, Parquet} }

// ByExtension returns the format that an extension in lower case stands for, or "".
func ByExtension(extension string) Format {
	switch extension {
	case ".txt":
		return Table
	case ".json":
		return JSON
	case ".jsonl", ".ndjson":
		return JSONL
	case ".csv":
		return CSV
	case ".tsv", ".tab":
		return TSV
	case ".md", ".markdown":
		return Markdown
	case ".parquet":
		return Parquet
	}
	return ""
}

func (f Format) isJSON() bool      { return f == JSON || f == JSONL }
func (f Format) isDelimited() bool { return f == CSV || f == TSV }
func (f Format) isFlat() bool      { return f.isDelimited() || f == Parquet }
func (f Format) isForPeople() bool { return f == Table || f == Markdown }

// Style says how to write results.
type Style struct {
	Format    Format
	RawLabels bool        // leave labels that look like formulas unguarded in CSV and TSV
	NoMembers bool        // leave out the members of clusters
	Levels    bool        // clusters come with levels
	Natural   bool        // clusters end at the natural cut
	Refined   bool        // clusters were refined
	Method    ppr.Method  // clusters come with its parameters
	Motif     graph.Motif // the graph is a motif graph, and records say so
	Terminal  bool        // the output is a terminal: cut long lists, and never pass control codes on
	Width     int         // the columns of that terminal, or 0 for 80
	// Named and Skipping give rows the columns of a seed set's name and of its skipped seeds. JSON has them where a record does.
	Named, Skipping bool `json:",omitzero"`
	// Tested says that clusters and sets come with a p-value, and a community profile with that of a shuffle.
	Tested bool `json:",omitzero"`
	// Typed says that the members of clusters are of one type, and come with the nodes that link them.
	Typed bool `json:",omitzero"`
	// Marked says that clusters come with their kept and rejected nodes, and Asking with a node to ask about.
	Marked, Asking bool `json:",omitzero"`
	// Annotated says that clusters come with the named sets that they overlap.
	Annotated bool `json:",omitzero"`
}

// Expect gives the options of the clusters to be written, which settle their fields.
func (s *Style) Expect(options cluster.Options) {
	s.Levels = options.Levels
	s.Natural = options.Cut == cluster.CutNatural
	s.Refined = options.Refine != ""
	s.Method = options.Diffusion.Method
	s.Tested = options.Significance
	s.Typed = options.Type != ""
	s.Annotated = options.Annotations != nil
}
