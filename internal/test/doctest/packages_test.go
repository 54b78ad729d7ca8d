package doctest

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/uiloop/uiloop"

// packageTable returns the Imports column of the table in docs/design.md, by the package's folder.
func packageTable(t *testing.T) map[string][]string {
	_, text, _ := strings.Cut(read(t, root+"/docs/design.md"), "\n## Packages\n")
	text, _, _ = strings.Cut(text, "\n## ")
	table := map[string][]string{}
	for _, row := range regexp.MustCompile("(?m)^\\| (`.*?) \\|.*?\\|(.*?)\\|.*?\\|$").FindAllStringSubmatch(text, -1) {
		words := func(cell string) []string {
			return strings.Fields(strings.NewReplacer("`", "", ",", " ").Replace(cell))
		}
		for _, dir := range words(row[1]) {
			table[dir] = words(row[2])
		}
	}
	require.NotEmpty(t, table)
	return table
}

// allowed returns what dir may import: folders of this module, and the names of libraries.
func allowed(table map[string][]string, dir string) (names []string) {
	for _, name := range table[dir] {
		library := true
		for other := range table {
			if path.Base(other) == name {
				names, library = append(append(names, other), allowed(table, other)...), false
			}
		}
		if library {
			names = append(names, name)
		}
	}
	return names
}

// eachSourceFile visits the Go files of every system, apart from tests and the packages that may import anything.
func eachSourceFile(t *testing.T, table map[string][]string, visit func(dir string, f *ast.File)) {
	require.NoError(t, filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		rel, _ := filepath.Rel(root, name)
		rel = filepath.ToSlash(rel)
		if entry.IsDir() && (slices.Contains(table[rel], "any") || slices.Contains([]string{".git", ".ci", "out", "testdata"}, entry.Name())) {
			return filepath.SkipDir
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		f, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if dir := path.Dir(rel); err == nil && dir == "." {
			visit("uiloop", f)
		} else if err == nil {
			visit(dir, f)
		}
		return err
	}))
}

func TestThePackageTableIsWholeAndTrue(t *testing.T) {
	table, seen := packageTable(t), map[string]bool{}
	eachSourceFile(t, table, func(dir string, f *ast.File) {
		seen[dir] = true
		assert.Contains(t, table, dir, "docs/design.md lacks a package")
		may := allowed(table, dir)
		for _, spec := range f.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			own, ours := strings.CutPrefix(imported, module+"/")
			first, _, _ := strings.Cut(imported, "/")
			ok := !strings.Contains(first, ".") || slices.ContainsFunc(may, func(name string) bool {
				return ours && name == own || !ours && strings.Contains(imported+"/", "/"+name+"/")
			})
			assert.True(t, ok, "docs/design.md does not let %s import %s", dir, imported)
		}
	})
	for dir, imports := range table {
		assert.True(t, seen[dir] || slices.Contains(imports, "any"), "docs/design.md names %s, which does not exist", dir)
	}
}

// A function variable that an init fills in would let calls run against the imports.
func TestOnlyThreeInitsReachIntoAnotherPackage(t *testing.T) {
	var assigned []string
	eachSourceFile(t, packageTable(t), func(_ string, f *ast.File) {
		for _, decl := range f.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil && fn.Name.Name == "init" {
				for _, statement := range fn.Body.List {
					if assign, ok := statement.(*ast.AssignStmt); ok {
						if target, ok := assign.Lhs[0].(*ast.SelectorExpr); ok {
							assigned = append(assigned, target.Sel.Name)
						}
					}
				}
			}
		}
	})
	assert.ElementsMatch(t, []string{"PollerOf", "Of", "ChoreographerOf"}, assigned)
}
