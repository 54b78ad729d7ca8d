package input

import (
	"time"

	"github.com/uiloop/uiloop/mainloop"
)

const (
	longPressAfter  = 400 * time.Millisecond
	doubleTapWithin = 400 * time.Millisecond // from press to press
)

// slop is how far a pointer may stray before it counts as having moved.
const slop = 8

// A contact follows one primary press to its end, and ignores other pointers.
type contact struct {
	down   bool
	source Source
	id     int
	origin Point
}

// follow reports whether e belongs to the contact, which it may start or end.
func (c *contact) follow(e Pointer) bool {
	if c.down && (e.Source != c.source || e.ID != c.id) {
		return false
	}
	switch {
	case e.Kind == Press && e.Button == ButtonPrimary:
		*c = contact{true, e.Source, e.ID, e.Position}
		return true
	case e.Kind == Cancel, e.Kind == Release && e.Button == ButtonPrimary:
		was := c.down
		c.down = false
		return was
	}
	return c.down && e.Kind == Move
}

// A ClickCounter tells single, double and triple clicks apart as they start.
// The zero value is ready to use. It is for one goroutine at a time.
type ClickCounter struct {
	last Pointer
	n    int
}

// Count takes a Press and returns its place in a run of quick presses on one
// spot: 1 for the first, 2 for the second, and so on.
func (c *ClickCounter) Count(press Pointer) int {
	reach := float32(slop)
	if press.Source == Touch {
		reach *= 5 // a finger comes down less exactly than it stays put
	}
	if press.Source != c.last.Source || press.Button != c.last.Button ||
		press.Time.Sub(c.last.Time) > doubleTapWithin || press.Position.Sub(c.last.Position).Len() > reach {
		c.n = 0
	}
	c.last = press
	c.n++
	return c.n
}

// Tap recognises taps, double taps and long presses, by finger or by the
// primary button. Set the functions you want; each is given the position.
//
// Its methods are for a looper's thread only. That looper does the timing.
type Tap struct {
	// OnTap is called on release. If OnDoubleTap is set, it waits until a
	// second tap can no longer come.
	OnTap func(Point)
	// OnDoubleTap is called on the second release, in place of OnTap.
	OnDoubleTap func(Point)
	// OnLongPress is called once a press has stood for 400 ms, in place of OnTap.
	OnLongPress func(Point)

	contact contact
	clicks  ClickCounter
	live    bool          // the press may still become a tap
	owed    bool          // a tap waits to see whether it is half of a double
	owedAt  Point         // where it was
	timer   mainloop.Task // the long press while down; the owed tap while up
}

// Handle takes the next event, and reports whether it was part of the gesture.
func (t *Tap) Handle(event Event) bool {
	e, ok := event.(Pointer)
	if !ok {
		return false
	}
	if !t.contact.follow(e) {
		if e.Kind == Press && t.contact.down { // a second finger or button
			t.abandon()
		}
		return false
	}
	switch {
	case e.Kind == Press:
		t.press(e)
	case !t.live:
	case e.Kind == Cancel, t.strayed(e):
		t.abandon()
	case e.Kind == Release:
		t.release(e)
	}
	return true
}

// Reset forgets the gesture under way. No function is called for it.
func (t *Tap) Reset() {
	t.timer.Cancel()
	t.contact, t.live, t.owed = contact{}, false, false
}

func (t *Tap) strayed(e Pointer) bool {
	far := func(p Point) bool { return p.Sub(t.contact.origin).Len() > slop }
	for _, s := range e.History {
		if far(s.Position) {
			return true
		}
	}
	return far(e.Position)
}

func (t *Tap) press(e Pointer) {
	t.timer.Cancel()
	t.live = true
	if t.OnLongPress != nil {
		t.setTimer(e.Time.Add(longPressAfter), func() {
			t.abandon()
			call(t.OnLongPress, e.Position)
		})
	}
	if t.clicks.Count(e) == 1 {
		t.settle()
	}
}

func (t *Tap) release(e Pointer) {
	t.timer.Cancel()
	t.live = false
	switch {
	case t.owed:
		t.owed = false
		call(t.OnDoubleTap, e.Position)
	case t.OnDoubleTap != nil:
		t.owed, t.owedAt = true, e.Position
		t.setTimer(t.clicks.last.Time.Add(doubleTapWithin), t.settle)
	default:
		call(t.OnTap, e.Position)
	}
}

// abandon gives up on the present press. A tap before it still stands.
func (t *Tap) abandon() {
	t.timer.Cancel()
	t.live = false
	t.settle()
}

// settle reports the owed tap, now known to be a single one.
func (t *Tap) settle() {
	if t.owed {
		t.owed = false
		call(t.OnTap, t.owedAt)
	}
}

func (t *Tap) setTimer(at time.Time, fn func()) {
	l := mainloop.Current()
	if l == nil {
		panic("input: Tap.Handle called off a loop thread; it needs the looper for its timing")
	}
	// Urgent, like the input it races with. A looper that refuses even that
	// is ending, and the gesture with it.
	t.timer, _ = l.Post(fn, mainloop.At(at), mainloop.Urgent())
}

func call(fn func(Point), p Point) {
	if fn != nil {
		fn(p)
	}
}
