// Package report writes a cluster, or a collection of them, as one HTML page that needs no network.
//
// Every label reaches the page through html/template or package plot, which escape it. Nothing is parsed before the
// first page is written.
package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

//go:embed assets
var assets embed.FS

// Origin is where the figures of a report come from.
type Origin struct {
	Graph   *graph.Graph
	Reading *graphio.Report
	Version string
	// Command is the words of the command line that makes the report again.
	Command []string
	// Annotations, unless nil, are the named sets that a page on one cluster tests it against.
	Annotations *cluster.Annotations
}

// page is what both kinds of report have.
type page struct {
	Graph, Extent string
	// Subject follows Title in the heading, and is the part that holds labels.
	Title, Subject, Lead string
	Verdict              *verdict
	Figures              []figure
	Cautions             []string
	Facts                []fact
	Command, Policy      string
	Style                template.CSS
	Script               template.JS
}

type figure struct{ Name, Value, Meaning string }

type fact struct{ Name, Value string }

// weighted also covers weights that come from a motif, or from adding up repeated edges.
func (o Origin) weighted() bool {
	if arrays := csr.Of(o.Graph); arrays.Directed {
		return arrays.Uniform != 1
	}
	return o.Reading.Weighted || o.Graph.Volume() != 2*float64(o.Graph.NumEdges())
}

// choose picks the wording for a graph without weights, or with them.
func (o Origin) choose(unweighted, weighted string) string {
	if o.weighted() {
		return weighted
	}
	return unweighted
}

// ties names what conductance is a share of.
func (o Origin) ties() string { return o.choose("connections", "connection weight") }

// inMotif follows the word "connection" where the file may have others, which a motif graph drops.
func (o Origin) inMotif() string {
	if motif := o.Graph.Motif(); motif != "" {
		return " in a " + wording.Instance(motif)
	}
	return ""
}

// newPage fills in all that does not depend on the clusters. The facts say how those were found.
func (o Origin) newPage(facts ...fact) page {
	p := page{
		Graph:   label(filepath.Base(o.Reading.Name)),
		Extent:  counted(o.Graph.NumNodes(), "node") + ", " + counted(o.Graph.NumEdges(), o.choose("connection", "weighted connection")) + o.inMotif(),
		Command: shellLine(o.Command),
	}
	if motif := o.Graph.Motif(); motif != "" {
		p.Cautions = append(p.Cautions, fmt.Sprintf("Here a connection weighs the number of %ss that it is part of, and one in none is ignored.", wording.Instance(motif)))
	}
	p.Facts = append(p.Facts, fact{"Graph", fmt.Sprintf("%s (%s): %s", p.Graph, o.Reading.Format, p.Extent)})
	if layers := o.Graph.Layers(); layers != nil {
		p.Facts = append(p.Facts, layersFact(layers, o.Graph.Volume()/2))
	}
	if notes := o.Reading.Notes; len(notes) > 0 {
		p.Facts = append(p.Facts, fact{"Reading", sentence(strings.Join(notes, " "))})
	}
	p.Facts = append(append(p.Facts, facts...),
		fact{"Conductance", "The cut (the weight of the connections that leave a group) over the volume (the weight of all its members' " +
			"connections), or over the volume of the rest of the graph if that is smaller"},
		fact{"Version", "seedcut " + o.Version})
	return p
}

func layersFact(layers []graph.Layer, total float64) fact {
	var described []string
	for _, layer := range layers {
		described = append(described, fmt.Sprintf("%s: %s, %s of the weight", label(layer.Name), counted(layer.Edges, "connection"), percent(layer.Weight/total)))
	}
	return fact{"Layers", strings.Join(described, "; ")}
}

func asset(name string) string {
	content, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err) // The files are built in.
	}
	return string(content)
}

// write fills the template of one kind of page from data, which embeds p. The kind also names its style and its script.
func (p *page) write(w io.Writer, kind string, data any) error {
	p.Style = template.CSS(asset("style.css") + asset(kind+".css"))
	// The policy allows this script alone. A browser hashes it after it has normalized the line ends.
	p.Script = template.JS(strings.ReplaceAll(asset("table.js")+asset(kind+".js"), "\r\n", "\n"))
	hash := sha256.Sum256([]byte(p.Script))
	p.Policy = fmt.Sprintf("default-src 'none'; script-src 'sha256-%s'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'",
		base64.StdEncoding.EncodeToString(hash[:]))

	parsed, err := template.ParseFS(assets, "assets/*.html")
	if err != nil {
		return err
	}
	// The template would word a failed write as a fault of its own.
	var text strings.Builder
	if err := parsed.ExecuteTemplate(&text, kind, data); err != nil {
		return err
	}
	_, err = io.WriteString(w, text.String())
	return err
}
