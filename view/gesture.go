package view

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

// A gesture is one finger or the mouse, from a Press to its end.
type gesture struct {
	button   input.Buttons // the one that began it
	latest   input.Pointer // in window coordinates
	owner    *Base         // has the Press, or is being offered it
	watchers []*Base       // Interceptors that are owed an end, the outermost first; never the owner
	kept     bool          // the owner forbids interception
	over     bool
}

// KeepGesture stops the view's ancestors from intercepting the gestures that it
// holds, as a slider must inside a scroll view. It may be called from the Press on.
func (b *Base) KeepGesture() {
	if r := b.enter(); r != nil {
		for _, g := range r.gestures {
			g.kept = g.kept || g.owner == b
		}
	}
}

func (r *Root) gestureOf(source input.Source, id int) *gesture {
	for _, g := range r.gestures {
		if g.latest.Source == source && g.latest.ID == id {
			return g
		}
	}
	return nil
}

func (r *Root) routePointer(e input.Pointer) {
	if e.Source == input.Mouse && e.Kind != input.Cancel {
		r.mouseOutside = e.Kind == input.Leave
		r.moveMouse(e.Position, e.Time)
	}
	g := r.gestureOf(e.Source, e.ID)
	if g != nil && (e.Kind == input.Press || e.Kind == input.Release) && e.Source == input.Mouse && e.Button != g.button {
		e.Kind, e.Button = input.Move, 0 // a further button shows only in Buttons
	}
	switch {
	case e.Kind == input.Press:
		if g != nil {
			r.cancel(g) // its Release was lost
		}
		r.press(e)
	case e.Kind == input.Move && g != nil:
		r.drag(g, e)
	case e.Kind == input.Move && e.Source == input.Mouse:
		r.bubble(last(r.hovered), func(b *Base) input.Event { return r.localPointer(b, e) })
	case (e.Kind == input.Release || e.Kind == input.Cancel) && g != nil:
		r.end(g, e)
		r.notify()
		r.refreshHover()
	}
}

// press offers a new gesture to the views under it.
func (r *Root) press(e input.Pointer) {
	if r.dismiss(e.Position) {
		return
	}
	path := r.hit(nil, e.Position)
	r.focusByPointer(path)
	r.notify()

	g := &gesture{button: e.Button, latest: e}
	r.gestures, r.acted = append(r.gestures, g), true
	defer func() { r.untaken = nil }()
	for i := 0; i < len(path)-1 && !g.over; i++ {
		if _, ok := path[i].self.(Interceptor); ok && r.usable(path[i]) {
			g.watchers = append(g.watchers, path[i])
			if r.intercept(path[i], e) {
				path = path[:i+1]
			}
		}
	}
	for i := len(path) - 1; i >= 0 && !g.over; i-- {
		if r.usable(path[i]) && r.offer(g, path[i], e) {
			return
		}
	}
	if g.over {
		return
	}
	r.cancel(g)
	otherwise := r.untaken
	if otherwise == nil && e.Button == input.ButtonSecondary {
		otherwise = r.contextMenu(last(path), e.Position)
	}
	if r.acted = otherwise != nil; r.acted {
		defer r.unhold(r.hold())
		otherwise()
	}
}

// offer makes b the owner, if it handles the Press. It is the owner during the
// call too, so that it is owed an end even if it removes itself or panics.
func (r *Root) offer(g *gesture, b *Base, e input.Pointer) bool {
	watched := last(g.watchers) == b
	if watched {
		g.watchers = g.watchers[:len(g.watchers)-1]
	}
	g.owner = b
	queued := len(r.notices)
	if r.send(b, r.localPointer(b, e)) {
		return true
	}
	g.owner, g.kept = nil, false
	if g.over {
		r.withdrawCancel(queued, b, e)
	}
	if watched {
		r.owe(b, cancelOf(e), true)
	}
	return false
}

// withdrawCancel drops the Cancel queued since from for a Press that b then declined.
func (r *Root) withdrawCancel(from int, b *Base, press input.Pointer) {
	for i := from; i < len(r.notices); i++ {
		n := r.notices[i]
		if e, ok := n.event.(input.Pointer); ok && n.view == b && !n.intercept &&
			e.Kind == input.Cancel && e.Source == press.Source && e.ID == press.ID {
			r.notices = slices.Delete(r.notices, i, i+1)
			return
		}
	}
}

func (r *Root) drag(g *gesture, e input.Pointer) {
	g.latest = e
	for i := 0; i < len(g.watchers) && !g.kept; i++ {
		b := g.watchers[i]
		if r.intercept(b, e) && !g.over {
			r.oweEnd(g.owner, g.watchers[i+1:], cancelOf(e))
			g.owner, g.watchers = b, g.watchers[:i]
			return
		}
	}
	if g.owner != nil {
		r.send(g.owner, r.localPointer(g.owner, e))
	}
}

func (r *Root) intercept(b *Base, e input.Pointer) bool {
	defer r.unhold(r.hold())
	return b.self.(Interceptor).Intercept(r.localPointer(b, e))
}

func (r *Root) cancel(g *gesture) {
	e := cancelOf(g.latest)
	e.Time = r.looper.Now()
	r.end(g, e)
}

func cancelOf(e input.Pointer) input.Pointer {
	return input.Pointer{Time: e.Time, Kind: input.Cancel, Source: e.Source, ID: e.ID, Position: e.Position}
}

// end closes the gesture with e, a Release or a Cancel.
func (r *Root) end(g *gesture, e input.Pointer) {
	r.oweEnd(g.owner, g.watchers, e)
	g.owner, g.watchers, g.over = nil, nil, true
	r.gestures = slices.DeleteFunc(r.gestures, func(o *gesture) bool { return o == g })
}

func (r *Root) oweEnd(owner *Base, watchers []*Base, e input.Pointer) {
	if owner != nil {
		r.owe(owner, e, false)
	}
	for _, b := range slices.Backward(watchers) {
		r.owe(b, e, true)
	}
}

func (r *Root) owe(b *Base, e input.Pointer, intercept bool) {
	e.History = nil
	r.notices = append(r.notices, notice{view: b, event: r.localPointer(b, e), intercept: intercept})
}

func (r *Root) revokeGestures() {
	lost := func(b *Base) bool { return b != nil && !r.usable(b) }
	for i := len(r.gestures) - 1; i >= 0; i-- {
		if g := r.gestures[i]; lost(g.owner) || slices.ContainsFunc(g.watchers, lost) {
			r.cancel(g)
		}
	}
}

// localPointer returns e in b's coordinates. Its History lasts until the next call that has one.
func (r *Root) localPointer(b *Base, e input.Pointer) input.Pointer {
	origin := logicalPoint(b.origin(), r.scale)
	e.Position = e.Position.Sub(origin)
	if len(e.History) > 0 {
		r.history = append(r.history[:0], e.History...)
		e.History = r.history
		for i := range e.History {
			e.History[i].Position = e.History[i].Position.Sub(origin)
		}
	}
	return e
}
