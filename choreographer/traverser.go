package choreographer

import "github.com/uiloop/uiloop/internal/engine"

// A Traverser runs a function once in the next frame, however often it is
// asked to, and blocks sync messages until then. It is for the loop thread
// only, and its methods panic on any other.
type Traverser struct {
	c   *Choreographer
	fn  func(Frame)
	run func(Frame) // t.traverse, bound once

	// Guarded by c.mu, since any goroutine may pause or close c.
	scheduled bool
	index     int // in c.traversers
	callback  Callback
	barrier   uint64 // 0 if none stands
}

// NewTraverser returns a Traverser that calls fn. It panics if fn is nil.
func (c *Choreographer) NewTraverser(fn func(Frame)) *Traverser {
	if fn == nil {
		panic("choreographer: NewTraverser with a nil function")
	}
	t := &Traverser{c: c, fn: fn}
	t.run = t.traverse
	return t
}

// Schedule posts a sync barrier, and a traversal callback that removes the
// barrier and then calls the function. It does nothing if that is pending.
func (t *Traverser) Schedule() {
	t.checkThread("Schedule")
	c := t.c
	c.mu.Lock()
	defer c.mu.Unlock()
	if t.scheduled || c.ended() {
		return
	}
	t.scheduled, t.index = true, len(c.traversers)
	c.traversers = append(c.traversers, t)
	t.setBarrier(!c.paused)
	t.callback = c.post(Traversal, 0, t.run, engine.CodeOf(t.fn))
}

// Unschedule undoes Schedule.
func (t *Traverser) Unschedule() {
	t.checkThread("Unschedule")
	t.c.mu.Lock()
	defer t.c.mu.Unlock()
	t.unschedule()
}

func (t *Traverser) unschedule() {
	if !t.scheduled {
		return
	}
	t.scheduled = false
	all, last := t.c.traversers, len(t.c.traversers)-1
	all[t.index], all[last].index = all[last], t.index
	all[last] = nil
	t.c.traversers = engine.Shrink(all[:last])
	t.setBarrier(false)
	t.callback.cancel()
}

// traverse removes the barrier first, so that a panic in fn cannot leak it.
func (t *Traverser) traverse(f Frame) {
	t.Unschedule()
	t.fn(f)
}

func (t *Traverser) setBarrier(standing bool) {
	if t.barrier != 0 {
		t.c.engine.RemoveBarrier(t.barrier)
		t.barrier = 0
	}
	if standing {
		t.barrier = t.c.engine.PostFrameBarrier()
	}
}

func (t *Traverser) checkThread(method string) {
	if !t.c.looper.IsCurrent() {
		panic("choreographer: Traverser." + method + " called off the loop thread; use Looper.Post to get there")
	}
}
