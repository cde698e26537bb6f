package param

import "github.com/seedcut/seedcut/internal/wording"

// NodeTable is the options that give nodes names and attributes.
type NodeTable struct {
	Path                 string
	IDColumn, NameColumn string
}

// Params implements Group.
func (n *NodeTable) Params() List {
	return List{
		Valued("nodes", "read the nodes' names and attributes from the table in `FILE`", "", inputFile(&n.Path)),
		Valued("name-column", "`COLUMN`: the column of --nodes that holds the names", "detected", Word(&n.NameColumn)),
		Valued("id-column", "`COLUMN`: the column of a table of nodes that holds the labels used in the graph", "detected", Word(&n.IDColumn)),
	}
}

// Validate fails for a column of no table. The value of --group-column says whether there is a table of groups.
func (n *NodeTable) Validate(groupColumn string) error {
	switch {
	case n.Path == "" && n.NameColumn != "":
		return wording.Errorf("--name-column needs a table; add --nodes FILE")
	case n.Path == "" && n.IDColumn != "" && groupColumn == "":
		return wording.Errorf("--id-column needs a table of nodes; add --nodes FILE")
	}
	return nil
}

func groupColumn(of string, into *string) Param {
	return commandOnly("group-column", "`COLUMN`: the column that holds the groups, if "+of+" is a table with other columns too", "", Word(into))
}
