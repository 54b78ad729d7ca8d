package view

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

// Push takes an event from the host, in the window's logical units, as [input.Queue.Push] does.
//
// A host pushes each key's Press, and then the text that the key types, whatever has
// the focus. The root decides whether that text reaches a view.
func (r *Root) Push(e input.Event) {
	r.checkThread()
	if !r.closed {
		r.queue.Push(e)
	}
}

// Offer is [Root.Push] for a host that has its own use for the input that the views
// leave. It reports whether they consumed e: a view or a shortcut handled it, it is a
// key that types into an editor, a layer blocks it, or it points at something that a
// transparent root has drawn.
//
// The result means nothing for a move, a release or a repeat, which belong to whoever
// got the press, nor when Offer is called from an event handler.
func (r *Root) Offer(event input.Event) (consumed bool) {
	r.checkThread()
	// These are checked first, since the event may change them.
	blocked := slices.ContainsFunc(r.layers.open, (*Layer).Modal)
	switch e := event.(type) {
	case input.Pointer:
		blocked = len(r.layers.open) > 0 || r.painter.drawnAt(e.Position)
	case input.Wheel:
		blocked = blocked || r.painter.drawnAt(e.Position)
	case input.Key: // dead keys and modifiers are a part of typing, though no editor handles them
		blocked = blocked || r.textInput.editor != nil && (isCharacter(e) || isModifier(e))
	}
	r.handled = false
	r.Push(event)
	return blocked || r.handled
}

// SetUnbuffered has moves delivered as they come, as [input.Queue.SetUnbuffered] does.
func (r *Root) SetUnbuffered(unbuffered bool) {
	r.checkThread()
	r.queue.SetUnbuffered(unbuffered)
}

// route takes one event from the input queue to the views.
func (r *Root) route(event input.Event) {
	if r.closed {
		return
	}
	defer r.deferred.retryAfterPanic()
	r.tooltip.notice(event)
	handled := false
	switch e := event.(type) {
	case input.Pointer:
		if e.Kind == input.Press {
			r.keyboard.typing = nil // text that comes next is no key's
		}
		handled = r.pointer.route(e)
	case input.Wheel:
		r.pointer.moveMouse(e.Position, e.Time, true)
		handled = r.bubble(r.pointer.leafAt(e.Position), func(b *Base) input.Event {
			local := e
			local.Position = r.toLocal(b, e.Position)
			return local
		}) != nil
	case input.Drop:
		handled = r.bubble(r.pointer.leafAt(e.Position), func(b *Base) input.Event {
			local := e
			local.Position = r.toLocal(b, e.Position)
			return local
		}) != nil
	case input.Focus:
		r.focus.setActive(e.Focused)
	default:
		handled = r.keyboard.route(e)
	}
	r.handled = handled
	r.flush()
}

// flush delivers the deferred events and brings the tooltip, the cursor and text input up to
// date. Inside a handler or a layout it does nothing, since another flush follows those.
func (r *Root) flush() {
	if r.deferred.blocked > 0 {
		return
	}
	if len(r.deferred.items) > 0 {
		r.deferred.deliver()
	}
	r.tooltip.update()
	r.pointer.updateCursor()
	r.textInput.update(r)
}

// asHandler runs user code under an event handler's rules: the events that it causes are deferred.
func (r *Root) asHandler(fn func()) {
	r.deferred.block()
	defer r.deferred.unblock()
	fn()
}

// send gives b an event now.
func (r *Root) send(b *Base, e input.Event) (handled bool) {
	r.asHandler(func() { r.runMethod(b, methodHandleEvent, func() { handled = b.self.HandleEvent(e) }) })
	return handled
}

// intercept shows b, which is an [Interceptor], an event now.
func (r *Root) intercept(b *Base, e input.Pointer) (take bool) {
	r.asHandler(func() { r.runMethod(b, methodIntercept, func() { take = b.self.(Interceptor).Intercept(e) }) })
	return take
}

// bubble offers an event to b and then its ancestors, and returns the one that handled it, or nil.
func (r *Root) bubble(b *Base, event func(*Base) input.Event) *Base {
	for b != nil && b != &r.top && r.usable(b) {
		parent := b.parent
		if r.send(b, event(b)) {
			return b
		}
		b = parent
	}
	return nil
}

// usable reports whether b can get input.
func (r *Root) usable(b *Base) bool {
	return b.root.Load() == r && b.outermost((*Base).inert) == nil && !r.layers.blocks(b)
}

// exposed is like usable, but holds for a disabled view too.
func (r *Root) exposed(b *Base) bool {
	return b.root.Load() == r && b.outermost(func(b *Base) bool { return b.hidden }) == nil && !r.layers.blocks(b)
}

// inert reports whether b keeps input from itself and its descendants.
func (b *Base) inert() bool { return b.hidden || b.disabled }

// revoke takes gestures, the hover, the focus, keys and popups away from the views
// that have just been detached, hidden, disabled or put under a modal layer.
func (r *Root) revoke() {
	r.pointer.revoke()
	r.focus.revoke()
	r.keyboard.revoke()
	r.layers.revoke()
}

func (r *Root) toLocal(b *Base, p Point) Point { return p.Sub(logicalPoint(b.origin(), r.scale)) }
