package wording_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	library = []string{"graph", "ppr", "sweep", "cluster", "graphio",
		"internal/read", "internal/write", "internal/store", "internal/kernel", "internal/sys"}

	flagName = regexp.MustCompile(`--[a-z]`)
	// A command in quotes is for a shell, whoever asked.
	quotedCommand = regexp.MustCompile(`'seedcut [^']*'`)
	voiceless     = regexp.MustCompile(`^(fmt\.\w+|errors\.New|append|.*\.WriteString)$`)
	takesFormat   = regexp.MustCompile(`(Errorf|Textf|Sprintf|[nN]otef?|faultf?|limitf|doubtf)$`)
)

// A voice sees a flag only in a format, a Text or a Phrase. In a plain string it would reach a program as a flag.
func TestLibraryNamesFlagsWhereAVoiceSeesThem(t *testing.T) {
	positions := token.NewFileSet()
	for _, files := range parseLibrary(t, positions) {
		plain := plainStrings{}
		inspect(files, plain.learn)
		inspect(files, func(call *ast.CallExpr) {
			callee := types.ExprString(call.Fun)
			hidden := voiceless.MatchString(callee)
			for _, arg := range call.Args {
				if hidden && plain.namesFlag(arg) {
					t.Errorf("%s: a voice cannot spell this flag; use wording.Errorf, Textf or Phrase", positions.Position(arg.Pos()))
				}
				// What follows a format is taken for input.
				hidden = hidden || takesFormat.MatchString(callee) && strings.Contains(types.ExprString(arg), "%")
			}
		})
	}
}

// plainStrings holds the names of a package's untyped constants that name a flag.
type plainStrings map[string]bool

func (p plainStrings) learn(spec *ast.ValueSpec) {
	for i, value := range spec.Values {
		if _, literal := value.(*ast.BasicLit); literal && spec.Type == nil && p.namesFlag(value) {
			p[spec.Names[i].Name] = true
		}
	}
}

func (p plainStrings) namesFlag(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.BasicLit:
		return flagName.MatchString(quotedCommand.ReplaceAllString(e.Value, ""))
	case *ast.BinaryExpr:
		return p.namesFlag(e.X) || p.namesFlag(e.Y)
	case *ast.Ident:
		return p[e.Name]
	}
	return false
}

func inspect[N ast.Node](files []*ast.File, visit func(N)) {
	for _, file := range files {
		for node := range ast.Preorder(file) {
			if node, ok := node.(N); ok {
				visit(node)
			}
		}
	}
}

func parseLibrary(t *testing.T, positions *token.FileSet) map[string][]*ast.File {
	packages := map[string][]*ast.File{}
	for _, root := range library {
		err := filepath.WalkDir(filepath.Join("..", "..", root), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
			folder := filepath.Dir(path)
			packages[folder] = append(packages[folder], file)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return packages
}
