package compat_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// What is new fails too, so that nothing becomes a promise by accident.
func TestTheAPIAndTheFlagsAreThosePromised(t *testing.T) {
	now, promised := slices.Concat(exported(t), flags(t), codes(t)), lines(t, "api.txt")
	for _, line := range promised {
		if !slices.Contains(now, line) {
			t.Errorf("broken: %s", line)
		}
	}
	for _, line := range now {
		if !slices.Contains(promised, line) {
			t.Errorf("new, to add to testdata/api.txt: %s", line)
		}
	}
}

var (
	commandLine = regexp.MustCompile(`^  ([a-z]+) +[A-Z]`)
	flagLine    = regexp.MustCompile(`^ {2,6}((?:-\w, )?--[\w-]+)`)
)

// flags returns a line for each flag of each command, but for cobra's own commands.
func flags(t *testing.T) (found []string) {
	for _, line := range command(t, "", "--help") {
		name := commandLine.FindStringSubmatch(line)
		if name == nil || name[1] == "help" || name[1] == "completion" {
			continue
		}
		for _, line := range command(t, "", name[1], "--help") {
			if m := flagLine.FindStringSubmatch(line); m != nil {
				found = append(found, "billcycle "+name[1]+" "+m[1])
			}
		}
	}
	return found
}

// codes returns a line for each code of an error or a note.
func codes(t *testing.T) (found []string) {
	page, err := os.ReadFile("../../../docs/codes.md") // a test there holds it to the constants
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range regexp.MustCompile("(?m)^\\| `(\\w+)` \\|").FindAllStringSubmatch(string(page), -1) {
		found = append(found, "code "+m[1])
	}
	return found
}

// exported returns a line for each exported name of the packages at the root.
func exported(t *testing.T) []string {
	files, _ := filepath.Glob("../../../*/*.go")
	var found []string
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(name, "_test.go") || !ast.FileExports(file) {
			continue
		}
		for _, declaration := range file.Decls {
			for _, line := range describe(declaration) {
				found = append(found, file.Name.Name+" "+line)
			}
		}
	}
	return append(found, throughAliases(found)...)
}

var aliasLine = regexp.MustCompile(`^(\w+) type (\w+) = (\w+)\.(\w+)$`)

// throughAliases returns the lines that a struct has under each of its other names.
func throughAliases(lines []string) (found []string) {
	for _, line := range lines {
		alias := aliasLine.FindStringSubmatch(line)
		if alias == nil {
			continue
		}
		its := regexp.MustCompile(`^` + alias[3] + ` (type|field) ` + alias[4] + `\b`)
		for _, line := range lines {
			if its.MatchString(line) {
				found = append(found, its.ReplaceAllString(line, alias[1]+" $1 "+alias[2]))
			}
		}
	}
	return found
}

func describe(declaration ast.Decl) (found []string) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		name := d.Name.Name
		if d.Recv != nil {
			name = types.ExprString(d.Recv.List[0].Type) + "." + name
		}
		if ast.IsExported(strings.TrimPrefix(name, "*")) {
			found = append(found, "func "+name+strings.TrimPrefix(types.ExprString(d.Type), "func"))
		}
	case *ast.GenDecl:
		for i, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.ValueSpec: // a constant's place in its group is its value
				found = append(found, fmt.Sprintf("%s %s #%d", d.Tok, s.Names[0], i))
			case *ast.TypeSpec:
				found = append(found, describeType(s)...)
			}
		}
	}
	return found
}

func describeType(s *ast.TypeSpec) []string {
	if s.Assign.IsValid() {
		return []string{fmt.Sprintf("type %s = %s", s.Name, types.ExprString(s.Type))}
	}
	record, ok := s.Type.(*ast.StructType)
	if !ok {
		return []string{fmt.Sprintf("type %s %s", s.Name, types.ExprString(s.Type))}
	}
	found := []string{fmt.Sprintf("type %s struct", s.Name)}
	for _, field := range record.Fields.List {
		if len(field.Names) == 0 {
			found = append(found, fmt.Sprintf("embedded %s %s", s.Name, types.ExprString(field.Type)))
		}
		for _, name := range field.Names {
			found = append(found, fmt.Sprintf("field %s.%s %s", s.Name, name, types.ExprString(field.Type)))
		}
	}
	return found
}
