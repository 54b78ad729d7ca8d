package choreographer

import (
	"container/heap"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// maxCatchUp is the most time that steps make up. It also bounds how long steps
// that are slower than their period keep a frame waiting.
const maxCatchUp = 250 * time.Millisecond

// steps is the state of Step, guarded by Choreographer.mu.
type steps struct {
	queue callbackHeap
	alarm engine.Alarm // at the first one's time

	// For the loop thread only: the arguments of invoke.
	current func(time.Time)
	at      time.Time
	invoke  func()
}

// Step calls fn once for each period that passes from now, whatever the frame rate,
// until the Callback is cancelled. fn gets the time when the step was due, which is in
// the past if the step is late. After a stall, only the steps of the last 250 ms are
// run, and always at least the latest one.
//
// Steps pass barriers, overtake a backlog as frames do, and go on while frames are
// paused. A step does not ask for a frame. Steps that are due run before a frame, and
// the frame callbacks that they post run in that frame. To pause a game, cancel its
// steps, and call Step again to resume.
//
// Step panics if fn is nil or period is not positive, and returns the zero
// Callback after Close or a quit.
func (c *Choreographer) Step(period time.Duration, fn func(at time.Time)) Callback {
	if fn == nil {
		panic("choreographer: Step with a nil function")
	}
	if period <= 0 {
		panic("choreographer: Step needs a positive period, not " + period.String())
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.ended() {
		return Callback{}
	}
	cb, handle := c.newCallback(engine.CodeOf(fn))
	cb.step, cb.period, cb.due = fn, period, c.clock.Now().Add(period)
	heap.Push(&c.steps.queue, cb)
	c.planStep()
	return handle
}

// planStep sets the alarm for the first step, if there is one. It is never set
// in the past, where late steps would stay ahead of all input.
func (c *Choreographer) planStep() {
	if s := &c.steps; len(s.queue) > 0 {
		s.alarm.Set(max(s.queue[0].due, c.clock.Now()), !c.strict)
	} else {
		s.alarm.Stop()
	}
}

// runStep runs the first step, if it is due and not after limit.
func (c *Choreographer) runStep(limit instant) (ran bool) {
	code, ok := c.beginStep(limit)
	if ok {
		c.engine.Nest("step", code, c.steps.invoke)
		c.steps.current = nil
	}
	return ok
}

// beginStep moves the step on before it runs, so that it can cancel itself,
// and a panic does not end it.
func (c *Choreographer) beginStep(limit instant) (code engine.Code, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := &c.steps
	if len(s.queue) == 0 || c.ended() {
		return 0, false
	}
	defer c.planStep()
	now := c.clock.Now()
	for s.queue.hasDue(min(now, limit)) {
		cb := s.queue[0]
		if lost := now.Add(-max(maxCatchUp, cb.period)); cb.due <= lost {
			s.moveFirst(lost.Floor(cb.due, cb.period))
			continue
		}
		s.current, s.at = cb.step, c.clock.Time(cb.due)
		s.moveFirst(cb.due)
		return cb.code, true
	}
	return 0, false
}

// moveFirst has the first step come next one period after t.
func (s *steps) moveFirst(t instant) {
	cb := s.queue[0]
	if cb.due = t.Add(cb.period); cb.due == t {
		cb.due = never // a virtual clock has run out
	}
	heap.Fix(&s.queue, 0)
}
