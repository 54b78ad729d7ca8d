package view

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

// A focus is the state of a root's keyboard focus.
type focus struct {
	root     *Root
	view     *Base     // may be nil
	tabFrom  tabOrigin // if it is set, where Tab starts in place of view
	tabbed   bool      // see Base.Tabbed
	active   bool      // the window has the focus
	pointing bool      // a pointer was pressed more recently than a key
}

// Focus returns the view that has the keyboard focus, or nil.
func (r *Root) Focus() View {
	if r.checkThread(); r.focus.view == nil {
		return nil
	}
	return r.focus.view.self
}

// Active reports whether the window has the keyboard focus, as the latest
// [input.Focus] said. It is true at first.
func (r *Root) Active() bool {
	r.checkThread()
	return r.focus.active
}

// SetFocusable says whether Tab stops at the view and a press on it gives it the focus.
func (b *Base) SetFocusable(focusable bool) {
	b.enter().descriptionChanged()
	b.focusable = focusable
}

// RequestFocus gives the view the keyboard focus, whether or not it is focusable,
// and scrolls it into sight. A hidden or disabled view does not get it. A detached
// view gets it when it is attached, and one under a modal layer when that closes.
func (b *Base) RequestFocus() {
	r := b.enter()
	b.wantsFocus = r == nil
	switch {
	case r == nil:
	case r.layers.blocks(b):
		r.layers.above(b)[0].setReturn(b)
	case r.usable(b):
		r.focus.set(b)
		r.traversal.requestReveal(reveal{view: b, whole: true})
		r.flush()
	}
}

// ClearFocus gives up the focus, if the view has it.
func (b *Base) ClearFocus() {
	r := b.enter()
	b.wantsFocus = false
	if r != nil && r.focus.view == b {
		r.focus.set(nil)
		r.flush()
	}
}

// Focused reports whether the view has the focus, in a window that has it too.
// When that changes the view is invalidated and given an [input.Focus].
func (b *Base) Focused() bool {
	r := b.enter()
	return r != nil && r.focus.view == b && r.focus.active
}

// FocusVisible reports whether the view is focused and shows its ring, which it
// does unless the user is working with a pointer.
func (b *Base) FocusVisible() bool { return b.Focused() && b.root.Load().focus.ringShown() }

// set moves the focus to b, which may be nil. No user code runs.
func (f *focus) set(b *Base) {
	if b == f.view {
		return
	}
	old := f.view
	f.root.textInput.commit(f.root)
	f.view, f.tabFrom, f.tabbed = b, tabOrigin{}, false
	f.root.keyboard.focusMoved = true
	f.root.keyboard.revoke()
	if f.active {
		f.report(old, false)
		f.report(b, true)
	}
	if b != nil {
		for _, l := range f.root.layers.popupsOver(b) {
			l.closeSoon()
		}
	}
}

// setByPress gives the focus to the innermost focusable view of path, if there is one.
func (f *focus) setByPress(path []*Base) {
	f.setPointing(true)
	f.root.textInput.commit(f.root) // what is pressed may use the text without taking the focus
	for _, b := range slices.Backward(path) {
		if b.focusable {
			f.set(b)
			return
		}
	}
}

// revoke takes the focus from a view that can get no input, and has Tab go on from there.
func (f *focus) revoke() {
	if b := f.view; b != nil && !f.root.usable(b) {
		f.set(nil)
		f.tabFrom = tabOrigin{view: b}
	}
}

// setActive follows the window's own focus.
func (f *focus) setActive(active bool) {
	if active != f.active {
		f.root.textInput.commit(f.root)
		f.active, f.tabbed = active, false
		f.report(f.view, active)
		f.root.descriptionChanged()
	}
	if !active {
		f.root.layers.closePopupsOver(&f.root.top)
	}
}

// report invalidates b, which may be nil, and queues its Focus event.
func (f *focus) report(b *Base, focused bool) {
	if b != nil {
		b.damageAll()
		f.root.deferred.send(b, input.Focus{Time: f.root.looper.Now(), Focused: focused})
	}
}

func (f *focus) ringShown() bool { return f.active && !f.pointing }

func (f *focus) setPointing(pointing bool) {
	if pointing != f.pointing && f.view != nil {
		f.view.damageAll()
	}
	f.pointing = pointing
}
