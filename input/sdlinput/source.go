package sdlinput

import (
	"fmt"
	"reflect"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/pick"
	"github.com/uiloop/uiloop/internal/sdlevents"
	"github.com/uiloop/uiloop/mainloop"
)

// ErrDisconnected says that the X server or the compositor has gone.
var ErrDisconnected = platform.ErrLost

// Config says where a [Source] sends what it gets. Its functions run on the
// loop's thread. At least one of OnEvent and OnInput must be set.
type Config struct {
	// OnEvent gets each event, and the looper's time when it was taken from
	// SDL. The event is a copy, the caller's to keep.
	OnEvent func(e sdl.Event, at time.Time)

	// OnInput gets the events that package input has a type for, each after OnEvent has had
	// the original. Positions are in the window's coordinates. Key codes follow the keyboard
	// layout, and a shortcut produces no text. Text and compositions that SDL splits up
	// arrive in one piece, and a touch is not repeated as a mouse event. When the focus
	// leaves, keys that are still held are reported as cancelled, not as released.
	OnInput func(windowID uint32, e input.Event)

	// OnDisconnect is called once if the connection to the display is lost. The source is
	// closed by then, and no event follows. On X11, Xlib may end the process in the
	// program's next SDL call, a deferred sdl.Quit included, or in the call during which the
	// server died. If OnDisconnect is nil, the program behaves as with plain SDL: Xlib
	// exits, and Wayland sends a quit event.
	OnDisconnect func(error)

	// Controllers looks once a second for game controllers that have been
	// plugged in. One that is open is polled whether this is set or not.
	Controllers bool
}

// A Source feeds a looper with the events of all of SDL's windows.
type Source struct {
	looper  *mainloop.Looper
	display platform.Display
	config  Config
	events  *sdlevents.Source
}

// Attach starts feeding l with SDL's events. One Source serves all windows: w is only
// used to find the display, and may be destroyed afterwards.
//
// It is for l's thread, which must be the one that initialised SDL.
func Attach(l *mainloop.Looper, w *sdl.Window, c Config) (*Source, error) {
	switch {
	case l == nil:
		return nil, fmt.Errorf("sdlinput: Attach: nil looper: %w", mainloop.ErrInvalid)
	case w == nil:
		return nil, fmt.Errorf("sdlinput: Attach: nil window: %w", mainloop.ErrInvalid)
	case c.OnEvent == nil && c.OnInput == nil:
		return nil, fmt.Errorf("sdlinput: Attach: OnEvent and OnInput are both nil: %w", mainloop.ErrInvalid)
	case ended(l):
		return nil, fmt.Errorf("sdlinput: Attach: %w", mainloop.ErrQuit)
	case !l.IsCurrent():
		return nil, fmt.Errorf("sdlinput: Attach: %w", mainloop.ErrWrongThread)
	}
	d, err := pick.Join(l, c.OnInput != nil)
	if err != nil {
		return nil, fmt.Errorf("sdlinput: Attach: %w", err)
	}
	s := &Source{looper: l, display: d, config: c}
	s.events, err = sdlevents.Open(l, d, w, sdlevents.Config{
		Deliver: s.deliver, Translate: c.OnInput != nil, OnDisconnect: s.disconnected, Controllers: c.Controllers,
	})
	if err != nil {
		return nil, fmt.Errorf("sdlinput: Attach: %w", err)
	}
	return s, nil
}

func ended(l *mainloop.Looper) bool {
	select {
	case <-l.Done():
		return true
	default:
		return false
	}
}

// Close stops the source, and drops the events that it has not yet delivered.
// Call it before sdl.Quit, on the loop's thread, whether or not the looper
// still runs. Closing again does nothing.
func (s *Source) Close() error {
	if s.events.Closed() {
		return nil
	}
	if !s.looper.IsCurrent() && !ended(s.looper) {
		return fmt.Errorf("sdlinput: Close: %w", mainloop.ErrWrongThread)
	}
	s.events.Close()
	return nil
}

// Push delivers a copy of e, after the events already taken from SDL, and wakes
// the loop. It makes no SDL call, so a user event may hold Go pointers.
//
// It is safe from any goroutine. Its errors are those of a post, such as
// [mainloop.ErrFull], and [mainloop.ErrClosed] once the source is closed.
func (s *Source) Push(e sdl.Event) error {
	v := reflect.ValueOf(e)
	if v.Kind() == reflect.Pointer && !v.IsNil() {
		kept := reflect.New(v.Type().Elem())
		kept.Elem().Set(v.Elem())
		e, _ = reflect.TypeAssert[sdl.Event](kept)
	} else if e == nil || v.Kind() == reflect.Pointer {
		return fmt.Errorf("sdlinput: Push: nil event: %w", mainloop.ErrInvalid)
	}
	if t, ok := e.(*TextEditingExtEvent); ok {
		e = (*platform.LongEdit)(t)
	}
	if err := s.events.Push(e); err != nil {
		return fmt.Errorf("sdlinput: Push: %w", err)
	}
	return nil
}

func (s *Source) deliver(e sdl.Event, at time.Time, windowID uint32, inputs []input.Event) {
	if edit, ok := e.(*platform.LongEdit); ok {
		e = (*TextEditingExtEvent)(edit)
	}
	if _, private := e.(*platform.Notice); !private && s.config.OnEvent != nil {
		s.config.OnEvent(e, at)
	}
	for _, in := range inputs {
		if s.events.Live() {
			s.config.OnInput(windowID, in)
		}
	}
}

func (s *Source) disconnected(err error) {
	if s.config.OnDisconnect != nil {
		s.config.OnDisconnect(err)
	} else if s.display.Abandon(); s.config.OnEvent != nil {
		s.config.OnEvent(&sdl.QuitEvent{Type: sdl.QUIT}, s.looper.Now())
	}
}
