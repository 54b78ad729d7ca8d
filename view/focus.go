package view

import (
	"image"
	"slices"

	"github.com/uiloop/uiloop/input"
)

// SetFocusable says whether Tab stops at the view and a press on it gives it the focus.
func (b *Base) SetFocusable(focusable bool) {
	b.enter().redescribe()
	b.focusable = focusable
}

// RequestFocus gives the view the keyboard focus, whether or not it is focusable,
// and scrolls it into sight. A detached view gets it when it is attached; one that
// is hidden or disabled does not, and one under a modal layer when that closes.
func (b *Base) RequestFocus() {
	r := b.enter()
	b.wantsFocus = r == nil
	switch {
	case r == nil:
	case r.covered(b):
		r.layers[r.level(b)+1].returnTo = b
	case r.usable(b):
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
	b.revealNow(part)
}

func (b *Base) revealNow(part Rect) {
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
	r.focus, r.tabFrom, r.tabbed = b, nil, false
	r.revokeKeys()
	if r.active {
		r.oweFocus(old, false)
		r.oweFocus(b, true)
	}
	if b != nil {
		for _, l := range r.popupsOver(b) {
			l.closeSoon()
		}
	}
}

// revokeFocus takes the focus from a view that can get no input, and has Tab go on from there.
func (r *Root) revokeFocus() {
	if b := r.focus; b != nil && !r.usable(b) {
		r.setFocus(nil)
		r.tabFrom = b
	}
	if r.tabFrom != nil && r.tabFrom.root.Load() != r {
		r.tabFrom = nil
	}
}

// setActive follows the window's own focus.
func (r *Root) setActive(active bool) {
	if active != r.active {
		r.active, r.tabbed = active, false
		r.oweFocus(r.focus, active)
		r.redescribe()
	}
	if !active {
		r.closePopupsOver(&r.top)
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

// updateTextInput tells the host whether an editor has the focus, and where its caret is.
func (r *Root) updateTextInput() {
	var editor *Base
	var caret image.Rectangle
	if b := r.focus; b != nil && r.active {
		if v, ok := b.self.(TextEditor); ok {
			editor, caret = b, v.Caret().snap(r.scale).Add(b.origin())
		}
	}
	direct := false
	if editor != nil {
		v, ok := editor.self.(InputMethodRefuser)
		direct = ok && v.RefusesInputMethod()
	}
	if editor == r.editor && caret == r.caret && direct == r.direct {
		return
	}
	// Going off between two editors ends a composition begun in the first.
	off := r.editor != nil && (editor != r.editor || direct != r.direct)
	r.editor, r.caret, r.direct = editor, caret, direct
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
