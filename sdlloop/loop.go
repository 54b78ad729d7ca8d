package sdlloop

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"sync/atomic"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/mainloop"
)

// Config describes a [Loop]. Only Draw must be set. Its functions run on the loop's thread.
type Config struct {
	// OnEvent gets each of SDL's events, as a copy that it may keep. A frame follows.
	OnEvent func(sdl.Event)
	// Draw draws a frame and presents it. With more, it asks for the next.
	Draw func(choreographer.Frame) (more bool)
	// OnCloseRequest is asked when the user wants the window closed, or SDL the
	// program to quit. Nil allows it. OnEvent hears only of a request that is allowed.
	OnCloseRequest func() (allow bool)

	Looper mainloop.Config
	// Watchdog tunes the reports of a stalled or late loop, which by default go to the looper's logger.
	Watchdog mainloop.WatchdogConfig
}

// A Loop runs one of the program's windows, and hands it the events of all of them.
//
// Exit, Redraw, Looper and Choreographer are safe from any goroutine. The other
// methods are for the one that called [New], which is the loop's thread.
type Loop struct {
	// These never change.
	config Config
	looper *mainloop.Looper
	window *window.Embedding

	ending window.Ending
	redraw redraw
	closed atomic.Bool

	// The rest is for the loop's thread.
	running bool
	keys    [sdl.NUM_SCANCODES]bool
}

func init() {
	window.EmbeddingOf = func(loop window.Loop) *window.Embedding {
		if l := loop.(*Loop); !l.closed.Load() {
			return l.window
		}
		return nil
	}
}

// New prepares the main looper on the calling goroutine, which must be the one
// that has initialised SDL. The loop must then be run, or closed.
func New(w *sdl.Window, c Config) (*Loop, error) {
	switch {
	case w == nil:
		return nil, fmt.Errorf("sdlloop: New: nil window: %w", mainloop.ErrInvalid)
	case c.Draw == nil:
		return nil, fmt.Errorf("sdlloop: New: nil Draw: %w", mainloop.ErrInvalid)
	}
	l := &Loop{config: c}
	c.Looper.Name = cmp.Or(c.Looper.Name, "main")
	var err error
	if l.looper, err = mainloop.PrepareMain(c.Looper); err != nil {
		return nil, fmt.Errorf("sdlloop: New: %w", err)
	}
	l.window, err = window.Embed(l.looper, w, window.DisplayConfig{
		Logger:       cmp.Or(c.Looper.Logger, slog.Default()),
		OnDisconnect: func(err error) { l.Exit(fmt.Errorf("sdlloop: %w", err)) },
	}, window.Scene{OnEvent: l.onEvent, Redraw: l.Redraw, OnCloseRequest: l.onCloseRequest})
	if err != nil {
		_ = l.looper.Close() // it is ours, and not running
		return nil, fmt.Errorf("sdlloop: New: %w", err)
	}
	runtime.LockOSThread() // the looper lets go when it ends, and SDL is let go of after that
	l.redraw.start(l)
	return l, nil
}

// Run draws a first frame, and runs the loop. It returns, with everything
// released but the window and SDL itself:
//
//   - the argument of [Loop.Exit];
//   - nil when the user closes the window, or on SIGINT or SIGTERM;
//   - [context.Cause] of ctx when that ends;
//   - an error that wraps sdlinput.ErrDisconnected when the display is lost.
//
// After that last one, on X11, any SDL call may end the process with Xlib's
// message, as it would in plain go-sdl2. That includes a deferred Destroy or Quit.
func (l *Loop) Run(ctx context.Context) error {
	switch {
	case ctx == nil:
		return fmt.Errorf("sdlloop: Run: nil context: %w", mainloop.ErrInvalid)
	case l.closed.Load():
		return fmt.Errorf("sdlloop: Run: the loop has been run or closed: %w", mainloop.ErrQuit)
	case !l.looper.IsCurrent():
		return fmt.Errorf("sdlloop: Run: %w", mainloop.ErrWrongThread)
	case l.running:
		return fmt.Errorf("sdlloop: Run: the loop is already running: %w", mainloop.ErrInvalid)
	}
	l.running = true
	defer l.release()
	return l.ending.Run(ctx, func(ctx context.Context) error {
		if _, err := l.looper.Watch(l.config.Watchdog); err != nil {
			return fmt.Errorf("sdlloop: %w", err)
		}
		l.Choreographer().Hurry()
		return l.looper.Run(ctx)
	})
}

// Close releases a loop that will not be run. During Run it is Exit(nil), and after that it does nothing.
func (l *Loop) Close() {
	if l.closed.Load() {
		return
	}
	if l.checkThread("Close"); l.running {
		l.Exit(nil)
	} else {
		l.release()
	}
}

func (l *Loop) release() {
	l.closed.Store(true)
	defer runtime.UnlockOSThread()
	defer func() { _ = l.looper.Close() }()
	l.window.Display().Close()
}

// checkThread lets anyone in once the looper has ended.
func (l *Loop) checkThread(method string) {
	if !l.looper.IsCurrent() {
		select {
		case <-l.looper.Done():
		default:
			panic("sdlloop: " + method + " was called off the loop's thread; call it in a function given to the looper's Post or Call")
		}
	}
}

// Exit makes [Loop.Run] return err. On the loop's thread no further message runs. Only the first call counts.
func (l *Loop) Exit(err error) { l.ending.Exit(err) }

// Looper returns the main looper.
func (l *Loop) Looper() *mainloop.Looper { return l.looper }

// Choreographer returns the source of the window's frames, and of fixed steps.
func (l *Loop) Choreographer() *choreographer.Choreographer { return l.window.Frames() }

// KeyDown reports whether a key is held, by the events that OnEvent has been
// given. It takes the place of sdl.GetKeyboardState, which may be some events
// ahead, and knows nothing of what views have taken. None is held once the focus has gone.
func (l *Loop) KeyDown(key sdl.Scancode) bool {
	l.checkThread("KeyDown")
	return int(key) < len(l.keys) && l.keys[key]
}

func (l *Loop) onEvent(event sdl.Event) {
	switch e := event.(type) {
	case *sdl.KeyboardEvent:
		if key := e.Keysym.Scancode; int(key) < len(l.keys) {
			l.keys[key] = e.Type == sdl.KEYDOWN
		}
	case *sdl.WindowEvent:
		if e.Event == sdl.WINDOWEVENT_FOCUS_LOST {
			clear(l.keys[:])
		}
	}
	l.Redraw()
	if l.config.OnEvent != nil {
		if edit, ok := event.(*platform.LongEdit); ok {
			event = (*sdlinput.TextEditingExtEvent)(edit)
		}
		l.config.OnEvent(event)
	}
	switch event.GetType() {
	case sdl.KEYDOWN, sdl.KEYUP, sdl.TEXTINPUT, sdl.MOUSEBUTTONDOWN, sdl.MOUSEBUTTONUP, sdl.FINGERDOWN, sdl.FINGERUP,
		sdl.CONTROLLERBUTTONDOWN, sdl.JOYBUTTONDOWN:
		frames := l.Choreographer()
		frames.NoteInput(l.looper.Now())
		engine.Answer(frames)
	}
}

// onCloseRequest exits in a message of its own, behind the quit event that SDL has sent along.
func (l *Loop) onCloseRequest() (allow bool) {
	if ask := l.config.OnCloseRequest; ask != nil && !ask() {
		return false
	}
	if _, err := l.looper.Post(func() { l.Exit(nil) }, mainloop.Urgent()); err != nil {
		l.Exit(nil)
	}
	return true
}
