package view

import (
	"errors"
	"fmt"
	"iter"
	"reflect"
)

// MaxDepth is the greatest number of views nested one inside the next.
const MaxDepth = 1024

// AddChild makes child the last of parent's children, which is drawn on top.
// Like the other functions for containers, it is for the parent's own code to
// call, on the loop thread if the parent is attached.
//
// It panics, changing nothing, if child already has a parent, is parent or one
// of its ancestors, or would take the tree past [MaxDepth].
func AddChild(parent, child View) { InsertChild(parent, child, nil) }

// InsertChild is like [AddChild], but puts child just before next, which is one
// of parent's children, or nil for the end.
func InsertChild(parent, child, next View) {
	p := BaseOf(parent)
	p.enter()
	var n *Base
	if next != nil {
		if n = next.base(); n.parent != p {
			panic(fmt.Sprintf("view: cannot insert before a %T that is not a child of the %T", next, parent))
		}
	}
	if err := p.canAdopt(child); err != nil {
		panic(err.Error())
	}
	if p.self == nil {
		p.self = parent
	}
	p.adopt(child, n)
}

// RemoveChild takes child out of parent, and reports whether it was there.
// The child and its descendants lose their gestures, hover, focus, posted work
// and animations. It can be added again, anywhere.
func RemoveChild(parent, child View) bool {
	p, c := BaseOf(parent), BaseOf(child)
	p.enter()
	if c.parent != p {
		return false
	}
	p.disown(c)
	return true
}

// Parent returns the view's parent, or nil if it has none or is the content of a root or a layer.
func (b *Base) Parent() View {
	if r := b.enter(); b.parent == nil || r != nil && b.parent == &r.top || b.parent.isSheet() {
		return nil
	}
	return b.parent.self
}

// Children yields the view's children, the lowest first. The loop may remove
// the child that it is at.
func (b *Base) Children() iter.Seq[View] {
	return func(yield func(View) bool) {
		b.enter()
		for c := b.first; c != nil && c.parent == b; {
			next := c.next
			if !yield(c.self) {
				return
			}
			if c.parent == b {
				next = c.next
			}
			c = next
		}
	}
}

func isNil(v View) bool {
	p := reflect.ValueOf(v)
	return !p.IsValid() || p.Kind() == reflect.Pointer && p.IsNil()
}

// canAdopt says why child cannot be added to b.
func (b *Base) canAdopt(child View) error {
	if isNil(child) {
		return errors.New("view: cannot add a nil view")
	}
	c := child.base()
	switch {
	case b.within(c):
		return fmt.Errorf("view: cannot add a %T to itself or to one of its own descendants", child)
	case c.root.Load() != nil || c.parent != nil:
		return fmt.Errorf("view: the %T already has a parent; remove it from there first", child)
	}
	depth := c.height()
	for v := b; v != nil; v = v.parent {
		depth++
	}
	if b.root.Load() != nil {
		depth-- // the root's own view
	}
	if depth > MaxDepth {
		return fmt.Errorf("view: adding the %T would nest views %d deep, and the limit is %d", child, depth, MaxDepth)
	}
	return nil
}

func (b *Base) height() int {
	h := 0
	for c := b.first; c != nil; c = c.next {
		h = max(h, c.height())
	}
	return h + 1
}

// adopt links child in before next.
func (b *Base) adopt(child View, next *Base) {
	c := child.base()
	c.self, c.parent, c.next = child, b, next
	if next == nil {
		c.prev, b.last = b.last, c
	} else {
		c.prev, next.prev = next.prev, c
	}
	if c.prev == nil {
		b.first = c
	} else {
		c.prev.next = c
	}
	b.children++
	b.index.forget()

	r := b.root.Load()
	if r == nil {
		return
	}
	c.rect = Rect{}
	c.setRoot(r)
	c.relayoutAll(r.scale)
	b.childrenChanged()
	c.announce(r)
	r.flush()
}

// disown unlinks c. No user code runs until the tree is whole again.
func (b *Base) disown(c *Base) {
	r := b.root.Load()
	if r != nil {
		c.damageAll()
		c.dequeue()
		c.setRoot(nil)
		r.revoke()
		r.focus.noteRemoval(c)
	}
	if c.prev == nil {
		b.first = c.next
	} else {
		c.prev.next = c.next
	}
	if c.next == nil {
		b.last = c.prev
	} else {
		c.next.prev = c.prev
	}
	c.parent, c.prev, c.next = nil, nil, nil
	b.children--
	b.index.forget()
	if r != nil {
		b.childrenChanged()
		r.flush()
		c.announce(r)
	}
}

// childrenChanged asks for a layout, unless the container made the change as
// part of one, as a recycling list does.
func (b *Base) childrenChanged() {
	if !b.busy {
		b.requestMeasure()
	}
}

// setRoot attaches the subtree to r, or detaches it if r is nil.
func (b *Base) setRoot(r *Root) {
	if r != nil {
		b.laidOut = false
		b.root.Store(r)
	} else {
		b.root.Load().release(b)
	}
	for c := b.first; c != nil; c = c.next {
		c.setRoot(r)
	}
}

// OnAttach has fn called each time the view joins a [Root]'s tree from now on, as an
// [Attacher] is, so that a ready-made view can start timers and animations. A nil fn removes it.
func (b *Base) OnAttach(fn func()) {
	b.enter()
	b.onAttach = fn
}

// announce brings the subtree's Attached and Detached calls up to date. They
// may change the tree, so it walks a copy of each list of children.
func (b *Base) announce(r *Root) {
	if attached := b.root.Load() != nil; attached != b.announced {
		b.announced = attached
		if v, ok := b.self.(Attacher); ok && attached {
			OutsideBind(b, func() { r.runMethod(b, methodAttached, v.Attached) }) // a Bind may add a view that outlasts its item
		}
		if v, ok := b.self.(Detacher); ok && !attached {
			r.runMethod(b, methodDetached, v.Detached)
		}
		if attached && b.onAttach != nil {
			RunCallback(b, b.onAttach, b.onAttach)
		}
		if attached && b.wantsFocus {
			b.RequestFocus()
		}
	}
	children := make([]*Base, 0, 8)
	for c := b.first; c != nil; c = c.next {
		children = append(children, c)
	}
	for _, c := range children {
		if c.parent == b {
			c.announce(r)
		}
	}
}
