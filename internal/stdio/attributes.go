package stdio

import (
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// chooseAttributes settles the columns of the node table that go with the nodes in the call's replies.
func (c *Call) chooseAttributes(session *app.Session, asked *param.Attributes, style render.Style) (err error) {
	if c.attributes, err = asked.On(session.Labels(), style); err != nil {
		return app.Usage(err)
	}
	return nil
}

// putAttributes adds a text list for each column, parallel to the nodes.
func (r *Reply) putAttributes(columns []csr.Column, nodes []graph.Node) {
	if columns == nil {
		return
	}
	names := make([]string, len(columns))
	for at, column := range columns {
		names[at] = column.Name
		r.PutTexts("attribute"+strconv.Itoa(at), len(nodes), func(i int) string { return column.Of(nodes[i]) })
	}
	r.Set("attributes", names)
}
