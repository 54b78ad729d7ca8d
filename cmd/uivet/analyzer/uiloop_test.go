//go:build cgo

package analyzer

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

// A declaration is an exported function, method, type or field of the real API.
type declaration struct {
	types.Object
	comment string // on one line
}

// api returns the API's declarations, by names such as "view.Base.Post".
func api(t *testing.T) map[string]declaration {
	loaded, err := load()
	require.NoError(t, err)
	all := map[string]declaration{}
	for p := range packages.Postorder(loaded) {
		if ours(p.Types) == "" {
			continue
		}
		add := func(name string, id *ast.Ident, comments ...*ast.CommentGroup) {
			text := ""
			for _, c := range comments {
				text += c.Text()
			}
			if id.IsExported() {
				all[name] = declaration{p.TypesInfo.Defs[id], strings.Join(strings.Fields(text), " ")}
			}
		}
		for _, file := range p.Syntax {
			for _, decl := range file.Decls {
				switch decl := decl.(type) {
				case *ast.FuncDecl:
					add(qualifiedName(p.TypesInfo.Defs[decl.Name].(*types.Func)), decl.Name, decl.Doc)
				case *ast.GenDecl:
					for _, spec := range decl.Specs {
						spec, ok := spec.(*ast.TypeSpec)
						if !ok || !spec.Name.IsExported() {
							continue
						}
						name := p.Name + "." + spec.Name.Name
						add(name, spec.Name, decl.Doc, spec.Doc)
						if s, ok := spec.Type.(*ast.StructType); ok {
							for _, field := range s.Fields.List {
								for _, id := range field.Names {
									add(name+"."+id.Name, id, field.Doc, field.Comment)
								}
							}
						}
					}
				}
			}
		}
	}
	return all
}

// callbacks returns the names of the parameters of d that are functions, or its own name if it is such a field.
func (d declaration) callbacks(name string) (names []string) {
	switch obj := d.Object.(type) {
	case *types.Var:
		if isFunc(obj.Type()) {
			names = append(names, name)
		}
	case *types.Func:
		for _, param := range operands(obj) {
			if isFunc(param.Type()) {
				names = append(names, name+"."+param.Name())
			}
		}
	}
	return names
}

func TestEveryPublicPackageIsKnown(t *testing.T) {
	loaded, err := load()
	require.NoError(t, err)
	i := slices.IndexFunc(loaded, func(p *packages.Package) bool { return p.Name == "widgetonly_test" })
	require.NotEmpty(t, loaded[i].Imports)
	for path, p := range loaded[i].Imports {
		assert.NotEmpty(t, ours(p.Types), "add the folder of %s to apiFolders", path)
	}
}

func TestTheListsNameWhatExists(t *testing.T) {
	var names []string
	for name, d := range api(t) {
		names = append(append(names, name), d.callbacks(name)...)
	}
	for _, name := range slices.Concat(loopTypes(), safeFuncs(), loopMakers(), goroutineCallbacks(), looperTypes()) {
		assert.True(t, slices.Contains(names, name), "the API has no %s", name)
	}
}

func TestWhatIsDocumentedAsSafeIsNoTouch(t *testing.T) {
	all := api(t)
	for name, d := range all {
		f, ok := d.Object.(*types.Func)
		if !ok || ours(f.Pkg()) == "viewtest" { // two of its getters are safe, though it promises nothing
			continue
		}
		owner := all[strings.TrimSuffix(name, "."+f.Name())].comment
		safe := regexp.MustCompile(`(?i)\bit is safe from any goroutine`).MatchString(d.comment) ||
			regexp.MustCompile(`\b`+f.Name()+`\b[\w, ]* (is|are) safe from any goroutine`).MatchString(d.comment+". "+owner)
		if safe {
			assert.Negative(t, touched(f), "add %s to safeFuncs", name)
		} else {
			assert.NotContains(t, safeFuncs(), name, "its comment does not say that it is safe")
		}
	}
}

func TestTheTypesThatAreDocumentedAsTheLoopsAreKnown(t *testing.T) {
	// These are no part of a window: they may belong to a test or a worker, or are the loop's only at times.
	unchecked := []string{"choreographer.Traverser", "input.Queue", "input.Tap", "monkey.Session", "view.Value"}
	forLoop := regexp.MustCompile(`(are|is) for (the|a|its view's) (UI|loop|loop's|looper's) thread`)
	for name, d := range api(t) {
		if _, ok := d.Object.(*types.TypeName); ok && forLoop.MatchString(d.comment) && !slices.Contains(unchecked, name) {
			assert.True(t, viewPackage(d.Type()) != nil || slices.Contains(loopTypes(), name), "add %s to loopTypes", name)
		}
	}
}

func TestTheCallbacksThatAreDocumentedAsOffTheLoopAreKnown(t *testing.T) {
	offLoop := regexp.MustCompile(`off the (loop|UI) thread|on another goroutine|own goroutine|goroutine of its own`)
	for name, d := range api(t) {
		callbacks := d.callbacks(name)
		if len(callbacks) == 0 || callbackSide(d.Pkg(), "") == unknownSide {
			continue
		}
		listed := slices.ContainsFunc(callbacks, func(c string) bool { return slices.Contains(goroutineCallbacks(), c) })
		assert.Equal(t, offLoop.MatchString(d.comment), listed, "goroutineCallbacks disagrees with the comment of %s", name)
		// Any other package's callbacks would be taken for the UI thread's, with nobody having looked.
		assert.Contains(t, []string{"uiloop", "sdlloop", "mainloop", "choreographer", "input", "sdlinput", "view", "widget", "sdlview", "text"},
			ours(d.Pkg()), "see that callbackSide is right for %s", name)
	}
}

func TestAllOfDesktopWaitsButWatchAppearance(t *testing.T) {
	var quick []string
	for name, d := range api(t) {
		if f, ok := d.Object.(*types.Func); ok && ours(f.Pkg()) == "desktop" && strings.Count(name, ".") == 1 && !isDesktopWait(f) {
			quick = append(quick, name)
		}
	}
	assert.Equal(t, []string{"desktop.WatchAppearance"}, quick)
}
