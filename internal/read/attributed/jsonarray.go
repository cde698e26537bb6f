package attributed

import (
	"bytes"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
)

const (
	jsonRecordsTitle = "JSON records"
	nodeLinkTitle    = "node-link JSON"
	// arraySample is how many bytes of an array show what its items are.
	arraySample = 64 << 10
)

var (
	nodeLinkFlags = []intake.Flag{intake.WeightColumn, intake.NodeKey}
	recordFlags   = slices.Concat(table.ColumnFlags, []intake.Flag{intake.SkipMissingEnds})
)

// readJSON reads an array of records as a table, and any other JSON as nodes and links.
func readJSON(in *intake.Input) error {
	start, _ := in.Source.Peek(arraySample)
	isArray := bytes.HasPrefix(bytes.TrimSpace(start), []byte("["))
	namesEnds := in.Options.SourceColumn+in.Options.TargetColumn != ""
	if isArray && in.Options.NodeKey == "" && (namesEnds || listsRecords(start)) {
		return readJSONLines(in)
	}
	if err := in.Options.RefuseOthers(nodeLinkFlags, nodeLinkTitle); err != nil {
		return err
	}
	return readNodeLink(in)
}

// itemKind is what an item of an array appears to be.
type itemKind int

const (
	plainRecord itemKind = iota
	linkRecord           // it has a key such as "source"
	idRecord             // it has an id and no such key, so beside links it is a node
	noRecord
	itemKinds
)

// listsRecords judges an array by the items that lie whole in its start.
func listsRecords(start []byte) bool {
	l := jsonLexer{newScanner(bytes.NewReader(start), "JSON")}
	var seen [itemKinds]bool
	l.skipSpace()
	l.sequence(']', func() {
		if kind := l.itemKind(); l.err == nil {
			seen[kind] = true
		}
	})
	if seen[noRecord] || seen[linkRecord] && seen[idRecord] {
		return false
	}
	return slices.Contains(seen[:], true)
}

func (l jsonLexer) itemKind() itemKind {
	if l.peek() != '{' {
		l.value()
		return noRecord
	}
	var keys []string
	var hasEnd, foreign bool
	l.object(func(key string) {
		isEnd, nested := new(jsonItem).end(key) != nil, l.peek() == '{' || l.peek() == '['
		keys = append(keys, key)
		hasEnd = hasEnd || isEnd
		foreign = foreign || isEnd && nested || marksCX(key) || l.holdsManyNodes(key)
		l.value()
	})
	isElement := slices.Contains(keys, "data") // of Cytoscape
	hasID := slices.Contains(keys, "id")
	switch {
	case foreign:
		return noRecord
	case hasEnd:
		return linkRecord
	case isElement, areOwnKeys(keys), len(keys) < 2, hasID && len(keys) == 2:
		return noRecord
	case hasID:
		return idRecord
	}
	return plainRecord
}
