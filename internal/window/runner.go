package window

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop"
)

// RunConfig describes a [Runner].
type RunConfig struct {
	Package  string // the prefix of errors
	Looper   mainloop.Config
	Watchdog *mainloop.WatchdogConfig // nil for none

	// These are as in uiloop.Config.
	ExitWait    time.Duration
	ExitSignals []os.Signal
}

// A Runner sets up, runs and ends a program, for packages uiloop and sdlloop.
// It owns the main looper and one display.
type Runner struct {
	// These never change.
	config RunConfig
	looper *mainloop.Looper

	display *Display // for the loop's thread; nil until Open or Embed has succeeded
	waited  bool     // for the loop's thread; ExitWait has been spent
	closed  atomic.Bool

	mu   sync.Mutex
	exit *exitError              // guarded by mu; nil until the first Exit
	stop context.CancelCauseFunc // guarded by mu; nil until Run
}

// An exitError carries Run's result, which may be nil, as the cause of its context's end.
type exitError struct{ result error }

func (*exitError) Error() string { return "uiloop: the app has exited" }

// NewRunner prepares the main looper on the calling goroutine. The runner must then be run, or closed.
func NewRunner(c RunConfig) (_ *Runner, err error) {
	if c.ExitSignals, err = exitSignals(c.ExitSignals); err != nil {
		return nil, err
	}
	l, err := mainloop.PrepareMain(c.Looper)
	if err != nil {
		return nil, err
	}
	runtime.LockOSThread() // the looper unlocks the thread when it ends, and SDL is still used after that
	return &Runner{config: c, looper: l}, nil
}

// Looper returns the main looper. It is safe from any goroutine.
func (r *Runner) Looper() *mainloop.Looper { return r.looper }

// Open starts SDL's video. A scale of 0 follows the desktop.
func (r *Runner) Open(scale float32) (*Display, error) {
	d, err := Open(r.looper, r.displayConfig(scale))
	if err == nil {
		r.adopt(d)
	}
	return d, err
}

func (r *Runner) displayConfig(scale float32) DisplayConfig {
	return DisplayConfig{
		Scale:        scale,
		Logger:       cmp.Or(r.config.Looper.Logger, slog.Default()),
		OnDisconnect: func(err error) { r.Exit(r.wrap(err)) },
	}
}

func (r *Runner) wrap(err error) error { return fmt.Errorf("%s: %w", r.config.Package, err) }

// Exit makes Run return err, even if Run has yet to be called. Only the first
// call counts. It is safe from any goroutine.
func (r *Runner) Exit(err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.exit == nil {
		r.exit = &exitError{err}
	}
	if r.stop != nil {
		r.stop(r.exit)
	}
}

// Run calls setup, which must leave the runner with a display. It then runs the
// looper until Exit, a signal, the loss of the display or the end of ctx, and
// closes the runner.
func (r *Runner) Run(ctx context.Context, setup func() error) error {
	engine.Of(r.looper).KeepWorkAtExit(ctx)
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r.mu.Lock()
	if r.stop = stop; r.exit != nil {
		stop(r.exit)
	}
	r.mu.Unlock()
	signalled := r.exitOnSignal()
	defer signalled()

	err := r.run(running, setup)
	if exit, ok := errors.AsType[*exitError](err); ok {
		return exit.result
	}
	if ctx.Err() != nil && errors.Is(err, context.Cause(ctx)) && signalled() {
		return nil // the caller's context has raced us for the same signal
	}
	return err
}

func (r *Runner) run(ctx context.Context, setup func() error) error {
	defer r.Close()
	if err := setup(); err != nil {
		return err
	}
	if err := r.display.Listen(); err != nil {
		return r.wrap(err)
	}
	if c := r.config.Watchdog; c != nil { // after setup, or a slow one would make its first barrier look stuck
		if _, err := r.looper.Watch(*c); err != nil {
			return r.wrap(err)
		}
	}
	return r.looper.Run(ctx)
}

// Closed reports whether Close has begun. It is safe from any goroutine.
func (r *Runner) Closed() bool { return r.closed.Load() }

// Close closes the windows, the display and the looper, and then waits for the
// program's work. It does all of that even if a callback panics.
func (r *Runner) Close() {
	r.closed.Store(true)
	defer runtime.UnlockOSThread()
	defer r.awaitWork()
	engine.Of(r.looper).WhileClosing(func() {
		defer func() { _ = r.looper.Close() }() // it is ours, and not running
		if r.display != nil {
			r.display.Close()
		}
	})
}

func (r *Runner) awaitWork() {
	if !r.waited {
		r.waited = true
		engine.Of(r.looper).AwaitWork(cmp.Or(r.config.ExitWait, time.Second))
	}
}
