package view

import (
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
)

const (
	tooltipDelay = 500 * time.Millisecond
	cursorHeight = 18 // a tooltip at the mouse stays this far below it
)

// SetTooltipView has content shown beside the view once the mouse has been over it for half
// a second, or a key has moved the focus into it for as long. A nil content removes it.
// A disabled view shows it too. For plain text, use widget.SetTooltip.
//
// A tooltip takes no input and never has the focus. It goes when the mouse or the focus
// leaves, and at any press, key or turn of the wheel. While it shows it is the last of
// [Root.Layers]. A screen reader speaks its name after the view's.
//
// SetTooltipView panics if content has a parent.
func (b *Base) SetTooltipView(content View) {
	r := b.enter()
	if isNil(content) {
		content = nil
	}
	if content == b.tooltip {
		return
	}
	if content != nil {
		if err := new(Base).canAdopt(content); err != nil {
			panic(err.Error())
		}
	}
	if b.tooltip = content; r == nil {
		return
	}
	if t := &r.tooltip; t.target == b && (t.layer != nil || content == nil) { // a wait goes on, for the new content
		t.aim(b, t.byMouse)
	}
	r.descriptionChanged()
	r.flush()
}

// TooltipView returns what [Base.SetTooltipView] was given.
func (b *Base) TooltipView() View {
	b.enter()
	return b.tooltip
}

// A tooltip decides whose tooltip a root shows, and when. Its layer is kept off the
// layer stack, so that keys, the pointer and the focus behave as if it were not there.
type tooltip struct {
	root    *Root
	hovered *Base // the innermost view under the mouse that has a tooltip
	focused *Base // the innermost view around the focus that has one

	target  *Base // the view whose tooltip is showing or due, or nil
	byMouse bool  // the mouse chose target
	timer   mainloop.Task
	layer   *Layer // nil unless it is showing
}

// notice hides the tooltip if the user does more than move the mouse.
func (t *tooltip) notice(event input.Event) {
	switch e := event.(type) {
	case input.Pointer:
		if e.Kind != input.Press {
			return
		}
		// A press can come with no move before it, and must not start the wait for what it is on.
		if e.Source == input.Mouse {
			t.root.pointer.moveMouse(e.Position, e.Time, true)
		}
	case input.Key:
		if e.Kind != input.Press || isModifier(e) {
			return
		}
	case input.Text: // the key that came before it has done so
		return
	}
	t.dismiss()
}

// update follows the hover and the focus.
func (t *tooltip) update() {
	r := t.root
	hovered, focused := tooltipOwner(r.pointer.underMouse), tooltipOwner(r.focus.view)
	mouseMoved, focusMoved := hovered != t.hovered, focused != t.focused
	t.hovered, t.focused = hovered, focused
	switch key := r.keyboard.typing; {
	case focusMoved && focused != nil && key != nil && !key.muted:
		t.aim(focused, false)
	case mouseMoved && hovered != nil:
		t.aim(hovered, true)
	case t.target == nil:
	case mouseMoved && t.byMouse, focusMoved && !t.byMouse, !r.exposed(t.target), t.layer != nil && t.target.outOfSight():
		t.dismiss()
	}
}

// tooltipOwner returns the nearest of b and its ancestors that has a tooltip, or nil.
func tooltipOwner(b *Base) *Base {
	for b != nil && b.tooltip == nil {
		b = b.parent
	}
	return b
}

// aim starts the wait for b's tooltip. If one is showing, b's takes its place at once.
func (t *tooltip) aim(b *Base, byMouse bool) {
	atOnce := t.layer != nil && (byMouse || b == t.target)
	if t.dismiss(); b.tooltip == nil || t.root.closed {
		return
	}
	if t.target, t.byMouse = b, byMouse; atOnce {
		t.show()
	} else {
		t.timer, _ = t.root.looper.Post(t.show, mainloop.After(tooltipDelay)) // it fails only as the looper ends
	}
}

func (t *tooltip) show() {
	r, b := t.root, t.target
	l := &Layer{root: r, anchor: b.self, content: b.tooltip}
	if !r.exposed(b) || b.outOfSight() || l.sheet.canAdopt(l.content) != nil {
		return
	}
	// Under a large view it would be far from where the user is looking.
	if most := 4 * r.style.theme.ControlHeight; t.byMouse && (b.rect.H > most/2 || b.rect.W > 2*most) {
		l.config.At = new(r.toLocal(b, r.pointer.mouse).Add(Point{Y: cursorHeight}))
	}
	t.layer, l.sheet.layer = l, l
	AddChild(&l.sheet, l.content)
	r.top.adopt(&l.sheet, nil)
}

// dismiss hides the tooltip, or ends the wait for it.
func (t *tooltip) dismiss() {
	if t.target == nil {
		return
	}
	l := t.layer
	t.target, t.layer = nil, nil
	if t.timer.Cancel(); l != nil {
		l.closed = true
		t.root.top.disown(&l.sheet.Base)
		l.sheet.disown(l.content.base())
	}
}

// isSheet reports whether b is the sheet of the tooltip that is showing.
func (t *tooltip) isSheet(b *Base) bool { return t.layer != nil && b == &t.layer.sheet.Base }
