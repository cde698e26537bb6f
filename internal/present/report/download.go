package report

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
)

// download is a CSV file of all the members of a view. Without Base64, Text says where to get it instead.
type download struct {
	File, Text string
	// Base64 holds the file compressed by gzip, which lets a page carry 100,000 members twice.
	Base64 string
}

// newDownload never cuts a label or leaves out a member: a file of more than budget bytes is not offered.
func newDownload(g *graph.Graph, v *view, budget int) (download, error) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	rows := csv.NewWriter(zipper)
	fits := func() bool { return base64.URLEncoding.EncodedLen(packed.Len()) <= budget }
	err := rows.Write(guarded(downloadHeader(g, v)))
	for i := 0; i < len(v.listed) && err == nil && fits(); i++ {
		err = rows.Write(guarded(downloadRow(g, v, i)))
	}
	rows.Flush()
	if err := errors.Join(err, rows.Error(), zipper.Close()); err != nil {
		return download{}, err
	}
	file, flags := "members.csv", ""
	if v.Level != 0 {
		file, flags = fmt.Sprintf("level-%d-members.csv", v.Level), fmt.Sprintf(" --cut natural --level %d", v.Level)
	}
	if !fits() {
		return download{Text: fmt.Sprintf("The list of members is too large to download from this page. To get it, run seedcut cluster on the same graph and seeds, with%s -o %s.", flags, file)}, nil
	}
	// The alphabet for URLs has no character that the template would escape.
	return download{file, "Download " + counted(len(v.listed), "member") + " as CSV", base64.URLEncoding.EncodeToString(packed.Bytes())}, nil
}

func downloadHeader(g *graph.Graph, v *view) []string {
	header := []string{"rank", "node"}
	if g.HasNames() {
		header = append(header, "name")
	}
	if v.scores != nil {
		header = append(header, "score")
	}
	header = append(header, "degree", "inside_share", "seed")
	if v.marked {
		header = append(header, "kept")
	}
	for _, attribute := range g.Attributes() {
		for slices.Contains(header, attribute) {
			attribute = "node_" + attribute
		}
		header = append(header, attribute)
	}
	return header
}

func downloadRow(g *graph.Graph, v *view, i int) []string {
	exact := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	u := v.listed[i]
	cells := []string{strconv.Itoa(i + 1), g.Label(u)}
	if g.HasNames() {
		cells = append(cells, g.Name(u))
	}
	if v.scores != nil {
		cells = append(cells, exact(v.scores[i]))
	}
	cells = append(cells, exact(g.Degree(u)), exact(v.inside[i]), strconv.FormatBool(v.seeds[u]))
	if v.marked {
		cells = append(cells, strconv.FormatBool(v.badges[u] == string(cluster.Kept)))
	}
	for position := range g.Attributes() {
		cells = append(cells, g.Attribute(u, position))
	}
	return cells
}

// guarded keeps a spreadsheet from taking a cell for a formula.
func guarded(cells []string) []string {
	for i, cell := range cells {
		cells[i] = wording.Guard(cell)
	}
	return cells
}
