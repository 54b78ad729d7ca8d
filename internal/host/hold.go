package host

import (
	"sync"

	"github.com/uiloop/uiloop/input"
)

// An offering is an event on its way to the root.
type offering struct {
	event input.Event
	then  func(taken bool)
}

func ignore(bool) {}

// Input takes an event whose position is in SDL's coordinates.
func (t *Tree) Input(e input.Event) { t.Offer(e, ignore) }

// Offer is Input, and tells then whether the event was the views'. That is later
// if input is being held, but always in order, except that moves may pass.
func (t *Tree) Offer(e input.Event, then func(taken bool)) {
	if p, ok := e.(input.Pointer); ok && p.Kind == input.Move && len(t.held) == 0 {
		then(t.push(e)) // the hover need wait for nothing
		return
	}
	t.held = append(t.held, offering{e, then})
	t.resume()
}

// hold keeps input back, in order, until release is called. The loop runs on.
func (t *Tree) hold() (release func()) {
	t.holds++
	return sync.OnceFunc(func() {
		t.holds--
		t.resume()
	})
}

func (t *Tree) resume() {
	for t.holds == 0 && len(t.held) > 0 {
		e := t.held[0]
		if t.held[0] = (offering{}); len(t.held) == 1 {
			t.held = t.held[:0] // the usual case, which so allocates nothing
		} else {
			t.held = t.held[1:]
		}
		t.offer(e)
	}
}
