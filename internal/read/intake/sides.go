package intake

import (
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// maxTypeName bounds what goes before every label.
const maxTypeName = 64

// HasSides reports whether the options say what kind of node each end holds.
func (o Options) HasSides() bool { return o.Bipartite || o.SourceType != "" || o.TargetType != "" }

// Sides returns what goes before the labels of each end, and declares those types to the builder, if there is one. The
// headings are those of the two columns, or empty. Both prefixes are empty unless [Options.HasSides].
func (o Options) Sides(builder *csr.Builder, sourceHeading, targetHeading string) (prefixes [2]string, err error) {
	if err := o.checkTypes(); err != nil || !o.HasSides() {
		return prefixes, err
	}
	names := [2]string{o.SourceType, o.TargetType}
	if o.Bipartite {
		names = [2]string{WithoutMark(sourceHeading), targetHeading}
	}
	prefixes = [2]string{names[0] + ":", names[1] + ":"}
	if o.Bipartite && (names[0] == "" || names[1] == "" || names[0] == names[1]) {
		names = [2]string{"L", "R"}
		prefixes = names
	}
	if builder != nil {
		builder.DeclareType(names[0], prefixes[0])
		builder.DeclareType(names[1], prefixes[1])
	}
	return prefixes, nil
}

func (o Options) checkTypes() error {
	const sameType = "; if both ends are of one type, give its name to both"
	switch {
	case o.SourceType == "" && o.TargetType == "":
		return nil
	case o.Bipartite:
		return Bipartite.Option().Errorf("--bipartite names the two types itself; leave it out, or leave out --source-type and --target-type")
	case o.TargetType == "":
		return SourceType.Option().Errorf("--source-type needs --target-type too" + sameType)
	case o.SourceType == "":
		return TargetType.Option().Errorf("--target-type needs --source-type too" + sameType)
	}
	if err := checkTypeName(SourceType, o.SourceType); err != nil {
		return err
	}
	return checkTypeName(TargetType, o.TargetType)
}

func checkTypeName(flag Flag, name string) error {
	isOdd := func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.N) && !strings.ContainsRune("_-.", r)
	}
	if len(name) > maxTypeName || strings.ContainsFunc(name, isOdd) || name[0] == '-' {
		return flag.Option().Errorf("%s is no name for a type; give %s a word such as account (at most %d letters, digits, dots, hyphens and underscores)",
			wording.Excerpt(name), wording.Phrase(flag), maxTypeName)
	}
	return nil
}
