package view

import "cmp"

// SetFocusGroup says whether Tab passes over the view's descendants, so that the
// view is one stop at most.
func (b *Base) SetFocusGroup(group bool) {
	b.enter()
	b.focusGroup = group
}

// Tabbed reports whether the view is focused, and got the focus by Tab or as the
// first view of a layer that opened.
func (b *Base) Tabbed() bool { return b.Focused() && b.root.Load().focus.tabbed }

// tab moves the focus to the next tab stop in the order of the tree, or to the one
// before, and wraps round within the layer.
func (f *focus) tab(backward bool) {
	r := f.root
	// A key can come before a layer's first frame, and a view with no size is no stop.
	if l := r.layers.top(); l != nil && l.sheet.frame.Empty() && !r.traversal.running {
		r.traversal.layout()
	}
	step := (*Base).following
	if backward {
		step = (*Base).preceding
	}
	layer := r.layers.indexOf(r.keyboard.target())
	start := cmp.Or(f.view, f.tabFrom, &r.top)
	// The walk has to start from a view that it comes back to.
	start = cmp.Or(start.outermost(func(b *Base) bool { return b.inert() || b.focusGroup }), start)
	for b := step(start); ; b = step(b) {
		if b.tabStop() && b != f.view && r.layers.indexOf(b) == layer {
			f.tabTo(b)
			return
		}
		if b == start {
			return
		}
	}
}

// tabInto gives the focus to the first focusable view of l, if there is one.
func (f *focus) tabInto(l *Layer) {
	sheet := &l.sheet.Base
	for b := sheet.following(); b != sheet && b.within(sheet); b = b.following() {
		if b.focusable && f.root.usable(b) {
			f.tabTo(b)
			return
		}
	}
}

func (f *focus) tabTo(b *Base) {
	f.set(b)
	f.tabbed = true
	b.RequestFocus()
}

func (b *Base) tabStop() bool {
	return b.focusable && !b.inert() && !b.frame.Empty() && b.parent.outermost(func(b *Base) bool { return b.focusGroup }) == nil
}

// following returns the next view in a depth-first walk that wraps round at the end
// of the tree. It skips the descendants of hidden and disabled views.
func (b *Base) following() *Base {
	if b.first != nil && !b.inert() {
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
	for b.last != nil && !b.inert() {
		b = b.last
	}
	return b
}
