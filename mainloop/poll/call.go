package poll

import (
	"container/heap"
	"fmt"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// maxSpareCalls bounds the pool that keeps re-arming free of allocations.
const maxSpareCalls = 16

// A Call is a handle on a timed call. The zero Call is valid.
type Call struct {
	p   *Poller
	c   *call
	seq uint64
}

// A call is guarded by Poller.mu.
type call struct {
	when  engine.Instant
	seq   uint64 // 0 once it has left the heap
	index int
	fn    func()
}

// CallAt has PollOnce call fn once, at t or soon after. Calls run in order of
// time, and of scheduling on a tie.
func (p *Poller) CallAt(t time.Time, fn func()) (Call, error) {
	return p.schedule(p.clock.Instant(t), fn)
}

// CallAfter is CallAt for d from now. A negative d counts as zero.
func (p *Poller) CallAfter(d time.Duration, fn func()) (Call, error) {
	return p.schedule(p.clock.Now().Add(max(d, 0)), fn)
}

func (p *Poller) schedule(when engine.Instant, fn func()) (Call, error) {
	if fn == nil {
		return Call{}, fmt.Errorf("%w: timed call with a nil function", ErrInvalid)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return Call{}, ErrClosed
	}
	var c *call
	if n := len(p.spare); n > 0 {
		c, p.spare = p.spare[n-1], p.spare[:n-1]
	} else {
		c = new(call)
	}
	p.seq++
	*c = call{when: when, seq: p.seq, fn: fn}
	heap.Push(&p.calls, c)
	p.arm()
	return Call{p, c, c.seq}, nil
}

// Cancel reports whether it kept the call from running. It is safe from any
// goroutine.
func (c Call) Cancel() bool {
	if c.p == nil {
		return false
	}
	c.p.mu.Lock()
	defer c.p.mu.Unlock()
	if c.c.seq != c.seq {
		return false
	}
	c.p.removeCall(c.c)
	c.p.arm()
	return true
}

func (p *Poller) removeCall(c *call) {
	heap.Remove(&p.calls, c.index)
	*c = call{}
	if len(p.spare) < maxSpareCalls {
		p.spare = append(p.spare, c)
	}
}

// arm points the timer at the next call or the end of the wait. That takes
// effect on a wait in progress, without waking it. The caller holds mu.
func (p *Poller) arm() {
	next := p.deadline
	if len(p.calls) > 0 {
		next = min(next, p.calls[0].when)
	}
	if next == p.armed || p.closed {
		return
	}
	p.armed = next
	p.sys.setTimer(p.untilArmed())
	p.armRelay()
}

// untilArmed returns what to set a timer to: zero stops it. The caller holds mu.
func (p *Poller) untilArmed() time.Duration {
	if p.armed == engine.Never {
		return 0
	}
	now := p.clock.Now()
	return max(p.armed, now+1).Sub(now)
}

// runCalls runs the calls that are due and reports whether there were any.
// Those that they schedule wait for the next round, so that descriptors get
// their turn.
func (p *Poller) runCalls() (called bool) {
	now := p.clock.Now()
	p.mu.Lock()
	for last := p.seq; len(p.calls) > 0 && p.calls[0].when <= now && p.calls[0].seq <= last; called = true {
		fn := p.calls[0].fn
		p.removeCall(p.calls[0])
		p.mu.Unlock()
		fn()
		p.mu.Lock()
	}
	p.mu.Unlock()
	return called
}

// callHeap implements [heap.Interface].
type callHeap []*call

func (h callHeap) Len() int { return len(h) }

func (h callHeap) Less(i, j int) bool {
	return h[i].when < h[j].when || h[i].when == h[j].when && h[i].seq < h[j].seq
}

func (h callHeap) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].index, h[j].index = i, j
}

func (h *callHeap) Push(x any) {
	c := x.(*call)
	c.index = len(*h)
	*h = append(*h, c)
}

func (h *callHeap) Pop() any {
	last := len(*h) - 1
	c := (*h)[last]
	(*h)[last] = nil
	*h = engine.Shrink((*h)[:last])
	return c
}
