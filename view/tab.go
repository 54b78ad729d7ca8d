package view

import "cmp"

// SetFocusGroup says whether Tab passes over the view's descendants, so that the
// view is one stop at most.
func (b *Base) SetFocusGroup(group bool) {
	b.enter()
	b.focusGroup = group
}

// Tabbed reports whether the view is focused, and last became so by Tab or as the
// first in a layer that opened.
func (b *Base) Tabbed() bool { return b.Focused() && b.root.Load().tabbed }

// tab moves the focus to the next focusable view in the order of the tree, or to
// the one before, and wraps round within the layer.
func (r *Root) tab(backward bool) {
	// A key can come before a layer's first frame, and a view with no size is no stop.
	if l := r.topLayer(); l != nil && l.sheet.frame.Empty() && !r.traversing {
		r.layout()
	}
	step := (*Base).following
	if backward {
		step = (*Base).preceding
	}
	level := r.level(r.keyTarget())
	start := cmp.Or(r.focus, r.tabFrom, &r.top)
	// The walk has to start from a view that it comes back to.
	start = cmp.Or(start.outermost(func(b *Base) bool { return b.shut() || b.focusGroup }), start)
	for b := step(start); ; b = step(b) {
		if b.tabStop() && b != r.focus && r.level(b) == level {
			r.tabTo(b)
			return
		}
		if b == start {
			return
		}
	}
}

func (b *Base) tabStop() bool {
	return b.focusable && !b.shut() && !b.frame.Empty() && b.parent.outermost(func(b *Base) bool { return b.focusGroup }) == nil
}

func (r *Root) tabTo(b *Base) {
	r.setFocus(b)
	r.tabbed = true
	b.RequestFocus()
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
