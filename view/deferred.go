package view

import (
	"slices"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
)

// A deferredQueue holds the events and callbacks that changes to the tree cause.
//
// The owner of a gesture, a key, the hover or the focus changes at once, and no user
// code runs during that change. The events that report it wait here until no handler
// and no layout is running. That is why a handler may change the tree in any way, and
// each Press still gets exactly one Release or Cancel.
type deferredQueue struct {
	root    *Root
	items   []deferredItem
	sent    int // how many of items have been delivered
	blocked int // how many handlers and layouts are running
}

// A deferredItem is an event for a view, or else a call that concerns it.
type deferredItem struct {
	view      *Base
	event     input.Event
	intercept bool // the event goes to Intercept
	call      func()
}

func (q *deferredQueue) send(b *Base, e input.Event) {
	q.items = append(q.items, deferredItem{view: b, event: e})
}

func (q *deferredQueue) call(b *Base, fn func()) {
	q.items = append(q.items, deferredItem{view: b, call: fn})
}

// concerns reports whether anything is waiting for b or one of its descendants.
func (q *deferredQueue) concerns(b *Base) bool {
	return slices.ContainsFunc(q.items[q.sent:], func(item deferredItem) bool { return item.view.within(b) })
}

// block keeps the queue from being delivered until the matching unblock.
func (q *deferredQueue) block()   { q.blocked++ }
func (q *deferredQueue) unblock() { q.blocked-- }

// deliver empties the queue, including what the handlers add to it. One of them may call it again.
func (q *deferredQueue) deliver() {
	q.block()
	defer func() {
		q.unblock()
		q.items, q.sent = slices.Delete(q.items, 0, q.sent), 0
		q.retryAfterPanic()
	}()
	for q.sent < len(q.items) {
		item := q.items[q.sent]
		q.sent++
		switch {
		case item.call != nil:
			item.call()
		case item.intercept:
			q.root.intercept(item.view, item.event.(input.Pointer))
		default:
			q.root.send(item.view, item.event)
		}
	}
}

// retryAfterPanic has the next frame deliver what a handler's panic has left in the queue.
func (q *deferredQueue) retryAfterPanic() {
	if len(q.items) > 0 && q.blocked == 0 {
		q.root.frames.Post(choreographer.Input, func(choreographer.Frame) { q.root.flush() })
	}
}
