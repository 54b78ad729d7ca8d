//go:build cgo

package analyzer

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	driver "golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	// The programs in testdata use the real packages. With this import, go-sdl2
	// is in the build cache before they are loaded, and is compiled only once.
	_ "github.com/uiloop/uiloop"
)

// load returns the packages in testdata. It has one of them import every package of the module's API.
var load = sync.OnceValues(func() ([]*packages.Package, error) {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName}, module+"/...")
	if err != nil {
		return nil, err
	}
	imports := "package widgetonly_test\n"
	for _, p := range all {
		if isPublic(p.PkgPath, p.Name) {
			imports += fmt.Sprintf("import _ %q\n", p.PkgPath)
		}
	}
	testdata, err := filepath.Abs("testdata")
	if err != nil {
		return nil, err
	}
	patterns, err := filepath.Glob(filepath.Join(testdata, "*")) // "testdata/..." would match nothing
	if err != nil {
		return nil, err
	}
	return packages.Load(&packages.Config{
		Mode:    packages.LoadAllSyntax | packages.NeedModule,
		Tests:   true,
		Overlay: map[string][]byte{filepath.Join(testdata, "widgetonly", "imports_test.go"): []byte(imports)},
	}, patterns...)
})

// A result has the reports about testdata, by the flag that was turned off ("" for none) and by line.
type result map[string]map[line]analysis.Diagnostic

var analyze = sync.OnceValues(func() (result, error) {
	loaded, err := load()
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 {
		return nil, errors.New("testdata does not compile")
	}
	var mu sync.Mutex
	reports := result{"": {}, "touch": {}, "wait": {}, "barrier": {}}
	// Most of the time goes to the dependencies, so those are analysed only once.
	a := New()
	run := a.Run
	a.Run = func(pass *analysis.Pass) (any, error) {
		if !strings.Contains(pass.Pkg.Path(), "/testdata/") {
			return run(pass)
		}
		for off, found := range reports {
			variant, recording := New(), *pass
			if off != "" {
				if err := variant.Flags.Set(off, "false"); err != nil {
					return nil, err
				}
			}
			recording.Report = func(d analysis.Diagnostic) {
				mu.Lock()
				defer mu.Unlock()
				p := pass.Fset.Position(d.Pos)
				found[line{p.Filename, p.Line}] = d
			}
			if _, err := variant.Run(&recording); err != nil {
				return nil, err
			}
		}
		return nil, nil
	}
	loaded = slices.DeleteFunc(slices.Clone(loaded), func(p *packages.Package) bool { return strings.HasSuffix(p.ID, ".test") })
	graph, err := driver.Analyze([]*analysis.Analyzer{a}, loaded, &driver.Options{SanityCheck: true})
	if err != nil {
		return nil, err
	}
	for action := range graph.All() {
		if action.Err != nil {
			return nil, action.Err
		}
	}
	return reports, nil
})

// A line with a comment "want `pattern`" gets a report that matches, and no other line gets one.
func TestReportsStandOnTheFaultsAndNowhereElse(t *testing.T) {
	all, err := analyze()
	require.NoError(t, err)
	loaded, _ := load()
	wanted := map[line]string{}
	for _, p := range loaded {
		for _, file := range p.Syntax {
			for _, group := range file.Comments {
				for _, comment := range group.List {
					if pattern, ok := strings.CutPrefix(comment.Text, "// want "); ok {
						at := p.Fset.Position(comment.Pos())
						wanted[line{at.Filename, at.Line}] = strings.Trim(pattern, "`")
					}
				}
			}
		}
	}
	require.NotEmpty(t, wanted)
	for at, pattern := range wanted {
		if d, ok := all[""][at]; !ok {
			t.Errorf("%s:%d: no report", at.file, at.number)
		} else if !regexp.MustCompile(pattern).MatchString(d.Message) {
			t.Errorf("%s:%d: want %s, got %s", at.file, at.number, pattern, d.Message)
		}
	}
	for at, d := range all[""] {
		if wanted[at] == "" {
			t.Errorf("%s:%d: false report: %s", at.file, at.number, d.Message)
		}
	}
}

func TestAFlagTurnsOffItsRuleAlone(t *testing.T) {
	all, err := analyze()
	require.NoError(t, err)
	for _, off := range []string{"touch", "wait", "barrier"} {
		want := map[line]analysis.Diagnostic{}
		for at, d := range all[""] {
			if d.Category != off {
				want[at] = d
			}
		}
		assert.Less(t, len(want), len(all[""]))
		assert.Equal(t, want, all[off], off)
	}
}
