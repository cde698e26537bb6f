package param

// TypeFlag names the option that [NodeType] declares.
const TypeFlag = "type"

// NodeType returns the option that narrows an answer to one type of node.
func NodeType(into *string) Param {
	return Valued(TypeFlag, "list and count only nodes of this `TYPE`, which info names; nodes of other types still link them", "",
		Once(into, "it takes one type", filled("the name of a type of node, such as account; it is empty")))
}

// NodeSearch is the options that say which nodes are listed.
type NodeSearch struct {
	Pattern Match
	Type    string
}

// Params implements Group.
func (s *NodeSearch) Params() List { return append(s.Pattern.Params(), NodeType(&s.Type)) }
