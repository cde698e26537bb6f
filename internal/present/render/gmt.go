package render

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/wording"
)

// gmtLine writes a cluster as its name, a description and its members, with tabs between them.
func (p *Printer) gmtLine(r *cluster.Record) error {
	name := cmp.Or(r.Name, wording.JoinSeeds(r.Seeds))
	description := fmt.Sprintf("conductance %.4g", r.Conductance)
	if r.Queries > 0 {
		description += fmt.Sprintf("; queries %d", r.Queries)
		name = fmt.Sprintf("cluster %d: %s", r.Cluster, name)
	}
	if r.PValue > 0 {
		description += fmt.Sprintf("; p-value %.4g", r.PValue)
	}
	if len(r.Enriched) > 0 {
		description += fmt.Sprintf("; best set %s, q-value %.4g", r.Enriched[0].Name, r.Enriched[0].QValue)
	}
	cells := append([]string{oneLine.Replace(name), oneLine.Replace(description)}, r.Members...)
	for i, cell := range cells {
		if strings.ContainsAny(cell, "\t\r\n") {
			return fmt.Errorf("GMT cannot hold the label %s, which has a tab or a line break; write .jsonl or .csv", wording.Excerpt(cell))
		}
		if p.style.Terminal {
			cells[i] = Printable(cell)
		}
	}
	p.raw(joinFields(cells, '\t') + "\n")
	return p.flush()
}

var oneLine = strings.NewReplacer("\t", " ", "\r", " ", "\n", " ")
