package view

import "slices"

// A Recyclable is a view with state that belongs to the item that it shows, such as
// what can be undone, or how far it is scrolled.
type Recyclable interface {
	// Recycled forgets that state. [RecycleChild] calls it once the view is detached.
	Recycled()
}

// RecycleChild is [RemoveChild] for a row that will be used again for another item.
// Nothing that the user did to the row is lost, and none of it reaches that item:
//
//   - The layers that are anchored in the row close, and the focus moves to parent.
//   - The row's views get their last events, such as the loss of the focus, before
//     RecycleChild returns. So their callbacks run while the row still shows its item.
//   - Each [Recyclable] in the row forgets its state.
//
// Those callbacks may use the container, so bring its own records up to date first.
func RecycleChild(parent, child View) bool {
	p, row := BaseOf(parent), BaseOf(child)
	r := p.enter()
	if row.parent != p {
		return false
	}
	if r != nil {
		r.asHandler(func() { r.retire(row) })
		r.deliverFor(row)
	}
	if RemoveChild(parent, child); r != nil {
		r.deliverFor(row)
		r.flush()
	}
	row.recycled()
	return true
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
	}
	CancelInput(row)
}

// deliverFor delivers the deferred events now, even inside a handler or a layout, if any of them concerns row.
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
