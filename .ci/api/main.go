// Command api guards the module's exported API. Run it from this folder.
//
// It compares the API with the record in api.txt, using apidiff, and fails on
// any difference. With -update it records additions, but never a change that
// would break a program.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"
)

const (
	module  = "github.com/uiloop/uiloop"
	record  = "api.txt"
	heading = "The exported API, which every later release keeps working. `make api` records additions.\n\n"
)

func main() {
	update := flag.Bool("update", false, "record compatible changes")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*update); err != nil {
		log.Fatal("api: ", err)
	}
}

func run(update bool) error {
	current, others, err := describeModule()
	if err != nil {
		return err
	}
	recorded, err := txtar.ParseFile(record)
	if err != nil {
		return err
	}
	before, err := check(recorded, others)
	if err != nil {
		return err
	}
	after, err := check(current, others)
	if err != nil {
		return err
	}
	var broken strings.Builder
	if err := apidiff.ModuleChanges(before, after).TextIncompatible(&broken, false); err != nil {
		return err
	}
	switch text := txtar.Format(current); {
	case broken.Len() > 0:
		return fmt.Errorf("these changes would break programs:\n%s", &broken)
	case update:
		return os.WriteFile(record, text, 0o644)
	case !bytes.Equal(text, txtar.Format(recorded)):
		return errors.New("the API has changed compatibly; if that is for good, record it with `make api`")
	}
	return nil
}

// describeModule returns the stubs of the public packages, and the packages of
// other modules that they may refer to.
func describeModule() (*txtar.Archive, map[string]*types.Package, error) {
	config := &packages.Config{Dir: "../..", Mode: packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedDeps}
	loaded, err := packages.Load(config, "./...")
	if err != nil {
		return nil, nil, err
	}
	if packages.PrintErrors(loaded) > 0 {
		return nil, nil, errors.New("the module does not compile")
	}
	stubs, others := &txtar.Archive{Comment: []byte(heading)}, map[string]*types.Package{}
	slices.SortFunc(loaded, func(a, b *packages.Package) int { return strings.Compare(a.PkgPath, b.PkgPath) })
	for _, p := range loaded {
		if p.Name == "main" || strings.Contains(p.PkgPath+"/", "/internal/") {
			continue
		}
		text, imports := stub(p.Types)
		stubs.Files = append(stubs.Files, txtar.File{Name: p.PkgPath, Data: text})
		for _, imported := range imports {
			if !strings.HasPrefix(imported.Path(), module) {
				others[imported.Path()] = imported
			}
		}
	}
	return stubs, others, nil
}

// check type-checks stubs.
func check(stubs *txtar.Archive, others map[string]*types.Package) (*apidiff.Module, error) {
	im := &importer{stubs: map[string][]byte{}, done: map[string]*types.Package{}, others: others}
	for _, f := range stubs.Files {
		im.stubs[f.Name] = f.Data
	}
	m := &apidiff.Module{Path: module}
	for _, f := range stubs.Files {
		p, err := im.Import(f.Name)
		if err != nil {
			return nil, err
		}
		m.Packages = append(m.Packages, p)
	}
	return m, nil
}

type importer struct {
	stubs        map[string][]byte
	done, others map[string]*types.Package
}

func (im *importer) Import(path string) (*types.Package, error) {
	if p := im.others[path]; p != nil {
		return p, nil
	}
	if p := im.done[path]; p != nil {
		return p, nil
	}
	if im.stubs[path] == nil {
		return nil, fmt.Errorf("%s is internal, or the API no longer mentions it", path)
	}
	files := token.NewFileSet()
	f, err := parser.ParseFile(files, path, im.stubs[path], 0)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: im, IgnoreFuncBodies: true}
	im.done[path], err = config.Check(path, files, []*ast.File{f}, nil)
	return im.done[path], err
}
