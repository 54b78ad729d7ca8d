package choreographer

import (
	"container/heap"
	"container/list"
	"slices"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// maxSpare bounds the pool that keeps animations free of allocations.
const maxSpare = 1024

// A Callback is a handle on a posted function. The zero Callback is valid.
type Callback struct {
	c  *Choreographer
	cb *callback
	id uint64 // tells whether cb has been reused
}

// A callback is guarded by Choreographer.mu. It is of one of four sorts.
type callback struct {
	id   uint64 // 0 once it has run or been dropped
	code engine.Code

	// For a frame.
	fn    func(Frame)
	phase Phase
	due   instant
	index int          // in its heap
	alarm engine.Alarm // asks for a frame at due, if it was delayed

	// For Step, with due and index.
	step   func(time.Time)
	period time.Duration

	// For slack.
	work  func(time.Time) bool
	place *list.Element

	// For OnFrame.
	watch func(Report)
}

// Post has fn called once, in the given phase of the next frame. If a frame is
// running and has yet to begin that phase, that is this frame. Post panics on
// a nil function or an unknown phase, and returns the zero Callback after
// Close or a quit.
func (c *Choreographer) Post(phase Phase, fn func(Frame)) Callback {
	return c.PostDelayed(phase, 0, fn)
}

// PostDelayed is like Post, but asks for a frame only after the delay.
func (c *Choreographer) PostDelayed(phase Phase, delay time.Duration, fn func(Frame)) Callback {
	if fn == nil {
		panic("choreographer: Post with a nil function")
	}
	if phase < 0 || phase >= numPhases {
		panic("choreographer: Post to unknown phase " + phase.String())
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.ended() {
		return Callback{}
	}
	return c.post(phase, max(delay, 0), fn, engine.CodeOf(fn))
}

func (c *Choreographer) post(phase Phase, delay time.Duration, fn func(Frame), code engine.Code) Callback {
	now := c.clock.Now()
	cb, handle := c.newCallback(code)
	cb.fn, cb.phase, cb.due = fn, phase, now.Add(delay)
	heap.Push(&c.phases[phase], cb)
	if delay > 0 {
		cb.alarm = c.engine.NewAlarm(func() { c.delayEnded(phase) })
		c.setDelayedAlarm(cb)
	} else if phase <= c.phase {
		c.request(now)
	}
	return handle
}

func (c *Choreographer) newCallback(code engine.Code) (*callback, Callback) {
	var cb *callback
	if n := len(c.spare); n > 0 {
		cb, c.spare = c.spare[n-1], c.spare[:n-1]
	} else {
		cb = new(callback)
	}
	c.seq++
	cb.id, cb.code = c.seq, code
	return cb, Callback{c, cb, cb.id}
}

func (c *Choreographer) delayEnded(phase Phase) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if now := c.clock.Now(); c.phases[phase].hasDue(now) {
		c.request(now)
	}
}

func (c *Choreographer) setDelayedAlarms() {
	for _, h := range c.phases {
		for _, cb := range h {
			c.setDelayedAlarm(cb)
		}
	}
}

func (c *Choreographer) setDelayedAlarm(cb *callback) {
	switch {
	case cb.alarm == nil:
	case c.paused:
		cb.alarm.Stop()
	default:
		cb.alarm.Set(cb.due, !c.strict)
	}
}

// Cancel drops the callback and reports whether it did: if true, no further
// call of it starts. A frame that nothing else needs is dropped with it.
// It is safe from any goroutine.
func (h Callback) Cancel() bool {
	c := h.c
	if c == nil {
		return false
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return h.cancel() && !c.engine.Quitting()
}

func (h Callback) stale() bool { return h.cb == nil || h.cb.id != h.id }

func (h Callback) cancel() bool {
	if h.stale() {
		return false
	}
	h.c.drop(h.cb)
	h.c.withdraw()
	return true
}

// drop releases a callback that will not run.
func (c *Choreographer) drop(cb *callback) {
	if cb.alarm != nil {
		cb.alarm.Stop()
	}
	c.release(cb)
}

func (c *Choreographer) release(cb *callback) {
	switch {
	case cb.fn != nil:
		heap.Remove(&c.phases[cb.phase], cb.index)
	case cb.step != nil:
		heap.Remove(&c.steps.queue, cb.index)
		c.planStep()
	case cb.work != nil:
		c.slack.queue.Remove(cb.place)
	default:
		c.unwatched++
	}
	*cb = callback{}
	if c.unwatched > len(c.watchers)/2 {
		c.watchers, c.unwatched = slices.DeleteFunc(slices.Clone(c.watchers), Callback.stale), 0
	}
	if len(c.spare) < maxSpare {
		c.spare = append(c.spare, cb)
	}
}

// callbackHeap implements [heap.Interface], in order of due time and then of posting.
type callbackHeap []*callback

func (h callbackHeap) hasDue(now instant) bool { return len(h) > 0 && h[0].due <= now }

func (h callbackHeap) Len() int { return len(h) }

func (h callbackHeap) Less(i, j int) bool {
	return h[i].due < h[j].due || h[i].due == h[j].due && h[i].id < h[j].id
}

func (h callbackHeap) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].index, h[j].index = i, j
}

func (h *callbackHeap) Push(x any) {
	cb := x.(*callback)
	cb.index = len(*h)
	*h = append(*h, cb)
}

func (h *callbackHeap) Pop() any {
	last := len(*h) - 1
	cb := (*h)[last]
	(*h)[last] = nil
	*h = engine.Shrink((*h)[:last])
	return cb
}
