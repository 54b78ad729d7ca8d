package view

import "slices"

// A Recyclable is a view with state that belongs to the item that it shows, such as
// what can be undone, or how far it is scrolled.
type Recyclable interface {
	// Recycled is called by [RecycleChild], once the view is detached. It should forget that state.
	Recycled()
}

// RecycleChild is [RemoveChild] for a row that will be used again for another item.
// What the user did to the row reaches the program, and none of it reaches that item:
//
//   - The layers that are anchored in the row close, and the focus moves to parent.
//   - The row's views get their last events, such as the loss of the focus, before
//     RecycleChild returns. So their callbacks run while the row still shows its item.
//   - Work that those callbacks start through the row's [Base.Post] or [Base.Handler], and
//     a dialog that they open over it, belong to parent, and so outlast the row.
//   - Each [Recyclable] in the row forgets its state.
//
// The callbacks may use the container, so bring its own records up to date first.
func RecycleChild(parent, child View) bool {
	p, row := BaseOf(parent), BaseOf(child)
	r := p.enter()
	if row.parent != p {
		return false
	}
	defer func() { // even if a callback panics
		defer row.recycled()
		if RemoveChild(parent, child); r != nil {
			r.deliverFor(row)
			r.flush()
		}
	}()
	if r != nil {
		defer func(outer *Base) { r.retiring = outer }(r.retiring)
		r.retiring = row
		r.asHandler(func() { r.retire(row) })
		r.deliverFor(row)
	}
	return true
}

// heirOf returns the view that owns what b starts now: b, or the parent of the row that b
// is being recycled with. r may be nil. It is safe from any goroutine.
func (r *Root) heirOf(b *Base) *Base {
	if r != nil && r.looper.IsCurrent() && r.retiring != nil && r.retiring.parent != nil && b.within(r.retiring) {
		return r.retiring.parent
	}
	return b
}

// retire takes the focus, gestures, keys and layers away from a row that is still attached.
func (r *Root) retire(row *Base) {
	for _, l := range r.layers.open {
		if l.returnTo.within(row) {
			l.setReturn(row.parent)
		}
	}
	for _, l := range slices.Backward(r.Layers()) {
		if l.anchor.base().within(row) {
			l.Close()
		}
	}
	if r.focus.view.within(row) {
		r.focus.set(row.parent)
		r.focus.tabFrom = tabOrigin{view: row}
	}
	CancelInput(row)
}

// deliverFor delivers the deferred events now, even inside an event handler or a layout, if any of them concerns row.
func (r *Root) deliverFor(row *Base) {
	if r.deferred.concerns(row) {
		r.whileBinding(nil, r.deferred.deliver)
	}
}

func (b *Base) recycled() {
	b.wantsFocus = false
	if v, ok := b.self.(Recyclable); ok {
		v.Recycled()
	}
	for child := range b.Children() {
		child.base().recycled()
	}
}
