package view

import (
	"fmt"
	"slices"
)

// Layout works from the change outwards. A view that asks for layout is first
// measured again under each of the constraints that its parent relies on. Only
// if an answer differs is the parent measured too, and so on up. A label whose
// size stays the same therefore costs the same among ten siblings or ten thousand.

// maxMeasurements bounds a view's cache. Most views have one or two; nested
// containers that each ask twice make many, and evicting those costs exponential time.
const maxMeasurements = 128

// A measurement is one cached answer of Measure.
type measurement struct {
	constraints Constraints
	size        Size
	epoch       uint64 // the parent's when it last asked; if still so, the parent relies on it
}

// layoutState means something only while the view is attached.
type layoutState struct {
	cache   []measurement // the least recently used first
	epoch   uint64        // grows whenever the cache is emptied; never 0 once attached
	evicted uint64        // the parent's epoch when an answer that it relied on was evicted
	asked   Constraints   // what the parent asked last, if wasAsked
	ran     Constraints   // what Measure was last run with, if the cache is not empty

	pending []*Base // the children that have work below or in them
	slot    int     // 1 + the place in the parent's pending; 0 if absent

	wasAsked    bool
	stale       bool // the cache is in doubt
	unsettled   bool // some descendant may be stale
	needsLayout bool
	busy        bool // inside its Measure or Layout
}

// RequestLayout has the view measured and laid out again in the next traversal,
// and its ancestors as far as sizes change. Whatever moves or changes size is
// drawn again, and so is this view if it has no children.
//
// A request made during layout gets one more pass, and after that waits a frame.
func (b *Base) RequestLayout() {
	if b.enter() != nil {
		b.requestMeasure()
	}
}

// Measure returns the size that child wants within c, from the cache if it can.
// It is for child's parent to call, on the loop thread. A child that is hidden
// or detached measures as nothing.
func Measure(child View, c Constraints) Size {
	b := BaseOf(child)
	if b.enter() == nil || b.hidden {
		return Size{}
	}
	return b.measure(c)
}

// Place gives child its rectangle in its parent's coordinates. If need be the
// child's Layout follows, once the parent's has returned. It is for child's
// parent to call, on the loop thread, in its Layout or at any other time.
//
// The edges go to the nearest pixels, and the child is clipped to its parent.
func Place(child View, r Rect) {
	b := BaseOf(child)
	root := b.enter()
	if b.parent == nil {
		panic(fmt.Sprintf("view: Place of a %T that has no parent", child))
	}
	r.W, r.H = constrain(r.W, 0, Unbounded()), constrain(r.H, 0, Unbounded())
	resized := r.Size() != b.rect.Size()
	b.rect = r
	if root == nil {
		return
	}
	if frame := r.snap(root.scale); frame != b.frame || resized {
		b.damageAll()
		b.frame = frame
		b.parent.index.moved(b)
		root.layers.noteMove(b)
		b.damageAll()
	}
	if resized || b.wasAsked && b.asked != b.ran {
		b.requestArrange()
	}
}

// requestMeasure puts the view's cache in doubt.
func (b *Base) requestMeasure() {
	b.stale = true
	for v := b.parent; v != nil; v = v.parent {
		v.unsettled = true
	}
	b.requestArrange()
}

// requestArrange has the view's Layout called, by marking the path down to it.
func (b *Base) requestArrange() {
	r := b.root.Load()
	if r == nil {
		return // it was removed by its own Measure or Layout
	}
	b.needsLayout = true
	for v := b; v.parent != nil && v.slot == 0 && !v.hidden; v = v.parent {
		v.parent.pending = append(v.parent.pending, v)
		v.slot = len(v.parent.pending)
	}
	if !r.traversal.running && b.shown() {
		r.traversal.schedule()
	}
}

func (b *Base) dequeue() {
	if b.slot == 0 {
		return
	}
	p := b.parent
	n := len(p.pending) - 1
	last := p.pending[n]
	p.pending[b.slot-1], last.slot = last, b.slot
	p.pending[n], p.pending, b.slot = nil, p.pending[:n], 0
}

// relayoutAll forgets all that the subtree has measured.
func (b *Base) relayoutAll(scale float32) {
	clear(b.pending)
	b.layoutState = layoutState{cache: b.cache[:0], epoch: b.epoch + 1, pending: b.pending[:0], busy: b.busy}
	b.frame = b.rect.snap(scale)
	b.index.forget()
	b.requestArrange()
	for c := b.first; c != nil; c = c.next {
		c.relayoutAll(scale)
	}
}

func (b *Base) parentEpoch() uint64 {
	if b.parent == nil {
		return 1
	}
	return b.parent.epoch
}

func (b *Base) measure(c Constraints) Size {
	if b.stale || b.unsettled {
		b.refresh(false)
	}
	b.asked, b.wasAsked = c, true
	epoch := b.parentEpoch()
	for i, m := range slices.Backward(b.cache) {
		if m.constraints == c {
			m.epoch = epoch
			b.cache = append(slices.Delete(b.cache, i, i+1), m)
			return m.size
		}
	}
	b.cache = slices.DeleteFunc(b.cache, func(m measurement) bool { return m.epoch != epoch })
	switch len(b.cache) {
	case 0:
		b.epoch++
	case maxMeasurements:
		b.cache, b.evicted = slices.Delete(b.cache, 0, 1), epoch
	}
	size := b.runMeasure(c)
	b.cache = append(b.cache, measurement{c, size, epoch})
	return size
}

// refresh settles the view and passes any change on to its parent.
func (b *Base) refresh(keepAsked bool) {
	if b.settle(keepAsked) && b.parent != nil {
		b.parent.requestMeasure()
	}
}

// settle brings the cache up to date, and reports whether the parent must be
// measured again. Unless the parent is itself asking, keepAsked is set: it may
// be using its last answer from an older epoch.
func (b *Base) settle(keepAsked bool) (changed bool) {
	if b.unsettled {
		b.unsettled = false
		// Once b is stale, its Measure settles the other children as it meets them.
		for i := 0; i < len(b.pending) && !b.stale; i++ {
			if c := b.pending[i]; !c.hidden && c.settle(true) {
				b.stale = true
			}
		}
	}
	if !b.stale {
		return false
	}
	b.stale = false
	b.requestArrange()

	old := b.cache
	b.cache = old[:0]
	b.epoch++
	epoch := b.parentEpoch()
	if b.evicted == epoch {
		return true
	}
	for _, m := range old {
		if m.epoch != epoch && (!keepAsked || m.constraints != b.asked) {
			continue
		}
		size := b.runMeasure(m.constraints)
		b.cache = append(b.cache, measurement{m.constraints, size, epoch})
		if size != m.size && !b.absorbed(m, size) {
			return true
		}
	}
	return false
}

// absorbed offers a change of size to the parent.
func (b *Base) absorbed(m measurement, size Size) bool {
	if b.parent == nil || b.parent.busy || b.parent.stale {
		return false
	}
	p, ok := b.parent.self.(ChildResizer)
	return ok && p.ChildResized(b.self, m.constraints, m.size, size)
}

func (b *Base) runMeasure(c Constraints) (size Size) {
	r := b.root.Load()
	if r == nil {
		return Size{} // it was removed by an earlier Measure
	}
	defer b.setBusy(b.setBusy(true))
	b.requestArrange()
	b.ran = c
	r.runMethod(b, methodMeasure, func() { size = b.self.Measure(c) })
	return c.Constrain(size)
}

func (b *Base) runLayout() {
	// After a cache hit, the view and its children reflect other constraints.
	if !b.wasAsked {
		b.runMeasure(Tight(b.rect.Size()))
	} else if b.ran != b.asked || len(b.cache) == 0 {
		b.runMeasure(b.asked)
	}
	r := b.root.Load()
	if r == nil {
		return
	}
	defer b.setBusy(b.setBusy(true))
	b.needsLayout = false
	r.runMethod(b, methodLayout, func() { b.self.Layout(b.rect.Size()) })
	// A leaf may look different at the same size, as text does that wraps elsewhere.
	if !b.laidOut || b.first == nil {
		b.laidOut = true
		b.damageAll()
	}
}

func (b *Base) setBusy(busy bool) (was bool) {
	was, b.busy = b.busy, busy
	return was
}

// arrange makes one layout pass over the marked part of the subtree.
func (b *Base) arrange() {
	if b.needsLayout {
		b.runLayout()
	}
	// Backwards, so that dequeuing and new requests touch only what is behind us.
	for i := len(b.pending) - 1; i >= 0; i-- {
		if i >= len(b.pending) || b.root.Load() == nil {
			continue // a Layout removed views
		}
		c := b.pending[i]
		if !c.hidden {
			c.refresh(true)
			c.arrange()
		}
		if c.parent == b && (c.hidden || !c.wantsLayout()) {
			c.dequeue()
		}
	}
}

func (b *Base) wantsLayout() bool { return b.stale || b.needsLayout || len(b.pending) > 0 }
