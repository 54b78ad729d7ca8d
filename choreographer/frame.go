package choreographer

import "time"

// Hurry starts the next frame without waiting for the vsync, to answer a key or click
// sooner. It does nothing unless a frame is wanted and this interval has had none, so
// there is never more than one frame per interval. The frame runs once older messages
// have, or at the vsync if that comes first. Its Time is the vsync that began the
// interval.
func (c *Choreographer) Hurry() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hurry(c.clock.Now())
}

func (c *Choreographer) hurry(now instant) {
	if c.vsync != never && now < c.vsync && c.hurried == never && c.fresh(now) {
		c.hurried = now
		c.early.Set(now, false)
	}
}

func (c *Choreographer) unhurry() {
	c.hurried = never
	c.early.Stop()
	c.stopAnswering()
}

func (c *Choreographer) stopAnswering() {
	c.answering = false
	c.overdue.Stop()
}

// floor returns the last vsync at or before t.
func (c *Choreographer) floor(t instant) instant { return t.Floor(c.origin, c.interval) }

// tooSoon returns the last instant at which a vsync would still be the last
// frame's own, moved a little by SetVsync.
func (c *Choreographer) tooSoon() instant { return c.lastFrame.Add(c.interval / 2) }

// fresh reports whether the interval around t has had no frame.
func (c *Choreographer) fresh(t instant) bool { return c.floor(t) > c.tooSoon() }

func (c *Choreographer) vsyncAfter(t instant) instant {
	return c.floor(max(t, c.tooSoon())).Add(c.interval)
}

// request asks for a frame, unless one is on its way.
func (c *Choreographer) request(now instant) {
	if c.vsync == never && !c.paused {
		c.requested = now
		c.schedule()
	}
}

func (c *Choreographer) schedule() {
	c.vsync = c.vsyncAfter(c.requested)
	c.onTime.Set(c.vsync, !c.strict)
}

func (c *Choreographer) unschedule() {
	c.vsync = never
	c.onTime.Stop()
	c.unhurry()
}

// wanted reports whether a callback needs a frame other than the running one.
func (c *Choreographer) wanted(now instant) bool {
	for p := range min(c.phase+1, numPhases) {
		if c.phases[p].hasDue(now) {
			return !c.paused
		}
	}
	return false
}

// withdraw takes back a frame that is no longer wanted.
func (c *Choreographer) withdraw() {
	if c.vsync != never && !c.wanted(c.clock.Now()) {
		c.unschedule()
		if c.phase == between {
			c.stats.input = never // no frame will answer it
		}
	}
	c.planSlack()
}

// settle asks for a frame or takes one back, as the callbacks need.
func (c *Choreographer) settle() {
	if now := c.clock.Now(); c.wanted(now) {
		c.request(now)
	}
	c.withdraw()
}

// runFrame is the message of the frame alarms.
func (c *Choreographer) runFrame() {
	t, ok := c.beginFrame()
	if !ok {
		return
	}
	for c.runStep(t.start) {
	}
	began := t.start
	for p := range Phase(numPhases) {
		c.runPhase(p, began)
		now := c.clock.Now()
		t.phases[p], began = now.Sub(began), now
	}
	t.end = began
	c.report(&t)
}

// A timing is what is measured of one frame.
type timing struct {
	frame      Frame
	due        instant // when it should have started
	start, end instant
	phases     [numPhases]time.Duration
}

func (c *Choreographer) beginFrame() (t timing, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	now := c.clock.Now()
	// Another goroutine may have moved or withdrawn the frame after its
	// message left the queue, and SetVsync may have undone a Hurry.
	if now < c.vsync && (c.hurried == never || !c.fresh(now)) {
		c.unhurry()
		return t, false
	}
	t = timing{due: min(c.vsync, now), start: now}
	c.lastFrame = c.floor(now)
	t.frame = c.frameAt(c.lastFrame, int(now.Sub(t.due)/c.interval))
	c.frame = t.frame
	c.unschedule()
	c.phase = Input - 1
	return t, true
}

func (c *Choreographer) frameAt(t instant, skipped int) Frame {
	return Frame{Time: c.clock.Time(t), Deadline: c.clock.Time(t.Add(c.interval)), Interval: c.interval, Skipped: skipped}
}

// runPhase runs the callbacks that are due as the phase begins.
func (c *Choreographer) runPhase(p Phase, began instant) {
	c.mu.Lock()
	c.phase = p
	if p == Commit && began.Sub(c.lastFrame)/2 >= c.interval {
		// The frame was so slow that what it drew is shown only now. An
		// animation that takes its start from here must not begin with a jump.
		c.lastFrame = c.floor(began).Add(-c.interval)
		c.frame = c.frameAt(c.lastFrame, c.frame.Skipped)
	}
	now, last, h := c.clock.Now(), c.seq, &c.phases[p]
	for !c.paused && h.hasDue(now) && (*h)[0].id <= last {
		cb := (*h)[0]
		code := cb.code
		c.current = cb.fn
		c.release(cb)
		c.mu.Unlock()
		c.engine.Nest(p.String(), code, c.invoke)
		c.current = nil
		c.mu.Lock()
	}
	if p == Commit {
		c.phase = between
		c.slack.resting = false
		c.withdraw()
	}
	c.mu.Unlock()
}
