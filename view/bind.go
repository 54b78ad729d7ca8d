package view

import "slices"

// Bind is for a container that uses one row view for item after item, as a list does.
// It ends the work that the row's previous Bind started, and then calls bind, which
// should make the row show an item. It is for the loop thread.
//
// What bind starts on row or its descendants, through [Base.Post], [Base.PostSlack],
// [Base.Animate] or a [Base.Handler] that it takes, ends at the row's next Bind. So a
// late result never lands on another item. Attach the row first, so that it can start work.
//
// Events that are waiting for the row's views are delivered before bind is called. To
// use the row for another item, take it out with [RecycleChild] first.
func Bind(row View, bind func()) {
	b := BaseOf(row)
	if r := b.enter(); r != nil {
		r.deliverFor(b)
	}
	r := b.root.Load()
	if r == nil {
		bind()
		return
	}
	b.unbind(b)
	r.whileBinding(b, func() { RunCallback(row, bind, bind) })
	r.flush()
}

// OutsideBind calls fn as if no [Bind] were running, so that the work that fn starts
// outlasts the item. A progress bar starts its animation this way: the next Bind may set
// it to indeterminate again, which changes nothing and so would not restart the animation.
// It is for the loop thread if v is attached.
func OutsideBind(v View, fn func()) {
	if r := BaseOf(v).enter(); r != nil && r.binding != nil {
		r.whileBinding(nil, fn)
	} else {
		fn()
	}
}

// CancelInput sends a Cancel for each gesture and key that v and its descendants own.
// Its ancestors can still intercept those gestures. A list calls it when a row's index
// changes between a press and its release. It is for the loop thread if v is attached.
func CancelInput(v View) {
	b := BaseOf(v)
	if r := b.enter(); r != nil {
		r.pointer.cancelWithin(b)
		r.keyboard.cancel(func(owner *Base) bool { return owner.within(b) })
		r.flush()
	}
}

// whileBinding defers events, so that what their handlers start is no part of a Bind.
func (r *Root) whileBinding(row *Base, fn func()) {
	defer func(outer *Base) { r.binding = outer }(r.binding)
	r.binding = row
	r.asHandler(fn)
}

// boundTo returns the row whose next Bind ends what b starts now, or nil.
// It is safe from any goroutine, since only the loop thread is ever in a Bind.
func (r *Root) boundTo(b *Base) *Base {
	if r.looper.IsCurrent() && r.binding != nil && b.within(r.binding) {
		return r.binding
	}
	return nil
}

// unbind ends what row's last Bind started in b's subtree. No user code runs.
func (b *Base) unbind(row *Base) {
	r := b.root.Load()
	r.mu.Lock()
	w := b.work
	r.mu.Unlock()
	if w != nil {
		w.unbind(row)
	}
	for _, a := range slices.Backward(b.animations) {
		if a.row == row {
			r.animator.end(a)
		}
	}
	for c := b.first; c != nil; c = c.next {
		c.unbind(row)
	}
}
