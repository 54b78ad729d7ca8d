package host

import (
	"sync"

	"github.com/uiloop/uiloop/input"
)

// Input takes an event whose position is in SDL's coordinates.
func (t *Tree) Input(e input.Event) {
	if p, ok := e.(input.Pointer); ok && p.Kind == input.Move && len(t.held) == 0 {
		t.push(e) // the hover need wait for nothing
		return
	}
	t.held = append(t.held, e)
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
		if t.held[0] = nil; len(t.held) == 1 {
			t.held = t.held[:0] // the usual case, which so allocates nothing
		} else {
			t.held = t.held[1:]
		}
		t.offer(e)
	}
}
