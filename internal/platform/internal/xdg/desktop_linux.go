package xdg

import (
	"sync"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop"
)

// NoteType is the type of the events that a back end puts in SDL's queue, to
// keep what it has learnt in order with SDL's own. It is not registered, since
// the first to register gets SDL_USEREVENT, which programs use without asking.
const NoteType = sdl.LASTEVENT - 1

// A Desktop is the generic back end, with the parts that X11 and Wayland both replace.
type Desktop struct {
	*platform.Generic
	Bus      IMEBus
	Keyboard Keyboard
	// BusTakesKeys says that an input method gets every key for as long as SDL's text events are on.
	BusTakesKeys bool
	// Stopped says that StopTextInput is in force.
	Stopped bool
	lastID  uint32 // the greatest that a window event has had

	mu   sync.Mutex
	mail []func() []platform.Event // guarded by mu
}

// StopTextInput leaves SDL's text events off if they would keep an input method
// on. The keyboard then types in SDL's place.
func (d *Desktop) StopTextInput() {
	d.Generic.StopTextInput()
	d.Stopped = true
	d.Keyboard.late.discard()
	if m := d.Keyboard.Method; m != nil {
		m.Stop()
	} else if d.Keyboard.types = d.BusTakesKeys || platform.Compat(); d.Keyboard.types {
		sdl.StopTextInput()
	}
}

// StartTextInput implements [platform.Display].
func (d *Desktop) StartTextInput(caret sdl.Rect) {
	d.Stopped, d.Keyboard.types = false, false
	d.Generic.StartTextInput(caret)
	if m := d.Keyboard.Method; m != nil {
		m.Start(caret)
	}
}

// Later has the next Take call fn, and take the events that it returns. It is safe from any goroutine.
func (d *Desktop) Later(fn func() []platform.Event) {
	d.mu.Lock()
	d.mail = append(d.mail, fn)
	d.mu.Unlock()
	_, _ = d.Looper.Post(func() {}, mainloop.Urgent()) // a looper too full for that is awake
}

// Answer has done called with a fetched text, on the loop thread. It is safe from any goroutine.
func (d *Desktop) Answer(done func(string, error), text string, err error) {
	d.Later(func() []platform.Event {
		return []platform.Event{{Event: &platform.Notice{Kind: platform.Answered, Call: func() { done(text, err) }}}}
	})
}

// Collect ends a Take: it appends what the keyboard still has to type, and what was left by Later.
func (d *Desktop) Collect(events []platform.Event) []platform.Event {
	events = d.Keyboard.flush(events)
	d.mu.Lock()
	mail := d.mail
	d.mail = nil
	d.mu.Unlock()
	for _, fn := range mail {
		events = append(events, fn()...)
	}
	if m := d.Keyboard.Method; m != nil {
		events = m.Advance(events)
	}
	return events
}

// Observe is for each window event.
func (d *Desktop) Observe(e *sdl.WindowEvent) {
	d.lastID = max(d.lastID, e.WindowID)
	switch {
	case e.Event == sdl.WINDOWEVENT_FOCUS_GAINED:
		d.Bus.Refresh()
	case e.Event == sdl.WINDOWEVENT_FOCUS_LOST && d.Editing(): // otherwise the text input is the program's own
		d.Keyboard.late.discard()
	}
}

// WindowID returns the id of the window that is, or 0. SDL keeps no list, but
// counts its ids up, and no drop comes to a window that has had no event.
func (d *Desktop) WindowID(is func(*sdl.Window) bool) uint32 {
	for id := d.lastID; id > 0; id-- {
		if w, err := sdl.GetWindowFromID(id); err == nil && is(w) {
			return id
		}
	}
	return 0
}

// PumpDuring waits for read, and pumps meanwhile: the text's owner may be SDL, in this very program.
func PumpDuring(pump, read func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		read()
	}()
	Until(done, time.Millisecond, pump)
}

// Until calls fn once a period until done is closed.
func Until(done <-chan struct{}, period time.Duration, fn func()) {
	tick := time.NewTicker(period)
	defer tick.Stop()
	for {
		select {
		case <-done:
			return
		case <-tick.C:
			fn()
		}
	}
}
