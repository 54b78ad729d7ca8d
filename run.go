package uiloop

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"runtime"

	"github.com/uiloop/uiloop/internal/host"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

// ErrNoDisplay is wrapped by the error of a [Run] that finds no display.
var ErrNoDisplay = window.ErrNoDisplay

// Config holds the settings of an app. The zero value suits most.
type Config struct {
	// Theme is copied, and given to every window. Nil means [view.LightTheme].
	Theme *view.Theme
	// Scale is the number of pixels to a logical unit, from 0.5 to 8.
	// With 0 it follows the desktop: Wayland's scale, or Xft.dpi.
	Scale float32
	// Overlay opens every window with frame times and damage drawn over it.
	Overlay bool
	// StrictOrder gives every window's choreographer Android's order.
	StrictOrder bool

	// Watchdog tunes the reports of a stalled or late loop, which by default
	// go to Logger. NoWatchdog turns them off.
	Watchdog   mainloop.WatchdogConfig
	NoWatchdog bool

	// These are as in [mainloop.Config].
	Logger     *slog.Logger
	MaxPending int
	OnPanic    func(*mainloop.PanicError)
}

// Run makes the calling goroutine the UI thread, calls setup on it, and runs
// the main looper. It may be called from any goroutine, and again once it has
// returned. It returns, with its windows closed and everything released:
//
//   - setup's error;
//   - the argument of [App.Exit];
//   - nil when the last window closes, or on SIGINT or SIGTERM;
//   - [context.Cause] of ctx when that ends;
//   - an error that wraps sdlinput.ErrDisconnected when the display is lost.
//
// With no display it fails with [ErrNoDisplay], unless SDL_VIDEODRIVER asks for
// "offscreen" or "dummy".
func Run(ctx context.Context, c Config, setup func(*App) error) error {
	if ctx == nil || setup == nil {
		return fmt.Errorf("uiloop: Run needs a context and a set-up function: %w", mainloop.ErrInvalid)
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	app := &App{config: c}
	return app.ending.Run(ctx, func(ctx context.Context) error { return app.run(ctx, setup) })
}

func (a *App) run(ctx context.Context, setup func(*App) error) (err error) {
	// The looper lets go of the thread when it ends, and SDL is shut down after that.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	c := &a.config
	if c.Theme != nil {
		c.Theme = new(*c.Theme)
	}
	a.looper, err = mainloop.PrepareMain(mainloop.Config{Name: "main", Logger: c.Logger, MaxPending: c.MaxPending, OnPanic: c.OnPanic})
	if err != nil {
		return fmt.Errorf("uiloop: %w", err)
	}
	defer func() { _ = a.looper.Close() }()

	if c.Theme == nil || c.Theme.Fonts == nil {
		go text.NewShaper(text.Config{}).Layout("a", text.Params{}) // reads the built-in font while SDL starts
	}
	a.display, err = host.Open(a.looper, window.DisplayConfig{
		Scale:        c.Scale,
		Logger:       cmp.Or(c.Logger, slog.Default()),
		OnDisconnect: func(err error) { a.Exit(fmt.Errorf("uiloop: %w", err)) },
	})
	if err != nil {
		return fmt.Errorf("uiloop: %w", err)
	}
	defer func() {
		a.ended = true
		a.display.Close()
	}()

	if err := setup(a); err != nil {
		return err
	}
	if err := a.display.Listen(); err != nil {
		return fmt.Errorf("uiloop: %w", err)
	}
	if !c.NoWatchdog { // only now, or a slow set-up would make its first barrier look stuck
		if _, err := a.looper.Watch(c.Watchdog); err != nil {
			return fmt.Errorf("uiloop: %w", err)
		}
	}
	return a.looper.Run(ctx)
}
