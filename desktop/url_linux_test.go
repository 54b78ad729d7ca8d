package desktop

import (
	"context"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
)

const oddURL = `https://example.invalid/a b?c=$(touch x);d&e="'` + "`f`"

// fakeHelper puts a script alone on the PATH. It writes its arguments to a file, one to a line, and then runs last.
func fakeHelper(t *testing.T, name, last string) (arguments func() string) {
	path := filepath.Join(t.TempDir(), name)
	t.Setenv("PATH", filepath.Dir(path))
	require.NoError(t, os.WriteFile(path, []byte("#!/bin/sh\nprintf '%s\\n' \"$@\" >\"$0.args\"\n"+last+"\n"), 0o700))
	return func() string {
		text, _ := os.ReadFile(path + ".args")
		return string(text)
	}
}

func TestALinkGoesToThePortalOrElseToXdgOpen(t *testing.T) {
	s := startBus(t)
	arguments := fakeHelper(t, "xdg-open", "")
	p := startPortal(t, s)
	for code, want := range []error{nil, ErrCancelled, errEnded} {
		result := begin(func() error { return OpenURL(t.Context(), oddURL) })
		r := testkit.Receive(t, p.requests)
		assert.Equal(t, oddURL, r.subject)
		p.respond(t, r, uint32(code))
		assert.ErrorIs(t, testkit.Receive(t, result), want)
	}
	assert.Empty(t, arguments())

	require.NoError(t, errorOf(p.ReleaseName(portalName)))
	require.NoError(t, OpenURL(t.Context(), oddURL))
	testkit.Await(t, "xdg-open has the URL alone", func() bool { return arguments() == oddURL+"\n" })
}

// This is all that OpenURL does on macOS.
func TestAFakeOpen(t *testing.T) {
	arguments := fakeHelper(t, "open", "exit 4")
	assert.ErrorContains(t, launch(t.Context(), "open", oddURL), "exit status 4")
	assert.Equal(t, oddURL+"\n", arguments())
}

func TestAHelperThatBecomesTheBrowserIsLeftRunning(t *testing.T) {
	fifo := filepath.Join(t.TempDir(), "fifo")
	require.NoError(t, syscall.Mkfifo(fifo, 0o600))
	fakeHelper(t, "xdg-open", "echo alive >'"+fifo+"'") // which waits for a reader
	defer noLeak(t)()
	ctx, cancel := context.WithCancel(t.Context())
	require.NoError(t, OpenURL(ctx, "https://example.invalid"))
	cancel()
	assert.Equal(t, "alive\n", testkit.Elsewhere(t, func() string {
		text, _ := os.ReadFile(fifo)
		return string(text)
	}))
}
