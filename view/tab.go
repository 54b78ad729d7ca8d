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

// A TabScroller is a container that has children for only some of its items, as a list does.
type TabScroller interface {
	// ScrollToTabStop is called when Tab has run out of stops among the children. It
	// finds the next item after them that has a focusable view, or the next before
	// them, scrolls there, and returns that item's child. If there is none it returns nil.
	ScrollToTabStop(backward bool) View
}

// A tabOrigin is where Tab starts while no view has the focus.
type tabOrigin struct {
	view    *Base // nil for the top of the tree
	removed bool  // the focus was not in view, but in one that came right after it and has been removed
}

func (f *focus) origin() tabOrigin {
	if f.view != nil {
		return tabOrigin{view: f.view}
	}
	return f.tabFrom
}

// noteRemoval is called just before b is unlinked, so that Tab goes on from where it was.
func (f *focus) noteRemoval(b *Base) {
	move := func(o *tabOrigin) {
		if o.view.within(b) {
			*o = tabOrigin{view: b.preceding(), removed: true}
		}
	}
	move(&f.tabFrom)
	for _, l := range f.root.layers.open {
		move(&l.tabFrom)
	}
}

// tab moves the focus to the next tab stop in the order of the tree, or to the one
// before, and wraps round within the layer.
func (f *focus) tab(backward bool) {
	r := f.root
	r.traversal.layoutNow() // a key can come before a view's first frame, and one with no size is no stop
	from, layer := f.origin(), r.layers.indexOf(r.keyboard.target())
	start := cmp.Or(from.view, &r.top)
	// The walk has to start from a view that it comes back to.
	start = cmp.Or(start.outermost(func(b *Base) bool { return b.inert() || b.focusGroup }), start)
	isStop := func(b *Base) bool { return b.tabStop() && b != f.view && r.layers.indexOf(b) == layer }
	if from.removed && backward && isStop(start) {
		f.tabTo(start)
		return
	}
	for list := start.parent; list != nil; list = list.parent {
		if stop := f.scrollToStop(list, start, backward, isStop); stop != nil {
			f.tabTo(stop)
			return
		}
	}
	if start.root.Load() != r { // scrolling has recycled it
		return
	}
	for b := start.step(backward); ; b = b.step(backward) {
		if isStop(b) {
			f.tabTo(b)
			return
		}
		if b == start {
			return
		}
	}
}

// scrollToStop returns the next stop after start within list, if that is a [TabScroller] and has one.
func (f *focus) scrollToStop(list, start *Base, backward bool, isStop func(*Base) bool) *Base {
	scroller, ok := list.self.(TabScroller)
	if !ok || !start.within(list) {
		return nil
	}
	for b := start.step(backward); ; {
		for ; b != list && b.within(list); b = b.step(backward) {
			if isStop(b) {
				return b
			}
		}
		var child View
		f.root.asHandler(func() { child = scroller.ScrollToTabStop(backward) })
		if f.root.traversal.layoutNow(); isNil(child) || child.base().parent != list || !f.root.usable(list) {
			return nil
		}
		if b = child.base(); backward {
			b = b.lastDescendant()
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
	switch {
	case b.prev != nil:
		return b.prev.lastDescendant()
	case b.parent != nil:
		return b.parent
	}
	return b.lastDescendant()
}

// lastDescendant returns the last view of b's subtree that following visits.
func (b *Base) lastDescendant() *Base {
	for b.last != nil && !b.inert() {
		b = b.last
	}
	return b
}

func (b *Base) step(backward bool) *Base {
	if backward {
		return b.preceding()
	}
	return b.following()
}
