package view

import (
	"image"
	"math"
	"slices"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/seam"
)

// Routing keeps two things apart. Who holds a gesture, a key, the hover or the
// focus changes at once, with no user code running. The events that tell the views
// so are queued as notices, and are sent when no handler and no traversal is under
// way. That is why a handler may change the tree in any way, and still each Press
// gets exactly one end.

// inputState is the part of a Root that routing uses.
type inputState struct {
	notices []notice
	held    int // handlers and traversals under way, which notices wait for

	gestures []*gesture
	history  []input.Sample // scratch for localPointer
	keys     []heldKey
	acted    bool   // on the latest event, other than a move; see seam.Offer
	untaken  func() // is called if no view takes the press that is being offered
	services seam.Services

	down       []downKey
	inKeyPress bool // a key's Press is being routed
	muteText   bool // a Text that comes next is of a muted key

	mouse                  Point // in the window
	mouseOutside           bool
	hovered, hoverScratch  []*Base // from the content inwards
	enterEvent, leaveEvent input.Event
	cursor                 Cursor // as the host knows it

	focus    *Base
	tabFrom  *Base // while there is no focus, the view that was disabled or hidden with it
	tabbed   bool  // see Base.Tabbed
	active   bool  // the window has the focus
	pointing bool  // a pointer was pressed more recently than a key
	reveal   reveal
	editor   *Base           // the view for which the host has text input on
	caret    image.Rectangle // as the host knows it
	direct   bool            // the editor refuses an input method
}

// A notice is an event that a view is owed, or else a call.
type notice struct {
	view      *Base
	event     input.Event
	intercept bool // it goes to Intercept
	call      func()
}

// deliver routes one event from the queue.
func (r *Root) deliver(e input.Event) {
	if r.acted = r.closed || r.muted(e); r.acted {
		return
	}
	defer r.resumeLater()
	switch e := e.(type) {
	case input.Pointer:
		r.routePointer(e)
	case input.Wheel:
		r.mouseOutside = false
		r.moveMouse(e.Position, e.Time)
		r.bubble(r.hitLeaf(e.Position), func(b *Base) input.Event {
			local := e
			local.Position = r.toLocal(b, e.Position)
			return local
		})
	case input.Drop:
		r.bubble(r.hitLeaf(e.Position), func(b *Base) input.Event {
			local := e
			local.Position = r.toLocal(b, e.Position)
			return local
		})
	case input.Key:
		r.inKeyPress = e.Kind == input.Press
		defer func() { r.inKeyPress = false }()
		r.routeKey(e)
	case input.Focus:
		r.setActive(e.Focused)
	default:
		r.bubble(r.keyTarget(), func(*Base) input.Event { return e })
	}
	r.notify()
}

// resumeLater sees to it that notices held up by a handler's panic are still sent.
func (r *Root) resumeLater() {
	if len(r.notices) > 0 && r.held == 0 {
		r.frames.Post(choreographer.Input, func(choreographer.Frame) { r.notify() })
	}
}

// notify sends the notices, unless that has to wait for the user code under way.
func (r *Root) notify() {
	if r.held > 0 {
		return
	}
	if len(r.notices) > 0 {
		r.sendNotices()
	}
	r.updateCursor()
	r.updateTextInput()
}

func (r *Root) sendNotices() {
	sent := 0
	r.held++
	defer func() {
		r.held--
		r.notices = slices.Delete(r.notices, 0, sent)
		r.resumeLater()
	}()
	for sent < len(r.notices) {
		n := r.notices[sent]
		sent++
		switch {
		case n.call != nil:
			n.call()
		case n.intercept:
			n.view.self.(Interceptor).Intercept(n.event.(input.Pointer))
		default:
			n.view.self.HandleEvent(n.event)
		}
	}
}

// send gives b an event now.
func (r *Root) send(b *Base, e input.Event) (handled bool) {
	defer r.unhold(r.hold())
	return b.self.HandleEvent(e)
}

func (r *Root) hold() (was int) {
	r.held++
	return r.held - 1
}

func (r *Root) unhold(was int) { r.held = was }

// bubble offers an event to b and then its ancestors, and returns the one that handled it.
func (r *Root) bubble(b *Base, event func(*Base) input.Event) *Base {
	for b != nil && b != &r.top && r.usable(b) {
		parent := b.parent
		if r.send(b, event(b)) {
			r.acted = true
			return b
		}
		b = parent
	}
	return nil
}

// usable reports whether b can get input.
func (r *Root) usable(b *Base) bool {
	if b.root.Load() != r {
		return false
	}
	for v := b; v != nil; v = v.parent {
		if v.hidden || v.disabled {
			return false
		}
	}
	return !r.covered(b)
}

// revoke takes away what is held by views that were just detached, hidden, disabled or covered.
func (r *Root) revoke() {
	r.revokeGestures()
	if i := slices.IndexFunc(r.hovered, func(b *Base) bool { return !r.usable(b) }); i >= 0 {
		r.setHovered(r.hovered[:i])
	}
	r.revokeFocus()
	r.revokeKeys()
	r.revokeLayers()
}

func (r *Root) toLocal(b *Base, p Point) Point { return p.Sub(logicalPoint(b.origin(), r.scale)) }

// hit appends the views under p, from the content inwards, up to the first
// that is disabled. It appends none where a layer keeps the pointer away.
func (r *Root) hit(dst []*Base, p Point) []*Base {
	if dst = r.hitAny(dst, p); len(dst) > 0 && !r.pointable(dst[0]) {
		return slices.Delete(dst, 0, len(dst))
	}
	return dst
}

func (r *Root) hitAny(dst []*Base, p Point) []*Base {
	px := image.Pt(toPixel(math.Floor(float64(p.X*r.scale))), toPixel(math.Floor(float64(p.Y*r.scale))))
	if !px.In(r.top.frame) {
		return dst
	}
	defer r.unhold(r.hold())
	dst, _ = r.hitChildren(dst, &r.top, px, p)
	if i := slices.IndexFunc(dst, func(b *Base) bool { return b.disabled || b.root.Load() != r }); i >= 0 {
		return slices.Delete(dst, i, len(dst))
	}
	return dst
}

// hitChildren looks for the topmost child of b at px, in b's own pixels.
func (r *Root) hitChildren(path []*Base, b *Base, px image.Point, p Point) (_ []*Base, found bool) {
	start := len(r.stack)
	defer r.popStack(start)
	r.stack = b.appendOverlapping(r.stack, image.Rectangle{px, px.Add(image.Pt(1, 1))})
	for i := len(r.stack) - 1; i >= start; i-- {
		c := r.stack[i]
		if c.hidden || c.parent != b {
			continue
		}
		if path, found = r.hitChildren(append(path, c), c, px.Sub(c.frame.Min), p); found {
			return path, true
		}
		if v, ok := c.self.(HitTester); !ok || v.HitTest(r.toLocal(c, p)) {
			return path, true
		}
		path = slices.Delete(path, len(path)-1, len(path))
	}
	return path, false
}

// hitLeaf returns the innermost view under p that can get input, or nil.
func (r *Root) hitLeaf(p Point) *Base { return last(r.hit(nil, p)) }

func last(path []*Base) *Base {
	if len(path) == 0 {
		return nil
	}
	return path[len(path)-1]
}
