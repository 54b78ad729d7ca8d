package main

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// TestMain has the test binary be the program too, which saves linking that.
func TestMain(m *testing.M) {
	if path := os.Getenv("NOTES_TEST_PATH"); path != "" {
		os.Args = []string{"notes", path}
		main()
		return
	}
	os.Exit(m.Run())
}

type program struct {
	*headless.Display
	*headless.Process
	window headless.Window
	dir    string
}

// launch runs the program on a file that has data.
func launch(t *testing.T, d *headless.Display, data string) program {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.txt")
	require.NoError(t, os.WriteFile(path, []byte(data), 0o600))
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := d.Command(self)
	cmd.Env = append(cmd.Env, "NOTES_TEST_PATH="+path)
	p, err := headless.Run(cmd)
	require.NoError(t, err)
	t.Cleanup(p.Kill)
	w, err := d.Window("Notes - a.txt")
	require.NoError(t, err, p.Output())
	w.Focus()
	return program{d, p, w, dir}
}

// edit types a letter, and waits until the program has it.
func (p program) edit(t *testing.T) {
	p.Type("x")
	require.NoError(t, headless.Until("the edit", func() bool {
		data, _ := os.ReadFile(filepath.Join(p.dir, "a.txt"))
		return strings.HasSuffix(p.window.Title(), "•") || strings.Contains(string(data), "x")
	}))
}

func display(t *testing.T) *headless.Display {
	t.Parallel()
	d, err := headless.Start(headless.Config{})
	require.NoError(t, err)
	t.Cleanup(d.Close)
	return d
}

func TestEveryWayOutSaves(t *testing.T) {
	for name, leave := range map[string]func(program){
		"close":        func(p program) { p.window.RequestClose() },
		"quit":         func(p program) { p.Key("ctrl+q") },
		"SIGINT":       func(p program) { p.Signal(syscall.SIGINT) },
		"SIGTERM":      func(p program) { p.Signal(syscall.SIGTERM) },
		"SIGHUP":       func(p program) { p.Signal(syscall.SIGHUP) },
		"lost display": func(p program) { p.Crash() },
	} {
		t.Run(name, func(t *testing.T) {
			p := launch(t, display(t), "caf\xe9\r\nend")
			p.edit(t)
			leave(p)
			err := p.Wait()
			assert.Equal(t, name == "lost display", err != nil, "%v: %s", err, p.Output())
			assert.Equal(t, map[string]string{"a.txt": "xcaf\xe9\r\nend"}, files(t, p.dir))
		})
	}
}

func TestASignalAfterAConflictLeavesBothTexts(t *testing.T) {
	p := launch(t, display(t), "old")
	require.NoError(t, os.WriteFile(filepath.Join(p.dir, "a.txt"), []byte("theirs"), 0o600))
	p.edit(t)
	p.Signal(syscall.SIGHUP)
	require.NoError(t, p.Wait())
	assert.Equal(t, map[string]string{"a.txt": "theirs", "a.txt.unsaved-*": "xold"}, files(t, p.dir))
	assert.Contains(t, p.Output(), "your text is in "+p.dir)
}

func TestTheTableFollowsTheFolderAndReadingWritesNothing(t *testing.T) {
	p := launch(t, display(t), "text")
	before, err := os.Stat(filepath.Join(p.dir, "a.txt"))
	require.NoError(t, err)
	hasRow := func(n int) func() bool {
		row := image.Rectangle{p.window.At(16, 118+28*n), p.window.At(100, 128+28*n)}
		return func() bool {
			shot := p.Screenshot(row)
			return !headless.Extent(shot, func(c color.RGBA) bool { return c != shot.At(row.Min.X, row.Min.Y) }).Empty()
		}
	}
	require.NoError(t, headless.Until("the first row", hasRow(0)))
	require.False(t, hasRow(1)())
	require.NoError(t, os.WriteFile(filepath.Join(p.dir, "b.txt"), nil, 0o600))
	require.NoError(t, headless.Until("the second row", hasRow(1)))

	p.Key("end", "ctrl+s", "ctrl+q")
	require.NoError(t, p.Wait())
	after, err := os.Stat(filepath.Join(p.dir, "a.txt"))
	require.NoError(t, err)
	assert.True(t, os.SameFile(before, after) && before.ModTime().Equal(after.ModTime()))
}
