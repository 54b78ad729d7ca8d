package choreographer

import (
	"container/list"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

const (
	slackSlice = 4 * time.Millisecond // a call's time when no frame is wanted
	minSlack   = time.Millisecond     // the least time worth a call

	// A call shorter than quickCall has found nothing that fits. Calling it
	// again and again would be spinning, so it waits for the next frame or,
	// with none wanted, rests for a slice after maxQuickCalls.
	quickCall     = 20 * time.Microsecond
	maxQuickCalls = 100
)

// slack is the state of PostSlack, guarded by Choreographer.mu.
type slack struct {
	queue   list.List // of *callback, served in turn
	alarm   engine.Alarm
	armed   bool
	resting bool // until the next frame has run
	quick   int  // quick calls in a row

	// For the loop thread only: the arguments and result of invoke.
	current  func(time.Time) bool
	deadline time.Time
	more     bool
	invoke   func()
}

// PostSlack runs fn between frames, again and again while it returns true. fn should
// return by its deadline: the next frame's vsync, or 4 ms away when no frame is wanted.
// Unlike an idle handler, it also runs under a barrier and during an endless animation.
// Older messages and other slack work get their turn between calls. Each call should do
// as much as fits before the deadline. If one returns at once, it is assumed to have had
// nothing to do, and the next call may be put off until after the next frame.
//
// PostSlack panics if fn is nil, and returns the zero Callback after Close or a quit.
func (c *Choreographer) PostSlack(fn func(deadline time.Time) (more bool)) Callback {
	if fn == nil {
		panic("choreographer: PostSlack with a nil function")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.ended() {
		return Callback{}
	}
	cb, handle := c.newCallback(engine.CodeOf(fn))
	cb.work, cb.place = fn, c.slack.queue.PushBack(cb)
	c.slack.resting = false
	c.planSlack()
	return handle
}

// planSlack posts the slack message or takes it back, as the state requires.
func (c *Choreographer) planSlack() {
	s := &c.slack
	s.resting = s.resting && c.vsync != never
	switch want := s.queue.Len() > 0 && !c.paused && !s.resting && c.phase == between; {
	case want == s.armed:
	case want:
		at := c.clock.Now()
		if s.quick >= maxQuickCalls {
			s.quick, at = 0, at.Add(slackSlice)
		}
		s.armed = true
		s.alarm.Set(at, false)
	default:
		s.armed = false
		s.alarm.Stop()
	}
}

func (c *Choreographer) runSlack() {
	h, code, ok := c.beginSlack()
	if !ok {
		return
	}
	s := &c.slack
	began := c.clock.Now()
	s.more = false // stands if the work panics
	c.engine.Nest("slack", code, s.invoke)
	s.current = nil

	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case !s.more:
		s.quick = 0
		h.cancel()
	case c.clock.Now().Sub(began) >= quickCall:
		s.quick = 0
	default:
		if s.quick++; c.vsync != never && s.quick >= s.queue.Len() {
			s.quick, s.resting = 0, true
		}
	}
	c.planSlack()
}

// beginSlack picks the work whose turn it is, if there is time for any.
func (c *Choreographer) beginSlack() (h Callback, code engine.Code, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := &c.slack
	s.armed = false
	now, deadline := c.clock.Now(), min(c.vsync, c.hurried)
	if deadline == never {
		deadline = now.Add(slackSlice)
	} else if deadline.Sub(now) < min(minSlack, c.interval/8) {
		s.resting = true
	}
	if s.queue.Len() == 0 || c.paused || s.resting {
		return Callback{}, 0, false
	}
	cb := s.queue.Front().Value.(*callback)
	s.queue.MoveToBack(cb.place)
	s.current, s.deadline = cb.work, c.clock.Time(deadline)
	return Callback{c, cb, cb.id}, cb.code, true
}
