package sdlinput

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"sync/atomic"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/pick"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// ErrDisconnected says that the X server or the compositor has gone.
var ErrDisconnected = platform.ErrLost

// Config says where a [Source] sends what it gets. Its functions run on the
// loop's thread. At least one of OnEvent and OnInput must be set.
type Config struct {
	// OnEvent gets each event, and the looper's time when it was taken from
	// SDL. The event is a copy, the caller's to keep.
	OnEvent func(e sdl.Event, at time.Time)

	// OnInput gets the events that package input has a type for, each after
	// OnEvent has had the original. Positions are in the window's coordinates.
	// Keys mean what the layout means, and a shortcut types nothing.
	// Text and compositions come whole, a touch does not come again as a mouse,
	// and the keys that SDL lets go when the focus leaves come as cancels.
	OnInput func(windowID uint32, e input.Event)

	// OnDisconnect is called once if the display is gone. No event follows, and
	// the source is closed. On X11 the program's next SDL call, a deferred sdl.Quit
	// too, may then end the process with Xlib's message, as may one in which the
	// server dies. With nil it is as in plain SDL: Xlib exits, and Wayland sends a quit event.
	OnDisconnect func(error)

	// Controllers looks once a second for game controllers that have been
	// plugged in. One that is open is polled whether this is set or not.
	Controllers bool
}

// A Source feeds a looper with the events of all of SDL's windows.
type Source struct {
	looper  *mainloop.Looper
	handler *mainloop.Handler
	display platform.Display
	config  Config
	sink    func(sdl.Event, uint32, []input.Event) // in place of the config's functions, for our own packages
	closed  atomic.Bool
	backlog backlog

	// The rest is for the loop's thread.
	hook       mainloop.Hook
	fd         int         // the display's, or -1
	watching   poll.Events // what fd is registered for; 0 if it is not
	tick       mainloop.Task
	tickEvery  time.Duration    // tick's period; 0 if there is none
	taken      []platform.Event // scratch
	cost       time.Duration    // of one delivery, lately
	retry      *time.Timer      // non-nil while the looper refuses a post
	translator translator
}

// A delivery is one event on its way through the looper's queue.
type delivery struct {
	platform.Event
	at time.Time
	// What the translator cannot tell from this event alone:
	revoked   bool // a key-up that SDL made up because the focus left
	continued bool // text whose next piece follows
	silent    bool // text that SDL has made of a shortcut
}

// attached is the open Source. There is one at most, since SDL has one queue.
var attached atomic.Pointer[Source]

// Attach starts feeding l with SDL's events. One Source serves all windows: w
// only leads it to the display, and may be destroyed while the others live on.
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
	if err := s.open(w); err != nil {
		return nil, fmt.Errorf("sdlinput: Attach: %w", err)
	}
	return s, nil
}

func init() {
	platform.Feed = func(l *mainloop.Looper, d platform.Display, w *sdl.Window, to platform.Sink) (io.Closer, error) {
		s := &Source{looper: l, display: d, config: Config{OnDisconnect: to.Disconnected}, sink: to.Deliver}
		if err := s.open(w); err != nil {
			return nil, err
		}
		return s, nil
	}
}

func (s *Source) open(w *sdl.Window) (err error) {
	if old := attached.Load(); old != nil && ended(old.looper) {
		old.release()
	}
	if !attached.CompareAndSwap(nil, s) {
		return errors.New("a Source is already attached, and one serves all windows")
	}
	s.cost = shareTime / minShare
	s.handler = mainloop.NewHandler(s.looper, mainloop.HandlerConfig{Handle: s.onMessage})
	s.backlog.handler = s.handler
	if s.fd, err = s.display.Connect(w, s.pump); err == nil {
		err = s.watch(poll.Input)
	}
	if err != nil {
		s.release()
		return err
	}
	if s.translates() {
		sdl.SetHint("SDL_IME_SUPPORT_EXTENDED_TEXT", "1")
	}
	// Any SDL call may read the socket, leaving events in a buffer and the fd
	// silent. So the fd alone is not enough: pump before every sleep too.
	s.hook = s.looper.BeforePoll(s.pump)
	return nil
}

func (s *Source) translates() bool { return s.sink != nil || s.config.OnInput != nil }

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
	if s.closed.Load() {
		return nil
	}
	if !s.looper.IsCurrent() && !ended(s.looper) {
		return fmt.Errorf("sdlinput: Close: %w", mainloop.ErrWrongThread)
	}
	s.release()
	return nil
}

func (s *Source) release() {
	if s.closed.Swap(true) {
		return
	}
	s.hook.Remove()
	s.handler.Close()
	_ = s.watch(0) // removing cannot fail
	if s.retry != nil {
		s.retry.Stop()
	}
	s.backlog.drain()
	s.display.Disconnect()
	attached.Store(nil)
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
	if err := s.backlog.push(&delivery{Event: platform.NewEvent(e), at: s.looper.Now()}); err != nil {
		return fmt.Errorf("sdlinput: Push: %w", err)
	}
	return nil
}

func (s *Source) onMessage(m mainloop.Message) {
	if !s.live() {
		return
	}
	last := s.backlog.arrived()
	err := s.post()
	d, _ := m.Obj.(*delivery)
	s.deliver(d)
	// QuitSafely runs what is due, as the backlog is, but takes no more posts.
	if last && errors.Is(err, mainloop.ErrQuit) {
		for _, d := range s.backlog.drain() {
			if s.live() {
				s.deliver(d)
			}
		}
	}
}

func (s *Source) deliver(d *delivery) {
	began, t := s.looper.Now(), &s.translator
	if s.translates() {
		t.translate(d)
	}
	if s.sink != nil {
		s.sink(d.Event.Event, t.target, t.out)
	} else if _, private := d.Event.Event.(*platform.Notice); !private && s.config.OnEvent != nil {
		s.config.OnEvent(d.Event.Event, d.at)
	}
	for _, e := range t.out {
		if s.config.OnInput != nil && s.live() {
			s.config.OnInput(t.target, e)
		}
	}
	s.cost += (s.looper.Now().Sub(began) - s.cost) / 8
}

// live reports whether SDL may be used. It is where a loss of the display is
// acted on, whichever call has met it.
func (s *Source) live() bool {
	if s.closed.Load() {
		return false
	}
	if !s.display.Lost() {
		return true
	}
	s.release()
	if s.config.OnDisconnect != nil {
		s.config.OnDisconnect(ErrDisconnected)
	} else if s.display.Abandon(); s.config.OnEvent != nil {
		s.config.OnEvent(&sdl.QuitEvent{Type: sdl.QUIT}, s.looper.Now())
	}
	return false
}
