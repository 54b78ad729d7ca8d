package sdlloop

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/scene"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/mainloop"
)

// Config describes a [Loop]. Only Draw must be set. Its functions run on the loop's thread.
type Config struct {
	// OnEvent gets each of SDL's events, as a copy that it may keep. Each event also asks for a frame.
	OnEvent func(sdl.Event)
	// Draw draws a frame and presents it. It returns true to ask for another frame.
	Draw func(choreographer.Frame) (more bool)
	// OnCloseRequest is called when the user wants to close the window, when SDL sends a
	// quit event, and on Windows when the user logs off. It can veto that by returning
	// false; nil allows it. OnEvent gets the event only if the request is allowed.
	OnCloseRequest func() (allow bool)

	Looper mainloop.Config
	// Watchdog tunes the reports of a stalled or late loop, which by default go to the looper's logger.
	Watchdog mainloop.WatchdogConfig

	// ExitWait is how long Run waits, with the sdlview layers closed and the contexts ended, for the
	// work of [mainloop.Go] and [mainloop.Background] to return. That includes work started
	// by the last OnBlur of a view. Its done does not run, and a save must not stop when
	// its context ends. Work that is still running afterwards is logged by name.
	// 0 means a second, and a negative value no wait.
	ExitWait time.Duration
	// ExitSignals end the run. Nil means SIGINT and SIGTERM, and an empty slice none.
	// A signal that is ignored when Run starts, as under nohup, stays ignored.
	ExitSignals []os.Signal
}

// A Loop draws the frames of one of the program's windows, and delivers the events of
// all of them.
//
// Exit, Redraw, Looper and Choreographer are safe from any goroutine. The other
// methods are for the one that called [New], which is the loop's thread.
type Loop scene.Loop

func (l *Loop) core() *scene.Loop { return (*scene.Loop)(l) }

// New prepares the main looper on the calling goroutine, which must be the one
// that has initialised SDL. The loop must then be run, or closed.
func New(w *sdl.Window, c Config) (*Loop, error) {
	switch {
	case w == nil:
		return nil, fmt.Errorf("sdlloop: New: nil window: %w", mainloop.ErrInvalid)
	case c.Draw == nil:
		return nil, fmt.Errorf("sdlloop: New: nil Draw: %w", mainloop.ErrInvalid)
	}
	l, err := scene.New(w,
		scene.Config{OnEvent: c.OnEvent, Draw: c.Draw, OnCloseRequest: c.OnCloseRequest},
		window.RunConfig{Package: "sdlloop", Looper: c.Looper, Watchdog: &c.Watchdog, ExitWait: c.ExitWait, ExitSignals: c.ExitSignals})
	if err != nil {
		return nil, fmt.Errorf("sdlloop: New: %w", err)
	}
	return (*Loop)(l), nil
}

// Run draws a first frame, and runs the loop. It returns, with everything
// released but the window and SDL itself:
//
//   - the argument of [Loop.Exit];
//   - nil when the user closes the window, on one of [Config.ExitSignals], or at the end of a Windows session;
//   - [context.Cause] of ctx when that ends;
//   - an error that wraps sdlinput.ErrDisconnected when the display is lost.
//
// However it ends, the sdlview layers close, and work that is under way gets
// [Config.ExitWait] to finish. At the end of a Windows session, the system may end
// the process after that, before Run has returned.
//
// After a lost display, on X11, any SDL call may end the process with Xlib's
// message, as it would in plain go-sdl2. That includes a deferred Destroy or Quit.
func (l *Loop) Run(ctx context.Context) error { return l.core().Run(ctx) }

// Close releases a loop that will not be run. During Run it is Exit(nil), and after that it does nothing.
func (l *Loop) Close() { l.core().Close() }

// Redraw asks for a frame. Any number of calls give one.
func (l *Loop) Redraw() { l.core().Redraw() }

// Exit makes [Loop.Run] return err. On the loop's thread no further message runs. Only the first call counts.
func (l *Loop) Exit(err error) { l.core().Runner().Exit(err) }

// Looper returns the main looper.
func (l *Loop) Looper() *mainloop.Looper { return l.core().Runner().Looper() }

// Choreographer returns the source of the window's frames, and of fixed steps.
func (l *Loop) Choreographer() *choreographer.Choreographer { return l.core().Window().Frames() }

// KeyDown reports whether a key is held, going by the events that OnEvent has been
// given. Use it in place of sdl.GetKeyboardState, which can be several events ahead, and
// includes keys that views have consumed. After the window loses the focus, no key is
// held.
func (l *Loop) KeyDown(key sdl.Scancode) bool { return l.core().KeyDown(key) }
