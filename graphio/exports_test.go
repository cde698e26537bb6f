package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

func madeUpRows(n int, row func(i int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

func TestExportsOfOtherPrograms(t *testing.T) {
	const roads = "c roads\np sp 4 2\na 1 2 5\na 2 3 7\n"
	flows := "Dur,SrcAddr,Sport,DstAddr,Dport,SrcBytes\n" + madeUpRows(30, func(i int) string {
		return fmt.Sprintf("%d.5,10.0.0.%d,%d,10.0.1.%d,%d,%d", i, i%17, 4000+7*i, i%13, 80+i%11, 900+13*i)
	})
	codes := madeUpRows(60, func(i int) string { return fmt.Sprintf("g%d\tg%d\t%d\t%d", i/3, i+1, i%3, 5000+37*i) })
	trust := madeUpRows(60, func(i int) string {
		return fmt.Sprintf("%d,%d,%d,%d", 1+i/2+i%2*100, 101+i/2-i%2*100, 1+i%5, 1400000000+i)
	})
	ratings := madeUpRows(60, func(i int) string { return fmt.Sprintf("%d,%d,%d,%d", 1+i/10, 2+i%10*(1+i/10), 1+i%5, 1400000000+i) })
	for _, c := range []struct {
		name, text, first, said, unsaid string
		opts                            graphio.Options
	}{
		{name: "lengths", text: roads, first: "1~2=1", said: "--weight-column 4"},
		{name: "lengths asked for", text: roads, opts: options{WeightColumn: "4"}, first: "1~2=5", unsaid: "distances"},
		{name: "another column", text: roads, opts: options{WeightColumn: "2"}, said: "--weight-column 4"},
		{name: "capacities", text: "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 7\n", first: "1~2=5"},
		{name: "edges counted twice", text: "p edge 3 4\ne 1 2\ne 2 3\n", first: "1~2=1"},
		{name: "cut short", text: "p sp 3 2\na 1 2 5\n", said: "promises 2 edges"},
		{name: "several values", text: "p min 2 1\na 1 2 0 4 1\n", said: "at most one value"},
		{name: "addresses", text: flows, first: "10.0.0.0~10.0.1.0=1"},
		{name: "codes", text: codes, said: "--target-column 2", unsaid: "--weight-column 3"},
		{name: "mutual ratings", text: trust, first: "1~101=1", unsaid: "--bipartite"},
		{name: "ratings of items", text: ratings, first: "1~2=1", said: "--bipartite"},
		{name: "nodes named like the columns", text: "source,target,weight\ntarget,1,1\nweight,2,1\n", first: "target~1=1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g", c.opts)
			first, said := "", fmt.Sprint(err)
			if err == nil {
				defer g.Close()
				e := report.FirstEdges[0]
				first, said = fmt.Sprintf("%s~%s=%v", e.Source, e.Target, e.Weight), strings.Join(report.Notes, " ")
			}
			if first != c.first || !strings.Contains(said, c.said) || c.unsaid != "" && strings.Contains(said, c.unsaid) {
				t.Errorf("got %q and %q, want %q and %q without %q", first, said, c.first, c.said, c.unsaid)
			}
		})
	}
}
