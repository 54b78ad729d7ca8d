package view

import (
	"slices"

	"github.com/uiloop/uiloop/view/internal/recycle"
)

func init() {
	recycle.Bind = func(row recycle.View, bind func()) { row.(*Base).bind(bind) }
	recycle.Apart = func(v recycle.View, fn func()) { v.(*Base).apart(fn) }
	recycle.Interrupt = func(row recycle.View) { row.(*Base).interrupt() }
}

// bind implements [recycle.Bind].
func (b *Base) bind(fn func()) {
	r := b.enter()
	if r == nil {
		fn()
		return
	}
	b.unbind(b)
	r.asBinding(b, fn)
	r.notify()
}

// apart implements [recycle.Apart].
func (b *Base) apart(fn func()) {
	if r := b.enter(); r != nil && r.binding != nil {
		r.asBinding(nil, fn)
	} else {
		fn()
	}
}

// asBinding holds notices back, so that what their handlers start is no part of a Bind.
func (r *Root) asBinding(row *Base, fn func()) {
	defer r.unhold(r.hold())
	defer func(outer *Base) { r.binding = outer }(r.binding)
	r.binding = row
	fn()
}

// boundTo returns the row whose next Bind ends what b starts now, or nil.
// It is safe from any goroutine, and only the loop thread is ever in a Bind.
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

// interrupt implements [recycle.Interrupt].
func (b *Base) interrupt() {
	r := b.enter()
	if r == nil {
		return
	}
	inside := func(v *Base) bool { return v != nil && v.within(b) }
	for _, g := range r.gestures {
		if !inside(g.owner) {
			continue
		}
		outside := len(g.watchers)
		if i := slices.IndexFunc(g.watchers, inside); i >= 0 {
			outside = i
		}
		e := cancelOf(g.latest)
		e.Time = r.looper.Now()
		r.oweEnd(g.owner, g.watchers[outside:], e)
		g.owner, g.watchers, g.kept = nil, g.watchers[:outside], false
	}
	r.cancelKeys(inside)
	if len(r.notices) > 0 {
		r.notify()
	}
}
