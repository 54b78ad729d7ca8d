package desktop

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
)

func TestWhatADialogAsksOfThePortal(t *testing.T) {
	p := startPortal(t, startBus(t))
	dir := t.TempDir()
	odd := filepath.Join(dir, "caf\xe9")
	require.NoError(t, os.WriteFile(odd, nil, 0o600))
	filters := []Filter{{"Text\xff", []string{"*.txt"}}, {Patterns: []string{"*.a", "*.b"}}}
	folder := []byte(dir + "\x00")
	for _, c := range []struct {
		call          func() error
		method, title string
		options       map[string]any
	}{
		{func() error { return errorOf(OpenFile(t.Context(), FileDialog{"x11:2a", "a\x00b", dir, filters})) }, "OpenFile", "a\uFFFDb", map[string]any{
			"current_folder": folder,
			"filters":        [][]any{{"Text\uFFFD", [][]any{{uint32(0), "*.txt"}}}, {"*.a, *.b", [][]any{{uint32(0), "*.a"}, {uint32(0), "*.b"}}}},
		}},
		{func() error { return errorOf(OpenFiles(t.Context(), FileDialog{Parent: "x11:2a"})) }, "OpenFile", "Open", map[string]any{"multiple": true}},
		{func() error {
			return errorOf(ChooseFolder(t.Context(), FileDialog{Parent: "x11:2a", Filters: filters}))
		}, "OpenFile", "Choose a Folder", map[string]any{"directory": true}},
		{func() error { return errorOf(SaveFile(t.Context(), FileDialog{Parent: "x11:2a", Path: dir + "/new"})) }, "SaveFile", "Save", map[string]any{"current_folder": folder, "current_name": "new"}},
		{func() error { return errorOf(SaveFile(t.Context(), FileDialog{Parent: "x11:2a", Path: odd})) }, "SaveFile", "Save", map[string]any{"current_folder": folder, "current_file": []byte(odd + "\x00")}},
	} {
		result := begin(c.call)
		r := testkit.Receive(t, p.requests)
		got := map[string]any{}
		for key, value := range r.options {
			got[key] = value.Value()
		}
		c.options["modal"] = true
		assert.Equal(t, []any{c.method, "x11:2a", c.title, c.options}, []any{r.method, r.parent, r.subject, got})
		p.respond(t, r, 0, "file:///a")
		assert.NoError(t, testkit.Receive(t, result))
	}
}

func TestThePortalsResponses(t *testing.T) {
	p := startPortal(t, startBus(t))
	defer noLeak(t)()
	for _, c := range []struct {
		code        uint32
		uris, paths []string
		err         string
	}{
		{0, []string{"file:///a%20b+c%25%23%3F", "file://localhost/%E6%97%A5/caf%E9"}, []string{"/a b+c%#?", "/日/caf\xe9"}, ""},
		{0, nil, nil, "no file"},
		{0, []string{"file:///a", "sftp://host/b"}, nil, `"sftp://host/b", is not a local file`},
		{0, []string{"file://host/b"}, nil, "not a local file"},
		{1, nil, nil, ErrCancelled.Error()},
		{2, nil, nil, ErrCancelled.Error()},
	} {
		var paths []string
		result := begin(func() (err error) {
			paths, err = OpenFiles(t.Context(), FileDialog{})
			return err
		})
		p.respond(t, testkit.Receive(t, p.requests), c.code, c.uris...)
		if err := testkit.Receive(t, result); c.err == "" {
			assert.NoError(t, err)
		} else {
			assert.ErrorContains(t, err, c.err)
			assert.Equal(t, c.code != 0, errors.Is(err, ErrCancelled))
		}
		assert.Equal(t, c.paths, paths)
	}
}

func TestADialogIsClosedOnceTheBackEndLetsIt(t *testing.T) {
	p := startPortal(t, startBus(t))
	defer noLeak(t)()
	ctx, cancel := context.WithCancel(t.Context())
	result := begin(func() error { return waiting["OpenFile"](ctx) })
	r := testkit.Receive(t, p.requests)
	var closes atomic.Int32
	require.NoError(t, p.ExportMethodTable(methods{"Close": func() *dbus.Error {
		if closes.Add(1) < 3 {
			return dbus.MakeFailedError(errors.New("the back end has no such object yet"))
		}
		return nil
	}}, r.handle, requestInterface))
	require.NoError(t, p.ExportMethodTable(methods{"Introspect": func() (string, *dbus.Error) { return requestInterface, nil }},
		r.handle, "org.freedesktop.DBus.Introspectable"))
	cancel()
	r.accept()
	assert.ErrorIs(t, testkit.Receive(t, result), context.Canceled)
	assert.EqualValues(t, 3, closes.Load())
}

func TestWithNoServiceTheErrorSaysWhatToInstall(t *testing.T) {
	s := startBus(t)
	check := func() {
		defer noLeak(t)()
		for name, call := range waiting {
			err := call(t.Context())
			assert.ErrorIs(t, err, errors.ErrUnsupported, name)
			assert.Regexp(t, "install.*(xdg-desktop-portal-gtk|dunst)", err)
		}
	}
	check()
	serve(t, s, portalName, portal().path, map[string]methods{"org.example.Other": {}}) // a portal with no back end
	check()
	s.Daemon.Kill()
	check()
}

func TestAHungPortal(t *testing.T) {
	p := startPortal(t, startBus(t))
	defer noLeak(t)()
	ctx, cancel := context.WithCancel(t.Context())
	result := begin(func() error { return waiting["OpenFile"](ctx) })
	testkit.Receive(t, p.requests)
	cancel()
	assert.ErrorIs(t, testkit.Receive(t, result), context.Canceled)

	shortenPatience(t)
	assert.ErrorContains(t, waiting["SaveFile"](t.Context()), "has not answered in 200ms")
	assert.ErrorContains(t, waiting["OpenURL"](t.Context()), "has not answered in 200ms")
}

func TestAHungBus(t *testing.T) {
	startBus(t).Daemon.Signal(syscall.SIGSTOP)
	defer noLeak(t)()
	shortenPatience(t)
	for name, call := range waiting {
		assert.ErrorContains(t, call(t.Context()), "has not answered", name)
	}
}

func TestAPortalThatIsKilledUnderADialog(t *testing.T) {
	for _, victim := range []string{"portal", "back end", "bus"} {
		t.Run(victim, func(t *testing.T) {
			s := startBus(t)
			p, backEnd := startPortal(t, s), serve(t, s, backEndNames+".fake", "/", nil)
			defer noLeak(t)()
			result := begin(func() error { return waiting["OpenFile"](t.Context()) })
			switch r := testkit.Receive(t, p.requests); victim {
			case "portal":
				r.accept()
				require.NoError(t, errorOf(p.ReleaseName(portalName)))
			case "back end":
				require.NoError(t, errorOf(backEnd.ReleaseName(backEndNames+".fake")))
				p.respond(t, r, 2)
			case "bus":
				r.accept()
				s.Daemon.Kill()
			}
			err := testkit.Receive(t, result)
			assert.Error(t, err)
			assert.NotErrorIs(t, err, ErrCancelled)
		})
	}
}
