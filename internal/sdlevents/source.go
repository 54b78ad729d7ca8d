// Package sdlevents posts SDL's events to a looper, and translates them to the
// types of package input. Package sdlinput is its public face, and our own
// windows use it directly.
package sdlevents

import (
	"errors"
	"sync/atomic"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// Config says where a [Source] sends events. Its functions run on the loop's thread.
type Config struct {
	// Deliver gets each event, a [platform.Notice] included, and the time when it was
	// taken from SDL. With Translate it also gets the event's translation, and the
	// window that the translation is for. The slice is reused after the call.
	Deliver   func(e sdl.Event, at time.Time, windowID uint32, inputs []input.Event)
	Translate bool
	// OnDisconnect is called once if the display is lost. The source is closed by then.
	OnDisconnect func(error)
	// Controllers looks for newly connected game controllers once a second.
	Controllers bool
}

// A Source feeds a looper with the events of all of SDL's windows.
type Source struct {
	looper  *mainloop.Looper
	handler *mainloop.Handler
	display platform.Display
	config  Config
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

// Open starts feeding l with the events of d, which w is a window on. It is for l's thread.
func Open(l *mainloop.Looper, d platform.Display, w *sdl.Window, c Config) (_ *Source, err error) {
	s := &Source{looper: l, display: d, config: c}
	if old := attached.Load(); old != nil {
		select {
		case <-old.looper.Done():
			old.Close()
		default:
		}
	}
	if !attached.CompareAndSwap(nil, s) {
		return nil, errors.New("a Source is already attached, and one serves all windows")
	}
	s.cost = shareTime / minShare
	s.handler = mainloop.NewHandler(s.looper, mainloop.HandlerConfig{Handle: s.onMessage})
	s.backlog.handler = s.handler
	if s.fd, err = s.display.Connect(w, s.pump); err == nil {
		err = s.watch(poll.Input)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	if s.config.Translate {
		sdl.SetHint("SDL_IME_SUPPORT_EXTENDED_TEXT", "1")
	}
	// Any SDL call may read the socket, leaving events in a buffer and the fd
	// silent. So the fd alone is not enough: pump before every sleep too.
	s.hook = s.looper.BeforePoll(s.pump)
	return s, nil
}

// Closed reports whether the source is closed. It is safe from any goroutine.
func (s *Source) Closed() bool { return s.closed.Load() }

// Close stops the source, and drops the events that it has not delivered. It is
// for the loop's thread, or for any once the looper has ended.
func (s *Source) Close() {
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

// Push delivers e after the events already taken from SDL. It is safe from any goroutine.
func (s *Source) Push(e sdl.Event) error {
	return s.backlog.push(&delivery{Event: platform.NewEvent(e), at: s.looper.Now()})
}

func (s *Source) onMessage(m mainloop.Message) {
	if !s.Live() {
		return
	}
	last := s.backlog.arrived()
	err := s.post()
	d, _ := m.Obj.(*delivery)
	s.deliver(d)
	// QuitSafely runs what is due, as the backlog is, but takes no more posts.
	if last && errors.Is(err, mainloop.ErrQuit) {
		for _, d := range s.backlog.drain() {
			if s.Live() {
				s.deliver(d)
			}
		}
	}
}

func (s *Source) deliver(d *delivery) {
	began, t := s.looper.Now(), &s.translator
	if s.config.Translate {
		t.translate(d)
	}
	s.config.Deliver(d.Event.Event, d.at, t.target, t.out)
	s.cost += (s.looper.Now().Sub(began) - s.cost) / 8
}

// Live reports whether SDL may still be used. If the display has been lost, it
// closes the source and calls OnDisconnect. It is for the loop's thread.
func (s *Source) Live() bool {
	if s.closed.Load() {
		return false
	}
	if !s.display.Lost() {
		return true
	}
	s.Close()
	s.config.OnDisconnect(platform.ErrLost)
	return false
}
