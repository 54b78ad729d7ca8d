package input

import (
	"fmt"
	"slices"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/engine"
)

// A Queue paces the events of one window.
//
// Moves wait for the input phase of the next frame, and arrive there as one
// event for each pointer. Any other event is delivered during Push, after the
// moves that came before it. The frame that a key, text, press or release asks
// for is hurried and, unless the order is strict, gives older messages a
// millisecond at most.
//
// The Queue keeps track of what is held. When the window loses the focus it
// cancels every key, button and finger, and drops what they send afterwards.
//
// Its methods are for the loop thread only.
type Queue struct {
	frames  *choreographer.Choreographer
	deliver func(Event)
	onFrame func(choreographer.Frame) // q.frame, bound once

	tracks []*track // the mouse, then the fingers that are down
	keys   []Key    // the presses of the keys that are held

	booked     choreographer.Callback
	isBooked   bool
	delivering bool    // deliver is on the stack
	pushed     []Event // what was pushed from inside deliver
	muteText   bool    // the last event was a dropped repeat, whose text may follow
	unbuffered bool
	closed     bool
}

// NewQueue returns a Queue that calls deliver on the thread of c's looper.
// It is safe from any goroutine.
func NewQueue(c *choreographer.Choreographer, deliver func(Event)) *Queue {
	if c == nil || deliver == nil {
		panic("input: NewQueue needs a Choreographer and a function to deliver to")
	}
	q := &Queue{frames: c, deliver: deliver, tracks: []*track{{}}}
	q.onFrame = q.frame
	return q
}

// Push takes the next event. A zero Time means now, and the Queue works out
// [Pointer.Buttons] itself. An event pushed from inside deliver is taken
// when deliver returns.
func (q *Queue) Push(e Event) {
	q.checkThread("Push")
	switch {
	case q.closed:
	case q.delivering:
		q.pushed = append(q.pushed, e)
	default:
		q.exclusively(func() { q.take(e) })
	}
}

// SetUnbuffered chooses whether moves are delivered one by one as they come,
// neither merged nor resampled. That suits a drawing program, and little else.
func (q *Queue) SetUnbuffered(on bool) {
	q.checkThread("SetUnbuffered")
	q.unbuffered = on
}

// Close drops the moves that wait. Nothing is delivered after it.
func (q *Queue) Close() {
	q.checkThread("Close")
	q.closed = true
	q.booked.Cancel()
	q.pushed = nil
}

func (q *Queue) checkThread(method string) {
	if !q.frames.Looper().IsCurrent() {
		panic("input: Queue." + method + " called off the loop thread; use Looper.Post to get there")
	}
}

// exclusively runs fn, then takes what was pushed meanwhile. That keeps the
// tracks and keys from changing under a loop that is delivering from them.
func (q *Queue) exclusively(fn func()) {
	q.delivering = true
	defer func() { q.delivering = false }()
	fn()
	for len(q.pushed) > 0 {
		e := q.pushed[0]
		q.pushed = slices.Delete(q.pushed, 0, 1)
		q.take(e)
	}
}

func (q *Queue) take(e Event) {
	muteText := q.muteText
	q.muteText = false
	switch e := e.(type) {
	case Pointer:
		q.stamp(&e.Time)
		q.pointer(e)
	case Key:
		q.stamp(&e.Time)
		q.key(e)
	case Text:
		q.stamp(&e.Time)
		if !muteText {
			q.sendHurried(e)
		}
	case Composition:
		q.stamp(&e.Time)
		q.sendHurried(e)
	case Wheel:
		q.stamp(&e.Time)
		q.send(e)
	case Drop:
		q.stamp(&e.Time)
		q.send(e)
	case Focus:
		q.stamp(&e.Time)
		if !e.Focused {
			q.cancelAll(e.Time)
		}
		q.send(e)
	default:
		panic(fmt.Sprintf("input: Queue.Push needs an event by value, not %T", e))
	}
}

func (q *Queue) stamp(t *time.Time) {
	if t.IsZero() {
		*t = q.frames.Looper().Now()
	}
}

func (q *Queue) key(e Key) {
	i := slices.IndexFunc(q.keys, func(k Key) bool {
		// The code of a held key changes with the layout; its place does not.
		return k.Scancode == e.Scancode && (k.Scancode != 0 || k.Code == e.Code)
	})
	switch {
	case e.Kind == Press && !e.Repeat:
		if i >= 0 { // its release was lost
			q.cancelKey(i, e.Time)
		}
		q.keys = append(q.keys, e)
	case i < 0: // cancelled, or pressed in another window
		q.muteText = e.Repeat
		return
	case e.Kind != Press:
		e.Code = q.keys[i].Code
		q.keys = slices.Delete(q.keys, i, i+1)
	}
	q.sendHurried(e)
}

func (q *Queue) cancelKey(i int, at time.Time) {
	k := q.keys[i]
	q.keys = slices.Delete(q.keys, i, i+1)
	q.send(Key{Time: at, Kind: Cancel, Code: k.Code, Scancode: k.Scancode})
}

func (q *Queue) pointer(e Pointer) {
	if e.Source == Touch && (e.Kind == Press || e.Kind == Release) {
		e.Button = ButtonPrimary
	}
	t := q.trackOf(e)
	if t == nil {
		return
	}
	if e.Kind == Move {
		q.move(t, e)
		return
	}
	q.flush()
	switch e.Kind {
	case Press:
		if t.buttons&e.Button != 0 { // its release was lost
			q.emit(t.cancel(e.Time))
		}
		t.buttons |= e.Button
	case Release:
		if t.buttons&e.Button == 0 {
			return
		}
		t.buttons &^= e.Button
	case Cancel:
		if t.buttons == 0 {
			return
		}
		t.buttons = 0
	}
	t.restart(Sample{e.Time, e.Position})
	q.dropLifted()
	e.Buttons = t.buttons
	if e.Kind == Press || e.Kind == Release {
		q.sendHurried(e)
	} else {
		q.send(e)
	}
}

// trackOf returns the track of e's pointer, or nil for a finger that is not down.
func (q *Queue) trackOf(e Pointer) *track {
	if e.Source == Mouse {
		return q.tracks[0]
	}
	for _, t := range q.tracks[1:] {
		if t.id == e.ID {
			return t
		}
	}
	if e.Kind != Press {
		return nil
	}
	t := &track{source: e.Source, id: e.ID}
	q.tracks = append(q.tracks, t)
	return t
}

func (q *Queue) dropLifted() {
	q.tracks = slices.DeleteFunc(q.tracks, func(t *track) bool { return t.source != Mouse && t.buttons == 0 })
}

func (q *Queue) move(t *track, e Pointer) {
	if t.source == Touch {
		// A sample from the future would keep frames coming until its time.
		if now := q.frames.Looper().Now(); e.Time.After(now) {
			e.Time = now
		}
	}
	if q.unbuffered {
		q.flush()
	}
	t.add(e)
	if q.unbuffered || len(t.waiting) >= maxBatch {
		q.flush()
		return
	}
	q.book()
}

func (q *Queue) cancelAll(at time.Time) {
	q.flush()
	for len(q.keys) > 0 {
		q.cancelKey(len(q.keys)-1, at)
	}
	for _, t := range q.tracks {
		if t.buttons != 0 {
			q.emit(t.cancel(at))
		}
	}
	q.dropLifted()
}

func (q *Queue) book() {
	if !q.isBooked && !q.closed {
		q.isBooked = true
		q.booked = q.frames.Post(choreographer.Input, q.onFrame)
	}
}

func (q *Queue) frame(f choreographer.Frame) {
	q.isBooked = false
	q.exclusively(func() {
		for _, t := range q.tracks {
			if e, ok := t.forFrame(f.Time); ok {
				q.emit(e)
			}
			if len(t.waiting) > 0 || t.estimated {
				q.book()
			}
		}
	})
}

// flush delivers every move that waits, as it was measured.
func (q *Queue) flush() {
	for _, t := range q.tracks {
		if e, ok := t.all(); ok {
			q.emit(e)
		}
	}
	if q.isBooked {
		q.isBooked = false
		q.booked.Cancel()
	}
}

// send delivers e after the moves that came before it.
func (q *Queue) send(e Event) {
	q.flush()
	q.emit(e)
}

// sendHurried sends an event whose answer the user is waiting to see.
func (q *Queue) sendHurried(e Event) {
	q.send(e)
	q.frames.NoteInput(e.when())
	engine.ChoreographerOf(q.frames).HurryForInput()
}

func (q *Queue) emit(e Event) {
	if !q.closed {
		q.deliver(e)
	}
}
