package uiloop

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"time"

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
	// FollowDesktop follows the desktop's dark mode, reduced motion and text size, as they
	// change. A program's own Theme or SetTheme still decides the colours. Run waits
	// 100 ms at most for the desktop's first answer; a later one comes as a change.
	FollowDesktop bool
	// Scale is the number of pixels to a logical unit, from 0.5 to 8.
	// With 0 it follows the desktop: Wayland's scale, or Xft.dpi.
	Scale float32
	// Overlay opens every window with frame times and damage drawn over it.
	Overlay bool
	// StrictOrder makes every window's frames wait behind older messages, as Android's do.
	StrictOrder bool

	// Watchdog tunes the reports of a stalled or late loop, which by default
	// go to Logger. NoWatchdog turns them off.
	Watchdog   mainloop.WatchdogConfig
	NoWatchdog bool

	// ExitWait is how long Run waits, with the windows closed and the contexts ended, for the
	// work of [mainloop.Go] and [mainloop.Background] to return. That includes work started
	// by the last OnBlur and OnClose. Its done does not run, and a save must not stop when
	// its context ends. Work that is still running afterwards is logged by name.
	// 0 means a second, and a negative value no wait.
	ExitWait time.Duration
	// ExitSignals end the run. Nil means SIGINT and SIGTERM, and an empty slice none.
	// A signal that is ignored when Run starts, as under nohup, stays ignored.
	ExitSignals []os.Signal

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
//   - nil when the last window closes, on one of [Config.ExitSignals], or at the end of a Windows session;
//   - [context.Cause] of ctx when that ends;
//   - an error that wraps sdlinput.ErrDisconnected when the display is lost.
//
// However it ends, the focused view loses the focus, each window's OnClose is called,
// and work that is under way gets [Config.ExitWait] to finish. At the end of a Windows
// session, the system may end the process after that, before Run has returned.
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
	run := window.RunConfig{
		Package:  "uiloop",
		Looper:   mainloop.Config{Logger: c.Logger, MaxPending: c.MaxPending, OnPanic: c.OnPanic},
		ExitWait: c.ExitWait, ExitSignals: c.ExitSignals,
	}
	if !c.NoWatchdog {
		run.Watchdog = &c.Watchdog
	}
	runner, err := window.NewRunner(run)
	if err != nil {
		return fmt.Errorf("uiloop: %w", err)
	}
	if c.Theme != nil {
		c.Theme = new(*c.Theme)
	}
	if c.Theme == nil || c.Theme.Fonts == nil {
		go text.Preload() // while SDL starts
	}
	var follow *follower
	if c.FollowDesktop {
		follow = newFollower()
		defer follow.close()
	}
	return runner.Run(ctx, func() error {
		display, err := runner.Open(c.Scale)
		if err != nil {
			return fmt.Errorf("uiloop: %w", err)
		}
		app := &App{runner: runner, display: &host.Desktop{Display: display}, config: c}
		if follow != nil {
			if err := follow.start(app.Looper(), app.display); err != nil {
				return fmt.Errorf("uiloop: following the desktop: %w", err)
			}
		}
		return setup(app)
	})
}
