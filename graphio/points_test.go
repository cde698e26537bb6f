package graphio

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// pointFiles gives the coordinates, labels and classes of each file, or a part of its error.
var pointFiles = map[string]string{
	"1.5,-2\n3,4e1\n":                       "[1.5 -2 3 40] [] []",
	"1\n2\n":                                "[1 2] [] []",
	"1,5 2,5\n-3,5 4,5\n":                   "[1.5 2.5 -3.5 4.5] [] []",
	"My points\n\nn;x;y\na;1,5;2\nb;-3;4\n": "[1.5 2 -3 4] [a b] []",
	",0,1\n0,5,6\n1,7,8\n":                  "[5 6 7 8] [0 1] []",
	"0,1\n0.5,1.5\n2.5,3.5\n":               "[0.5 1.5 2.5 3.5] [] []",
	"\"x\" \"y\"\n\"1\" 5 6\n\"2\" 7 8\n":   "[5 6 7 8] [1 2] []",
	"1,2,a\n3,4,a\n":                        "[1 2 3 4] [] [a a]",
	"x,Class\n1,7\n3,7\n":                   "[1 3] [] [7 7]",
	"2,2,oak,elm\n1,2,1\n3,4,0\n":           "[1 2 3 4] [] [elm oak]",
	"x,y,\n1,2,\n3,4,\n":                    "[1 2 3 4] [] []",
	"x,y\n1,2\n3,\n":                        `p:3: row 2, column 2 ("y"): the cell is empty`,
	"1,oops\n3,4\n5,6\n":                    `row 1, column 2: "oops" is not a number`,
	"1,2\n3,NA\n":                           `"NA" is not a number`,
	"1,2\n3,inf\n":                          "infinite",
	"1,2\n3,4,5\n6,7\n8,9\n":                "where other rows have nothing",
	"a,b,1\nc,d,2\n":                        "both hold text",
	"":                                      "no points",
}

func TestReadPoints(t *testing.T) {
	for text, want := range pointFiles {
		table, err := ReadPoints(t.Context(), strings.NewReader(text), "p", PointOptions{})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(table.Coordinates, table.Labels, table.Classes)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestRowOfTotalsIsNoted(t *testing.T) {
	for last, want := range map[string]bool{"Grand Total": true, "c": false} {
		table, err := ReadPoints(t.Context(), strings.NewReader("name,x\na,1\nb,2\n"+last+",3\n"), "p", PointOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if table.Len() != 3 || strings.Contains(fmt.Sprint(table.Notes), "sums up") != want {
			t.Errorf("%s: got %+v", last, table)
		}
	}
}

func TestPointsFromAWorkbook(t *testing.T) {
	text := func(s string) string { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }
	var book bytes.Buffer
	w := zip.NewWriter(&book)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<sheet name="Points" id="1"/>`,
		"xl/_rels/workbook.xml.rels": `<Relationship Id="1" Type="x/worksheet" Target="s.xml"/>`,
		"xl/s.xml": "<row>" + text("name") + text("x") + text("y") + "</row>" +
			"<row>" + text("Snow, Jon") + "<c><v>1.5</v></c><c><v>-2</v></c></row>" +
			"<row>" + text("Arya") + "<c><v>1.0E-2</v></c><c><v>4</v></c></row>",
	} {
		part, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(part, "<root>%s</root>", content)
	}
	w.Close()
	table, err := ReadPoints(t.Context(), bytes.NewReader(book.Bytes()), "p", PointOptions{Sheet: "points"})
	if err != nil || !slices.Equal(table.Coordinates, []float64{1.5, -2, 0.01, 4}) || !slices.Equal(table.Labels, []string{"Snow, Jon", "Arya"}) {
		t.Errorf("got %+v, %v", table, err)
	}
	if _, err := ReadPoints(t.Context(), &book, "p", PointOptions{Separator: "tab"}); err == nil || !strings.Contains(err.Error(), "--separator") {
		t.Errorf("got %v", err)
	}
}

func FuzzReadPoints(f *testing.F) {
	for text := range pointFiles {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := ReadPoints(t.Context(), strings.NewReader(text), "p", PointOptions{})
		if err != nil {
			return
		}
		n := p.Len()
		if n == 0 || n*p.Dimensions != len(p.Coordinates) || p.Labels != nil && len(p.Labels) != n || p.Classes != nil && len(p.Classes) != n ||
			slices.ContainsFunc(p.Coordinates, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
			t.Errorf("unsound table %+v", p)
		}
	})
}
