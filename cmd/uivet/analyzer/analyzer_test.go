//go:build cgo

package analyzer

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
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

// load returns the packages in testdata, and two kinds that exist only in memory: a
// test that imports the whole API, and a faulty twin of each of testdata/programs.
var load = sync.OnceValues(func() ([]*packages.Package, error) {
	config := &packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Tests: true, Overlay: map[string][]byte{}}
	testdata, err := filepath.Abs("testdata")
	if err != nil {
		return nil, err
	}
	if config.Overlay[filepath.Join(testdata, "widgetonly", "imports_test.go")], err = importAll(); err != nil {
		return nil, err
	}
	var dirs []string // the pattern "testdata/..." would match nothing
	err = filepath.WalkDir(testdata, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		dir, name := filepath.Split(path)
		if dirs = append(dirs, filepath.Clean(dir)); name != "main.go" {
			return nil
		}
		text, err := os.ReadFile(path)
		twin := filepath.Clean(dir) + "_twin"
		dirs = append(dirs, twin)
		config.Overlay[filepath.Join(twin, name)] = regexp.MustCompile(`.* // twin: (.*)`).ReplaceAll(text, []byte("$1 // want `.`"))
		return err
	})
	if err != nil {
		return nil, err
	}
	return packages.Load(config, dirs...)
})

// importAll returns a file that imports every package of the module's API.
func importAll() ([]byte, error) {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName}, module+"/...")
	text := []byte("package widgetonly_test\n")
	for _, p := range all {
		if p.Name != "main" && !regexp.MustCompile(`/(internal|cmd)(/|$)`).MatchString(p.PkgPath) {
			text = fmt.Appendf(text, "import _ %q\n", p.PkgPath)
		}
	}
	return text, err
}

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
	require.True(t, slices.ContainsFunc(slices.Collect(maps.Keys(wanted)), func(at line) bool { return strings.Contains(at.file, "_twin") }))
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
