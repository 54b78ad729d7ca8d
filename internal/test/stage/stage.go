// Package stage runs an sdlloop.Loop on SDL's dummy driver, with a script beside it.
package stage

import (
	"context"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
)

// The size of a stage's window.
const (
	Width  = 200
	Height = 100
)

// A Stage is a window with a loop.
type Stage struct {
	*sdlloop.Loop
	Window *sdl.Window
	ID     uint32
}

// Window starts SDL for the rest of the test, and returns a window.
func Window(t *testing.T) *sdl.Window {
	t.Helper()
	runtime.LockOSThread()
	t.Setenv("SDL_VIDEODRIVER", "dummy")
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	require.NoError(t, sdl.Init(sdl.INIT_VIDEO))
	t.Cleanup(sdl.Quit)
	w, err := sdl.CreateWindow("", 0, 0, Width, Height, 0)
	require.NoError(t, err)
	return w
}

// New returns a stage that has not been run.
func New(t *testing.T, c sdlloop.Config) *Stage {
	t.Helper()
	s := &Stage{Window: Window(t)}
	s.ID, _ = s.Window.GetID() // it has just been made
	var err error
	s.Loop, err = sdlloop.New(s.Window, c)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return s
}

// Play runs the loop until script, on another goroutine, has returned.
func (s *Stage) Play(script func()) error {
	done := make(chan struct{})
	defer func() { <-done }()
	go func() {
		defer close(done)
		defer s.Exit(nil)
		script()
	}()
	return s.Run(context.Background())
}

// Do calls fn on the loop's thread, and returns once the events that it has
// pushed, and then a frame, have been handled; or once the loop has ended.
func (s *Stage) Do(fn func()) {
	l, done := s.Looper(), make(chan struct{})
	_ = l.Call(context.Background(), fn) // it fails only after the end
	for waiting := true; waiting && l.Call(context.Background(), func() { waiting = sdl.HasEvents(sdl.FIRSTEVENT, sdl.LASTEVENT) }) == nil; {
	}
	s.Choreographer().Post(choreographer.Commit, func(choreographer.Frame) {
		_, _ = l.Post(func() { close(done) }, mainloop.Async()) // likewise
	})
	select {
	case <-done:
	case <-l.Done():
	}
}

// Push puts an event in SDL's queue as a driver would, past the renderer's watch.
func Push[E any, P interface {
	*E
	sdl.Event
}](e E) {
	padded := &struct { // go-sdl2 copies 56 bytes
		event E
		_     [56]byte
	}{event: e}
	if _, err := sdl.PushEvent(P(&padded.event)); err != nil {
		panic(err)
	}
}

// Key pushes a key's going down or up. Its code is that of a US keyboard.
func (s *Stage) Key(kind uint32, key sdl.Scancode, mod uint16) {
	Push(sdl.KeyboardEvent{Type: kind, WindowID: s.ID, Keysym: sdl.Keysym{Scancode: key, Sym: sdl.GetKeyFromScancode(key), Mod: mod}})
}

// Tell pushes a window event.
func (s *Stage) Tell(event uint8) {
	Push(sdl.WindowEvent{Type: sdl.WINDOWEVENT, WindowID: s.ID, Event: event})
}
