package csr

import "slices"

// NodeType is a kind of node. A node is of the type with the longest prefix that its label starts with, if any.
type NodeType struct {
	Name   string `json:"name"`
	Prefix string `json:"prefix"`
}

// DeclareType says that the labels with this prefix are of the named type. Declaring it again does nothing.
func (b *Builder) DeclareType(name, prefix string) {
	if declared := (NodeType{name, prefix}); !slices.Contains(b.labels.Types, declared) {
		b.labels.Types = append(b.labels.Types, declared)
	}
}

// TypeOf returns the name of the type of u, or "".
func (l *Labels) TypeOf(u uint32) string {
	label := l.Bytes(u)
	var found NodeType
	for _, t := range l.Types {
		if n := len(t.Prefix); n > len(found.Prefix) && n <= len(label) && string(label[:n]) == t.Prefix {
			found = t
		}
	}
	return found.Name
}

// Counts reports whether u counts under the named type. Every node does if the name is empty.
func (l *Labels) Counts(u uint32, typeName string) bool {
	return typeName == "" || l.TypeOf(u) == typeName
}

// Count returns how many of the nodes count under the named type.
func (l *Labels) Count(nodes []uint32, typeName string) int {
	if typeName == "" {
		return len(nodes)
	}
	count := 0
	for _, u := range nodes {
		count += oneIf(l.TypeOf(u) == typeName)
	}
	return count
}
