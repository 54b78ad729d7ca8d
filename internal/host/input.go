package host

import (
	"sync"

	"github.com/uiloop/uiloop/input"
)

// A queuedInput is an event on its way to the root.
type queuedInput struct {
	event input.Event
	then  func(consumed bool)
}

func ignore(bool) {}

// Input takes an event whose position is in SDL's coordinates.
func (t *Tree) Input(e input.Event) { t.Offer(e, ignore) }

// Offer is like Input, and then tells the caller whether a view consumed the event. While
// input is paused that comes later, but always in order, except that moves may go ahead.
func (t *Tree) Offer(e input.Event, then func(consumed bool)) {
	if p, ok := e.(input.Pointer); ok && p.Kind == input.Move && len(t.queued) == 0 {
		then(t.push(e)) // the hover need not wait for a paste
		return
	}
	t.queued = append(t.queued, queuedInput{e, then})
	t.drain()
}

// pause queues further input until resume is called. The loop runs on.
func (t *Tree) pause() (resume func()) {
	t.pauses++
	return sync.OnceFunc(func() {
		t.pauses--
		t.drain()
	})
}

func (t *Tree) drain() {
	for t.pauses == 0 && len(t.queued) > 0 {
		t.pushAfterReader(t.dequeue())
	}
}

func (t *Tree) dequeue() queuedInput {
	in := t.queued[0]
	if t.queued[0] = (queuedInput{}); len(t.queued) == 1 {
		t.queued = t.queued[:0] // the usual case keeps the array, and so allocates nothing
	} else {
		t.queued = t.queued[1:]
	}
	return in
}

// push gives the root an event whose position is in SDL's coordinates, and reports whether a view consumed it.
func (t *Tree) push(event input.Event) (consumed bool) {
	switch e := event.(type) {
	case input.Text:
		if e.Text == "" {
			return false
		}
	case input.Pointer:
		if e.Source == input.Mouse && e.Kind != input.Leave && t.desktop.pointed != t.window {
			t.desktop.pointed = t.window
			t.desktop.showCursor()
		}
	}
	return t.root.Offer(t.window.Metrics().Logical(event))
}
