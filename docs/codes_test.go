package docs_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// firstGroups returns the first group of each match, in order of the alphabet.
func firstGroups(pattern, text string) (found []string) {
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, m[1])
	}
	slices.Sort(found)
	return found
}

func TestThePageListsEachCodeOnce(t *testing.T) {
	files, _ := filepath.Glob("../internal/core/code/*.go")
	var source strings.Builder
	for _, name := range files {
		source.WriteString(read(t, name))
	}
	defined := firstGroups(`(?m)^(?:\t|const )\w+ += "(\w+)"`, source.String())
	listed := firstGroups("(?m)^\\| `(\\w+)` \\|", read(t, "codes.md"))
	if !slices.Equal(defined, listed) || len(slices.Compact(listed)) < len(defined) {
		t.Errorf("package code has\n%q\nand codes.md has\n%q", defined, listed)
	}
}

func TestEveryNoteAndFieldErrorIsGivenACode(t *testing.T) {
	files, seen := token.NewFileSet(), 0
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for n := range ast.Preorder(file) {
			for _, literal := range codedLiterals(n) {
				if seen++; !hasCode(literal) {
					t.Errorf("%s: no Code", files.Position(literal.Pos()))
				}
			}
		}
		return nil
	})
	if err != nil || seen == 0 {
		t.Fatalf("found %d notes and errors: %v", seen, err)
	}
}

var codedType, codedList = regexp.MustCompile(`^(\w+\.)?(Note|FieldError)$`), regexp.MustCompile(`^(\[](\w+\.)?(Note|FieldError)|(\w+\.)?(Notes|FieldErrors)|check\.List)$`)

// codedLiterals returns the notes or errors that n spells out, alone or in a list.
func codedLiterals(n ast.Node) (found []*ast.CompositeLit) {
	literal, ok := n.(*ast.CompositeLit)
	if !ok || literal.Type == nil || len(literal.Elts) == 0 {
		return nil
	}
	name := types.ExprString(literal.Type)
	if codedType.MatchString(name) {
		return []*ast.CompositeLit{literal}
	}
	for _, element := range literal.Elts {
		if inner, ok := element.(*ast.CompositeLit); ok && codedList.MatchString(name) {
			found = append(found, inner)
		}
	}
	return found
}

func hasCode(literal *ast.CompositeLit) bool {
	return slices.ContainsFunc(literal.Elts, func(e ast.Expr) bool {
		pair, keyed := e.(*ast.KeyValueExpr)
		return !keyed || types.ExprString(pair.Key) == "Code" // without keys, it has every field
	})
}
