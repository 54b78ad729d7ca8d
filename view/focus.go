package view

import (
	"image"
	"slices"

	"github.com/uiloop/uiloop/input"
)

// SetFocusable says whether Tab stops at the view and a press on it gives it the focus.
func (b *Base) SetFocusable(focusable bool) {
	b.enter()
	b.focusable = focusable
}

// RequestFocus gives the view the keyboard focus, whether or not it is focusable,
// and scrolls it into sight. A detached view gets it when it is attached; one that
// is hidden or disabled does not.
func (b *Base) RequestFocus() {
	r := b.enter()
	b.wantsFocus = r == nil
	if r != nil && r.usable(b) {
		r.setFocus(b)
		r.requestReveal(reveal{view: b, whole: true})
		r.notify()
	}
}

// ClearFocus gives up the focus, if the view has it.
func (b *Base) ClearFocus() {
	r := b.enter()
	b.wantsFocus = false
	if r != nil && r.focus == b {
		r.setFocus(nil)
		r.notify()
	}
}

// Focused reports whether the view has the focus, in a window that has it too.
// When that changes the view is invalidated and given an [input.Focus].
func (b *Base) Focused() bool {
	r := b.enter()
	return r != nil && r.focus == b && r.active
}

// FocusVisible reports whether the view is focused and shows its ring, which it
// does unless the user is working with a pointer.
func (b *Base) FocusVisible() bool { return b.Focused() && b.root.Load().ringShown() }

// Reveal scrolls a part of the view into sight after the next layout, by asking
// each ancestor that is a [Revealer].
func (b *Base) Reveal(part Rect) {
	if r := b.enter(); r != nil {
		r.requestReveal(reveal{view: b, part: part})
	}
}

// A reveal is a request to scroll something into sight. The latest wins.
type reveal struct {
	view  *Base
	part  Rect
	whole bool // the part is the bounds, which are not known before layout
}

func (r *Root) requestReveal(v reveal) {
	for b := v.view.parent; b != nil; b = b.parent {
		if _, ok := b.self.(Revealer); ok {
			r.reveal = v
			r.schedule()
			return
		}
	}
}

func (r *Root) applyReveal() {
	b, part := r.reveal.view, r.reveal.part
	if b != nil && r.reveal.whole {
		part = b.bounds()
	}
	r.reveal = reveal{}
	for b != nil && b.parent != nil {
		part, b = part.Add(b.rect.Min()), b.parent
		if v, ok := b.self.(Revealer); ok {
			part = v.Reveal(part)
		}
	}
}

func (r *Root) setFocus(b *Base) {
	if b == r.focus {
		return
	}
	old := r.focus
	r.focus = b
	r.revokeKeys()
	if r.active {
		r.oweFocus(old, false)
		r.oweFocus(b, true)
	}
}

// setActive follows the window's own focus.
func (r *Root) setActive(active bool) {
	if active != r.active {
		r.active = active
		r.oweFocus(r.focus, active)
	}
}

func (r *Root) oweFocus(b *Base, focused bool) {
	if b != nil {
		b.damageAll()
		r.notices = append(r.notices, notice{view: b, event: input.Focus{Time: r.looper.Now(), Focused: focused}})
	}
}

func (r *Root) ringShown() bool { return r.active && !r.pointing }

func (r *Root) setPointing(pointing bool) {
	if pointing != r.pointing && r.focus != nil {
		r.focus.damageAll()
	}
	r.pointing = pointing
}

func (r *Root) focusByPointer(path []*Base) {
	r.setPointing(true)
	for _, b := range slices.Backward(path) {
		if b.focusable {
			r.setFocus(b)
			return
		}
	}
}

// tab moves the focus to the next focusable view in the order of the tree, or to
// the one before, and wraps round.
func (r *Root) tab(backward bool) {
	step := (*Base).following
	if backward {
		step = (*Base).preceding
	}
	start := r.focus
	if start == nil {
		start = &r.top
	}
	for b := step(start); b != start; b = step(b) {
		if b.focusable && !b.shut() && !b.frame.Empty() {
			b.RequestFocus()
			return
		}
	}
}

// shut reports whether input stops at b.
func (b *Base) shut() bool { return b.hidden || b.disabled }

// following returns the next view in a cycle through the tree that does not
// go into those that are shut.
func (b *Base) following() *Base {
	if b.first != nil && !b.shut() {
		return b.first
	}
	for b.next == nil && b.parent != nil {
		b = b.parent
	}
	if b.next != nil {
		return b.next
	}
	return b
}

// preceding is the inverse of following.
func (b *Base) preceding() *Base {
	if b.prev != nil {
		b = b.prev
	} else if b.parent != nil {
		return b.parent
	}
	for b.last != nil && !b.shut() {
		b = b.last
	}
	return b
}

// updateTextInput tells the host whether an editor has the focus, and where its caret is.
func (r *Root) updateTextInput() {
	var editor *Base
	var caret image.Rectangle
	if b := r.focus; b != nil && r.active {
		if v, ok := b.self.(TextEditor); ok {
			editor, caret = b, v.Caret().snap(r.scale).Add(b.origin())
		}
	}
	if editor == r.editor && caret == r.caret {
		return
	}
	// Going off between two editors ends a composition begun in the first.
	off := r.editor != nil && editor != r.editor
	r.editor, r.caret = editor, caret
	if r.host.TextInput == nil {
		return
	}
	if off {
		r.host.TextInput(false, image.Rectangle{})
	}
	if editor != nil {
		r.host.TextInput(true, caret)
	}
}
