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

// A TabStopScroller is a container that has children for only some of its items, as a list does.
type TabStopScroller interface {
	// ScrollToTabStop is called when Tab has passed the last stop among the children, or
	// Shift-Tab (backward) the first. It scrolls on in that direction to the nearest item
	// that has a tab stop, and returns that item's child. If there is none it returns nil.
	ScrollToTabStop(backward bool) View
}

// A tabOrigin is where Tab starts: at a view, or at the gap that a removed view has left.
type tabOrigin struct {
	view  *Base // for a gap, the sibling before it or else gapIn; nil for the top of the tree
	gapIn *Base // the removed view's parent; nil if it is no gap
}

func (f *focus) origin() tabOrigin {
	if f.tabFrom.view == nil {
		return tabOrigin{view: f.view}
	}
	return f.tabFrom
}

// noteRemoval is called just before b is unlinked, so that Tab goes on from where it was.
func (f *focus) noteRemoval(b *Base) {
	move := func(o *tabOrigin) {
		if o.view.within(b) {
			*o = tabOrigin{view: cmp.Or(b.prev, b.parent), gapIn: b.parent}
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
	// Scrolling runs the program's code, which may disable views or open a dialog.
	isStop := func(b *Base) bool { return b.tabStop() && b != f.view && r.layers.indexOf(b) == layer && r.usable(b) }
	start := cmp.Or(from.view, &r.top)
	if from.gapIn != nil && start != from.gapIn {
		start = start.lastDescendant()
	}
	start = cmp.Or(start.outermost(func(b *Base) bool { return b.inert() || b.focusGroup }), start)
	next := start.step(backward)
	if from.gapIn != nil && backward {
		next = start
	}
	// Each list around the origin is searched to its end first, the innermost first.
	list := start
	if from.gapIn != nil && start.within(from.gapIn) {
		list = from.gapIn
	} else if backward || start.focusGroup || start.inert() {
		list = start.parent
	}
	for ; list != nil; list = list.parent {
		if stop := f.scrollToStop(list, next, backward, isStop); stop != nil {
			f.tabTo(stop)
			return
		}
	}
	// A whole round passes the top once. If next has been detached or hidden meanwhile, that bounds the walk.
	for b, rounds := next, 0; rounds < 2 && b.root.Load() == r; b = b.step(backward) {
		if isStop(b) {
			f.tabTo(b)
			return
		}
		if b == &r.top {
			rounds++
		}
	}
}

// scrollToStop returns the first stop within list from next on, if list is a [TabStopScroller] and has one.
func (f *focus) scrollToStop(list, next *Base, backward bool, isStop func(*Base) bool) *Base {
	scroller, ok := list.self.(TabStopScroller)
	if !ok || !f.root.usable(list) {
		return nil
	}
	search := func(b *Base) *Base {
		for ; b != list && b.within(list); b = b.step(backward) {
			if isStop(b) {
				return b
			}
		}
		return nil
	}
	if stop := search(next); stop != nil {
		return stop
	}
	var child View
	f.root.asHandler(func() { child = scroller.ScrollToTabStop(backward) })
	switch f.root.traversal.layoutNow(); {
	case isNil(child):
		return nil
	case backward:
		return search(child.base().lastDescendant())
	}
	return search(child.base())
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

// tabStop takes a view that has yet to be laid out to have a size.
func (b *Base) tabStop() bool {
	return b.focusable && !b.inert() && (!b.laidOut || !b.frame.Empty()) && b.parent.outermost(func(b *Base) bool { return b.focusGroup }) == nil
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
