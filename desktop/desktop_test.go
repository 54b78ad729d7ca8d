package desktop

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
)

// TestMain keeps every test from the user's own desktop.
func TestMain(m *testing.M) {
	if err := os.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:"); err != nil {
		panic(err)
	}
	m.Run()
}

func errorOf[T any](_ T, err error) error { return err }

// waiting has a call of each function that waits.
var waiting = map[string]func(context.Context) error{
	"OpenFile":     func(ctx context.Context) error { return errorOf(OpenFile(ctx, FileDialog{})) },
	"OpenFiles":    func(ctx context.Context) error { return errorOf(OpenFiles(ctx, FileDialog{})) },
	"SaveFile":     func(ctx context.Context) error { return errorOf(SaveFile(ctx, FileDialog{})) },
	"ChooseFolder": func(ctx context.Context) error { return errorOf(ChooseFolder(ctx, FileDialog{})) },
	"OpenURL":      func(ctx context.Context) error { return OpenURL(ctx, "uiloop-test://example.invalid") },
	"Notify":       func(ctx context.Context) error { return Notify(ctx, "title", "body") },
}

func TestWaitingOnTheUIThreadFails(t *testing.T) {
	l, err := mainloop.PrepareMain(mainloop.Config{})
	require.NoError(t, err)
	defer func() { require.NoError(t, l.Close()) }()
	for name, call := range waiting {
		err := call(t.Context())
		assert.ErrorIs(t, err, mainloop.ErrWrongThread)
		assert.ErrorContains(t, err, "desktop: "+name+": ")
		assert.ErrorContains(t, err, "mainloop.Go")
	}
	assert.NoError(t, testkit.Elsewhere(t, func() error { return do(t.Context(), "", func() error { return nil }) }))
}

func TestAContextThatIsNilOrHasEnded(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for name, call := range waiting {
		assert.ErrorIs(t, call(ended), context.Canceled, name)
		assert.ErrorIs(t, call(nil), mainloop.ErrInvalid, name)
	}
	assert.Empty(t, testkit.Receive(t, WatchAppearance(ended)), "it is closed, with no value")
}

func TestOnlyAbsoluteURLsAreOpened(t *testing.T) {
	for _, url := range []string{
		"", "example.com", "/bin/sh", "./run.sh", "~/x", "//host/share", `\\host\share\x.exe`, `C:\x.exe`, "c:/x.exe", "C:x.exe",
		"file:///bin/sh", "FILE:///bin/sh", "file:run.sh", "file://host/x", " file:///bin/sh", "\tfile:///bin/sh",
		"--help", "-a:b", "https:", "https:///x", "https://a/\n--x", "https://a/#\x00", "https://a/\xff",
	} {
		assert.ErrorIs(t, do(t.Context(), "", func() error { return checkURL(url) }), mainloop.ErrInvalid, "%q", url)
	}
	for _, url := range []string{"https://example.com", "HTTP://a/b c?d=$(e)&f#g", "mailto:a@example.com?subject=x", "https://例え.jp/日本", "magnet:?xt=1"} {
		assert.NoError(t, checkURL(url))
	}
	assert.ErrorIs(t, OpenURL(t.Context(), "file:///nonexistent"), mainloop.ErrInvalid)
}

func TestABadDialogIsRefused(t *testing.T) {
	for want, d := range map[string]FileDialog{
		"no patterns":       {Filters: []Filter{{Name: "Text"}}},
		"empty or not text": {Filters: []Filter{{Patterns: []string{"*.a", ""}}}},
		"NUL":               {Path: "a\x00b"},
		"Handle":            {Parent: "\xff"},
	} {
		_, err := OpenFile(t.Context(), d)
		assert.ErrorIs(t, err, mainloop.ErrInvalid)
		assert.ErrorContains(t, err, want)
	}
}

func TestAPathIsAFolderOrAFile(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	sub := filepath.Join(dir, "sub")
	require.NoError(t, os.Mkdir(sub, 0o700))
	for path, want := range map[string][2]string{
		"": {}, "a.txt": {"", "a.txt"}, ".": {dir, ""}, "sub": {sub, ""}, sub: {sub, ""},
		"sub/a.txt": {sub, "a.txt"}, "gone/": {filepath.Join(dir, "gone"), ""},
	} {
		folder, name, err := splitPath(path)
		require.NoError(t, err)
		assert.Equal(t, want, [2]string{folder, name}, path)
	}
}

func TestTheTextScaleStaysInRange(t *testing.T) {
	for setting, want := range map[float64]float32{0: 1, -2: 1, math.NaN(): 1, 0.1: 0.5, 1.25: 1.25, math.Inf(1): 3} {
		assert.Equal(t, want, textScale(setting), setting)
	}
}
