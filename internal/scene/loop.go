// Package scene is the loop of a program that draws for itself. Package sdlloop
// is its public face, and documents it. Package sdlview converts an *sdlloop.Loop
// to a *[Loop] to put views in its window.
package scene

import (
	"context"
	"fmt"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/mainloop"
)

// Config has the callbacks of sdlloop.Config.
type Config struct {
	OnEvent        func(sdl.Event) // may be nil
	Draw           func(choreographer.Frame) (more bool)
	OnCloseRequest func() (allow bool) // may be nil
}

// A Loop runs one of the program's windows. It must have no exported or embedded
// field, which would become part of sdlloop.Loop.
type Loop struct {
	// These never change.
	config Config
	runner *window.Runner
	window *window.Embedding

	redraw redraw

	// The rest is for the loop's thread.
	running bool
	keys    [sdl.NUM_SCANCODES]bool
}

// New prepares the main looper on the calling goroutine, and follows w.
func New(w *sdl.Window, c Config, run window.RunConfig) (_ *Loop, err error) {
	l := &Loop{config: c}
	if l.runner, err = window.NewRunner(run); err != nil {
		return nil, err
	}
	l.window, err = l.runner.Embed(w, window.Scene{OnEvent: l.onEvent, Redraw: l.Redraw, OnCloseRequest: c.OnCloseRequest, OnClosing: l.exitSoon})
	if err != nil {
		l.runner.Close()
		return nil, err
	}
	l.redraw.start(l)
	return l, nil
}

// Runner returns the loop's runner. It is safe from any goroutine.
func (l *Loop) Runner() *window.Runner { return l.runner }

// Window returns the loop's window. It is safe from any goroutine.
func (l *Loop) Window() *window.Embedding { return l.window }

// Run is sdlloop.Loop.Run.
func (l *Loop) Run(ctx context.Context) error {
	switch {
	case ctx == nil:
		return fmt.Errorf("sdlloop: Run: nil context: %w", mainloop.ErrInvalid)
	case l.runner.Closed():
		return fmt.Errorf("sdlloop: Run: the loop has been run or closed: %w", mainloop.ErrQuit)
	case !l.runner.Looper().IsCurrent():
		return fmt.Errorf("sdlloop: Run: %w", mainloop.ErrWrongThread)
	case l.running:
		return fmt.Errorf("sdlloop: Run: the loop is already running: %w", mainloop.ErrInvalid)
	}
	l.running = true
	return l.runner.Run(ctx, func() error {
		l.window.Frames().Hurry()
		return nil
	})
}

// Close is sdlloop.Loop.Close.
func (l *Loop) Close() {
	if l.runner.Closed() {
		return
	}
	if l.checkThread("Close"); l.running {
		l.runner.Exit(nil)
	} else {
		l.runner.Close()
	}
}

// checkThread panics off the loop's thread, unless the looper has ended.
func (l *Loop) checkThread(method string) {
	if looper := l.runner.Looper(); !looper.IsCurrent() {
		select {
		case <-looper.Done():
		default:
			panic("sdlloop: " + method + " was called off the loop's thread; call it in a function given to the looper's Post or Call")
		}
	}
}

// KeyDown is sdlloop.Loop.KeyDown.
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
		engine.RunCallback(engine.Of(l.runner.Looper()), l.config.OnEvent, func() { l.config.OnEvent(event) })
	}
	switch event.GetType() {
	case sdl.KEYDOWN, sdl.KEYUP, sdl.TEXTINPUT, sdl.MOUSEBUTTONDOWN, sdl.MOUSEBUTTONUP, sdl.FINGERDOWN, sdl.FINGERUP,
		sdl.CONTROLLERBUTTONDOWN, sdl.JOYBUTTONDOWN:
		frames := l.window.Frames()
		frames.NoteInput(l.runner.Looper().Now())
		engine.ChoreographerOf(frames).HurryForInput()
	}
}

// exitSoon exits in a message of its own, behind the quit event that SDL has sent along.
func (l *Loop) exitSoon() {
	if _, err := l.runner.Looper().Post(func() { l.runner.Exit(nil) }, mainloop.Urgent()); err != nil {
		l.runner.Exit(nil)
	}
}
