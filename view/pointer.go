package view

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

// A pointer routes the events of the mouse and of fingers, and tracks the hover.
type pointer struct {
	root        *Root
	gestures    []*gesture
	ifUnhandled func() // for the press that is being offered; see Base.IfPressUnhandled
	opening     openingPress

	mouse        Point   // in the window
	mouseInside  bool    // the mouse is over the window
	hovered      []*Base // the outermost first
	underMouse   *Base   // like the last of hovered, but it may be disabled; for its tooltip
	enter, leave input.Event
	cursor       Cursor // as the host knows it

	// Scratch space.
	history     []input.Sample
	stack, path []*Base
}

// A gesture is one finger or the mouse, from a Press to its Release or Cancel.
type gesture struct {
	button   input.Buttons // the one that began it
	latest   input.Pointer // in window coordinates
	owner    *Base         // handled the Press, or is being offered it
	watchers []*Base       // the Interceptors that saw the Press, the outermost first; never the owner
	kept     bool          // the owner forbids interception
	over     bool
}

// KeepGesture stops the view's ancestors from intercepting the gestures that it
// owns, as a slider must inside a scroll view. It may be called from the Press on.
func (b *Base) KeepGesture() {
	if r := b.enter(); r != nil {
		for _, g := range r.pointer.gestures {
			g.kept = g.kept || g.owner == b
		}
	}
}

// IfPressUnhandled is for a view that is being given a pointer's Press, and leaves it
// to its ancestors. If none of them handles the Press, fn is called. A text field
// pastes on a middle click this way. At any other time the call does nothing.
func (b *Base) IfPressUnhandled(fn func()) {
	if r := b.enter(); r != nil {
		r.pointer.ifUnhandled = fn
	}
}

func (p *pointer) gestureOf(source input.Source, id int) *gesture {
	for _, g := range p.gestures {
		if g.latest.Source == source && g.latest.ID == id {
			return g
		}
	}
	return nil
}

// route delivers e, and reports whether it is a Press that something acted on.
func (p *pointer) route(e input.Pointer) (handled bool) {
	if e.Source == input.Mouse && e.Kind != input.Cancel {
		p.moveMouse(e.Position, e.Time, e.Kind != input.Leave)
	}
	if e.Source == input.Mouse && p.opening.button != 0 {
		p.followOpening(e)
	}
	g := p.gestureOf(e.Source, e.ID)
	if g != nil && (e.Kind == input.Press || e.Kind == input.Release) && e.Source == input.Mouse && e.Button != g.button {
		e.Kind, e.Button = input.Move, 0 // a further button shows only in Buttons
	}
	switch {
	case e.Kind == input.Press:
		if g != nil {
			p.cancel(g) // its Release was lost
		}
		if p.dismissPopups(e.Position) {
			return true
		}
		defer p.notePopup(e, p.root.layers.top())
		return p.press(e)
	case e.Kind == input.Move && g != nil:
		p.drag(g, e)
	case e.Kind == input.Move && e.Source == input.Mouse:
		p.root.bubble(last(p.hovered), func(b *Base) input.Event { return p.local(b, e) })
	case (e.Kind == input.Release || e.Kind == input.Cancel) && g != nil:
		p.end(g, e)
		p.root.flush()
		p.refreshHover()
	}
	return false
}

// dismissPopups closes the popups that a press is outside of, and reports whether there were any.
func (p *pointer) dismissPopups(at Point) bool {
	layers, under := &p.root.layers, &p.root.top
	if l := layers.top(); l == nil || l.modal {
		return false
	}
	if path, _ := p.pathIgnoringLayers(nil, at); len(path) > 0 {
		under = last(path)
	}
	inPopup := false
	if i := layers.indexOf(under); i >= 0 {
		inPopup = !layers.open[i].modal
	}
	inBar := slices.ContainsFunc(layers.above(under), func(l *Layer) bool { return l.inBar(under) })
	if (inPopup || inBar) && layers.admitsPointer(under) {
		return false
	}
	p.root.focus.setPointing(true)
	layers.closePopupsOver(under)
	return true
}

// press offers a new gesture to the views under it.
func (p *pointer) press(e input.Pointer) (handled bool) {
	r, path := p.root, p.pathAt(nil, e.Position)
	r.focus.setByPress(path)
	r.flush()

	g := &gesture{button: e.Button, latest: e}
	p.gestures, p.ifUnhandled = append(p.gestures, g), nil
	defer func() { p.ifUnhandled = nil }()
	for i := 0; i < len(path)-1 && !g.over; i++ {
		if _, ok := path[i].self.(Interceptor); ok && r.usable(path[i]) {
			g.watchers = append(g.watchers, path[i])
			if p.intercept(path[i], e) {
				path = path[:i+1]
			}
		}
	}
	for i := len(path) - 1; i >= 0 && !g.over; i-- {
		if r.usable(path[i]) && p.offer(g, path[i], e) {
			return true
		}
	}
	if g.over {
		return true
	}
	p.cancel(g)
	fallback := p.ifUnhandled
	if fallback == nil && e.Button == input.ButtonSecondary {
		fallback = r.contextMenu(last(path), e.Position)
	}
	if fallback != nil {
		r.asHandler(fallback)
	}
	return fallback != nil
}

// offer makes b the owner, if it handles the Press. It is the owner during the call
// too, so that it gets a Cancel even if it removes itself or panics.
func (p *pointer) offer(g *gesture, b *Base, e input.Pointer) bool {
	watched := last(g.watchers) == b
	if watched {
		g.watchers = g.watchers[:len(g.watchers)-1]
	}
	g.owner = b
	queued := len(p.root.deferred.items)
	if p.root.send(b, p.local(b, e)) {
		return true
	}
	g.owner, g.kept = nil, false
	if g.over {
		p.withdrawCancel(queued, b, e)
	}
	if watched {
		p.deferEnd(nil, []*Base{b}, cancelOf(e))
	}
	return false
}

// withdrawCancel drops the Cancel that was deferred, at or after index from, for a Press that b then declined.
func (p *pointer) withdrawCancel(from int, b *Base, press input.Pointer) {
	q := &p.root.deferred
	for i := from; i < len(q.items); i++ {
		item := q.items[i]
		if e, ok := item.event.(input.Pointer); ok && item.view == b && !item.intercept &&
			e.Kind == input.Cancel && e.Source == press.Source && e.ID == press.ID {
			q.items = slices.Delete(q.items, i, i+1)
			return
		}
	}
}

func (p *pointer) drag(g *gesture, e input.Pointer) {
	g.latest = e
	for i := 0; i < len(g.watchers) && !g.kept; i++ {
		b := g.watchers[i]
		if p.intercept(b, e) && !g.over {
			p.deferEnd(g.owner, g.watchers[i+1:], cancelOf(e))
			g.owner, g.watchers = b, g.watchers[:i]
			return
		}
	}
	if g.owner != nil {
		p.root.send(g.owner, p.local(g.owner, e))
	}
}

func (p *pointer) intercept(b *Base, e input.Pointer) bool { return p.root.intercept(b, p.local(b, e)) }

func (p *pointer) cancel(g *gesture) { p.end(g, p.cancelNow(g)) }

func (p *pointer) cancelNow(g *gesture) input.Pointer {
	e := cancelOf(g.latest)
	e.Time = p.root.looper.Now()
	return e
}

func cancelOf(e input.Pointer) input.Pointer {
	return input.Pointer{Time: e.Time, Kind: input.Cancel, Source: e.Source, ID: e.ID, Position: e.Position}
}

// cancelWithin takes gestures from b and its descendants. Its ancestors can still intercept them.
func (p *pointer) cancelWithin(b *Base) {
	for _, g := range p.gestures {
		if !g.owner.within(b) {
			continue
		}
		outside := len(g.watchers)
		if i := slices.IndexFunc(g.watchers, func(w *Base) bool { return w.within(b) }); i >= 0 {
			outside = i
		}
		p.deferEnd(g.owner, g.watchers[outside:], p.cancelNow(g))
		g.owner, g.watchers, g.kept = nil, g.watchers[:outside], false
	}
}

// end closes the gesture with e, a Release or a Cancel.
func (p *pointer) end(g *gesture, e input.Pointer) {
	p.deferEnd(g.owner, g.watchers, e)
	g.owner, g.watchers, g.over = nil, nil, true
	p.gestures = slices.DeleteFunc(p.gestures, func(o *gesture) bool { return o == g })
}

// deferEnd queues a Release or a Cancel for owner, which may be nil, and for the watchers.
func (p *pointer) deferEnd(owner *Base, watchers []*Base, e input.Pointer) {
	q := &p.root.deferred
	if e.History = nil; owner != nil {
		q.send(owner, p.local(owner, e))
	}
	for _, b := range slices.Backward(watchers) {
		q.items = append(q.items, deferredItem{view: b, event: p.local(b, e), intercept: true})
	}
}

func (p *pointer) revoke() {
	lost := func(b *Base) bool { return b != nil && !p.root.usable(b) }
	for i := len(p.gestures) - 1; i >= 0; i-- {
		if g := p.gestures[i]; lost(g.owner) || slices.ContainsFunc(g.watchers, lost) {
			p.cancel(g)
		}
	}
	if i := slices.IndexFunc(p.hovered, lost); i >= 0 {
		p.setHovered(p.hovered[:i])
	}
	if p.underMouse != nil && !p.root.exposed(p.underMouse) {
		p.underMouse = last(p.hovered)
	}
}

// local returns e in b's coordinates. Its History is valid until the next call for an event that has one.
func (p *pointer) local(b *Base, e input.Pointer) input.Pointer {
	origin := logicalPoint(b.origin(), p.root.scale)
	e.Position = e.Position.Sub(origin)
	if len(e.History) > 0 {
		p.history = append(p.history[:0], e.History...)
		e.History = p.history
		for i := range e.History {
			e.History[i].Position = e.History[i].Position.Sub(origin)
		}
	}
	return e
}
