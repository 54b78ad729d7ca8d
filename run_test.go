package uiloop_test

import (
	"context"
	"errors"
	"image"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// These tests use SDL's dummy driver, each from a goroutine of its own. Those on real displays are in internal/test/e2e.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"SDL_VIDEODRIVER": "dummy", "DBUS_SESSION_BUS_ADDRESS": "disabled:", "NO_AT_BRIDGE": "1"} {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	goleak.VerifyTestMain(m)
}

var errMine = errors.New("the test's own")

type detachable struct {
	view.Base
	detached bool
}

func (d *detachable) Detached() { d.detached = true }

func TestEveryWayOutClosesTheWindows(t *testing.T) {
	type way struct {
		act  func(app *uiloop.App, w *uiloop.Window, cancel context.CancelCauseFunc)
		want error
	}
	for name, way := range map[string]way{
		"Exit":            {func(app *uiloop.App, _ *uiloop.Window, _ context.CancelCauseFunc) { app.Exit(errMine); app.Exit(nil) }, errMine},
		"Exit elsewhere":  {func(app *uiloop.App, _ *uiloop.Window, _ context.CancelCauseFunc) { go app.Exit(nil) }, nil},
		"the last window": {func(_ *uiloop.App, w *uiloop.Window, _ context.CancelCauseFunc) { w.Close(); w.Close() }, nil},
		"Close and Exit":  {func(app *uiloop.App, w *uiloop.Window, _ context.CancelCauseFunc) { w.Close(); app.Exit(errMine) }, errMine},
		"the context":     {func(_ *uiloop.App, _ *uiloop.Window, cancel context.CancelCauseFunc) { cancel(errMine) }, errMine},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancelCause(t.Context())
			defer cancel(nil)
			content, closes := new(detachable), 0
			err := uiloop.Run(ctx, uiloop.Config{}, func(app *uiloop.App) error {
				assert.Same(t, mainloop.Main(), app.Looper())
				w, err := app.NewWindow(uiloop.WindowConfig{OnClose: func() { closes++ }}, content)
				require.NoError(t, err)
				w.Choreographer().Post(choreographer.Animation, func(choreographer.Frame) { way.act(app, w, cancel) })
				return nil
			})
			assert.Equal(t, way.want, err)
			assert.True(t, content.detached)
			assert.Equal(t, 1, closes)
			assert.Nil(t, mainloop.Main())
		})
	}
}

func TestWindowsAreClosedOnTheUIThread(t *testing.T) {
	err := uiloop.Run(t.Context(), uiloop.Config{}, func(app *uiloop.App) error {
		thread := syscall.Gettid()
		_, err := app.NewWindow(uiloop.WindowConfig{OnClose: func() {
			for range 20 { // a thread that is free is taken, and ends, with one of these
				done := make(chan struct{})
				go func() { runtime.LockOSThread(); close(done) }()
				<-done //uivet:ignore a wait, on purpose
			}
			assert.Equal(t, thread, syscall.Gettid())
		}}, new(view.Base))
		app.Exit(nil)
		return err
	})
	require.NoError(t, err)
}

func TestAPanicInOnCloseLeavesNoWindowOpen(t *testing.T) {
	older := new(detachable)
	assert.PanicsWithValue(t, errMine, func() {
		_ = uiloop.Run(t.Context(), uiloop.Config{}, func(app *uiloop.App) error {
			_, err := app.NewWindow(uiloop.WindowConfig{}, older)
			require.NoError(t, err)
			_, err = app.NewWindow(uiloop.WindowConfig{OnClose: func() { panic(errMine) }}, new(view.Base))
			app.Exit(nil)
			return err
		})
	})
	assert.True(t, older.detached)
}

func TestASignalThatAlsoEndsTheContextGivesNil(t *testing.T) {
	for range 20 {
		ctx, stop := signal.NotifyContext(t.Context(), syscall.SIGTERM)
		err := uiloop.Run(ctx, uiloop.Config{}, func(*uiloop.App) error { return syscall.Kill(os.Getpid(), syscall.SIGTERM) })
		stop()
		require.NoError(t, err)
	}
}

func TestAFailedSetupOrAPanicReleasesEverything(t *testing.T) {
	content := new(detachable)
	run := func(then func(*uiloop.App) error) error {
		return uiloop.Run(t.Context(), uiloop.Config{}, func(app *uiloop.App) error {
			_, err := app.NewWindow(uiloop.WindowConfig{}, content)
			require.NoError(t, err)
			return then(app)
		})
	}
	assert.Panics(t, func() { _ = run(func(*uiloop.App) error { panic("in setup") }) })
	assert.Panics(t, func() {
		_ = run(func(app *uiloop.App) error {
			_, err := app.Looper().Post(func() { panic("in a message") })
			return err
		})
	})
	assert.Equal(t, errMine, run(func(*uiloop.App) error { return errMine }))
}

func TestAHandlerCanReplaceTheOnlyWindow(t *testing.T) {
	err := uiloop.Run(t.Context(), uiloop.Config{Overlay: true}, func(app *uiloop.App) error {
		first, err := app.NewWindow(uiloop.WindowConfig{}, new(view.Base))
		require.NoError(t, err)
		first.Close()
		app.SetTheme(view.DarkTheme())
		second, err := app.NewWindow(uiloop.WindowConfig{}, new(view.Base))
		require.NoError(t, err)
		assert.Equal(t, view.DarkTheme(), second.Root().Theme())
		assert.True(t, second.Root().Overlay())
		_, err = app.Looper().Post(func() { app.Exit(errMine) }, mainloop.After(time.Millisecond))
		return err
	})
	assert.Equal(t, errMine, err)
}

func TestMisuseIsRefusedAndTheAppRunsOn(t *testing.T) {
	nothing := func(*uiloop.App) error { return nil }
	require.ErrorIs(t, uiloop.Run(t.Context(), uiloop.Config{}, nil), mainloop.ErrInvalid)
	require.ErrorContains(t, uiloop.Run(t.Context(), uiloop.Config{Scale: -1}, nothing), "scale of -1")

	var kept *uiloop.App
	var w *uiloop.Window
	err := uiloop.Run(t.Context(), uiloop.Config{Scale: 2}, func(app *uiloop.App) (err error) {
		kept = app
		content := new(view.Base)
		for want, c := range map[string]uiloop.WindowConfig{
			"-1x480":    {Width: -1},
			"1 to 8192": {Height: 8193},
			"icon":      {Icon: image.NewUniform(image.Black)},
		} {
			_, err = app.NewWindow(c, content)
			require.ErrorContains(t, err, want)
		}
		_, err = app.NewWindow(uiloop.WindowConfig{}, nil)
		require.ErrorContains(t, err, "nil")
		w, err = app.NewWindow(uiloop.WindowConfig{}, content)
		require.NoError(t, err)
		_, err = app.NewWindow(uiloop.WindowConfig{}, content)
		require.Error(t, err, "one view in two windows")
		require.ErrorContains(t, w.SetSize(0, 1<<30), "out of range")
		require.ErrorContains(t, app.SetClipboard(strings.Repeat("x", 16<<20)), "too many")
		require.ErrorIs(t, app.Looper().Quit(), mainloop.ErrQuitNotAllowed)
		require.ErrorIs(t, uiloop.Run(t.Context(), uiloop.Config{}, nothing), mainloop.ErrAlreadyPrepared)

		go func() {
			defer app.Exit(nil)
			_, err := app.NewWindow(uiloop.WindowConfig{}, new(view.Base)) //uivet:ignore the wrong thread, on purpose
			assert.ErrorIs(t, err, mainloop.ErrWrongThread)
			assert.Panics(t, w.Close) //uivet:ignore the wrong thread, on purpose
		}()
		return nil
	})
	require.NoError(t, err)

	_, err = kept.NewWindow(uiloop.WindowConfig{}, new(view.Base))
	require.ErrorIs(t, err, mainloop.ErrQuit)
	w.SetTitle("after the end")
	w.Show()
	assert.False(t, w.Visible())
}

func TestTheWatchdogIsOnUnlessTurnedOff(t *testing.T) {
	for _, off := range []bool{false, true} {
		reported := make(chan struct{}, 8)
		c := uiloop.Config{NoWatchdog: off}
		c.Watchdog.Stall = 10 * time.Millisecond
		c.Watchdog.OnIncident = func(mainloop.Incident) { reported <- struct{}{} }
		patience := map[bool]time.Duration{false: 30 * time.Second, true: 100 * time.Millisecond}[off]
		err := uiloop.Run(t.Context(), c, func(app *uiloop.App) error {
			_, err := app.Looper().Post(func() {
				select {
				case <-reported:
					app.Exit(errMine)
				case <-time.After(patience):
					app.Exit(nil)
				}
			})
			return err
		})
		assert.Equal(t, off, err == nil)
	}
}

func TestASlowSetupIsNoStuckBarrier(t *testing.T) {
	reported := make(chan mainloop.Incident, 8)
	var c uiloop.Config
	c.Watchdog.Barrier = time.Millisecond
	c.Watchdog.OnIncident = func(i mainloop.Incident) { reported <- i }
	require.ErrorIs(t, uiloop.Run(t.Context(), c, func(app *uiloop.App) error {
		app.Looper().PostSyncBarrier() //uivet:ignore never removed, on purpose
		select {
		case i := <-reported:
			return errors.New(i.String())
		case <-time.After(100 * time.Millisecond):
			return errMine
		}
	}), errMine)
}

// An overlaid view switches the overlay on as it is attached.
type overlaid struct{ view.Base }

func (o *overlaid) Attached() { o.Root().SetOverlay(true) }

func TestContentMaySwitchTheOverlayOnAsItIsAttached(t *testing.T) {
	require.NoError(t, uiloop.Run(t.Context(), uiloop.Config{}, func(app *uiloop.App) error {
		w, err := app.NewWindow(uiloop.WindowConfig{}, new(overlaid))
		require.NoError(t, err)
		assert.True(t, w.Root().Overlay())
		app.Exit(nil)
		return nil
	}))
}
