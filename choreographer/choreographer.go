package choreographer

import (
	"strconv"
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop"
)

type instant = engine.Instant

const (
	longAgo = engine.AtOnce
	never   = engine.Never
)

// Config holds a choreographer's settings. The zero Config is a good start.
type Config struct {
	Interval    time.Duration // between vsyncs; 1/60 s if not positive
	StrictOrder bool          // Android's order: a frame waits behind every older message
}

// A Phase is a part of a frame.
type Phase int

// The phases, in the order in which they run.
const (
	Input     Phase = iota // hand over batched input
	Animation              // move things to where they are at the frame time
	Traversal              // measure, lay out, draw and present
	Commit                 // follow up on what was drawn

	numPhases = iota
)

func (p Phase) String() string {
	if p < 0 || p >= numPhases {
		return "Phase(" + strconv.Itoa(int(p)) + ")"
	}
	return [...]string{"input", "animation", "traversal", "commit"}[p]
}

// A Frame tells a callback which frame it is in.
type Frame struct {
	// Time is the vsync that the frame stands for, and the time to animate by.
	// It lies on the grid and never goes backwards. Deadline is the next vsync.
	Time, Deadline time.Time
	Interval       time.Duration
	Skipped        int // vsyncs that passed while the frame was waiting to start
}

// A Choreographer times the frames of one window. Its methods are safe from
// any goroutine, and its callbacks run on the loop thread.
type Choreographer struct {
	looper *mainloop.Looper
	engine engine.Looper
	clock  engine.Clock

	mu       sync.Mutex // guards all that follows; taken before the looper's locks
	strict   bool
	paused   bool
	closed   bool
	origin   instant // a point of the grid
	interval time.Duration

	phases     [numPhases]callbackHeap
	seq        uint64 // the last id given to a callback
	spare      []*callback
	traversers []*Traverser // those that are scheduled
	watchers   []Callback   // appended to or replaced, never changed in place
	unwatched  int          // of them, the stale ones

	phase     Phase   // the one that is running, or between
	lastFrame instant // the latest frame time
	requested instant // when the next frame was asked for
	vsync     instant // when it is due; never if none is wanted
	hurried   instant // when Hurry asked for it; never if it did not
	answering bool    // overdue is set
	onTime    engine.Alarm
	early     engine.Alarm // behind older messages
	overdue   engine.Alarm // ahead of them

	steps steps
	slack slack
	stats statistics

	// For the loop thread only: arguments for invoke, which is bound once so
	// that a frame allocates nothing.
	current func(Frame)
	frame   Frame
	invoke  func()

	lastEnd instant // when the latest frame ended; for the loop thread only
}

// between is the phase when no frame is running. It follows all others, as
// every phase has then been missed.
const between Phase = numPhases

// New returns a choreographer on l. Until the first SetVsync, its grid starts now.
func New(l *mainloop.Looper, config Config) *Choreographer {
	if l == nil {
		panic("choreographer: New with a nil looper")
	}
	e := engine.Of(l)
	c := &Choreographer{
		looper: l, engine: e, clock: e.Clock(),
		strict: config.StrictOrder, origin: e.Clock().Now(), interval: config.Interval,
		phase: between, lastFrame: longAgo, vsync: never, hurried: never,
	}
	if c.interval <= 0 {
		c.interval = time.Second / 60
	}
	c.onTime, c.early, c.overdue = e.NewAlarm(c.runFrame), e.NewAlarm(c.runFrame), e.NewAlarm(c.runFrame)
	c.slack.alarm = e.NewAlarm(c.runSlack)
	c.invoke = func() { c.current(c.frame) }
	c.slack.invoke = func() { c.slack.more = c.slack.current(c.slack.deadline) }
	c.steps.alarm = e.NewAlarm(func() { c.runStep(never) })
	c.steps.invoke = func() { c.steps.current(c.steps.at) }
	c.stats.input = never
	return c
}

// Looper returns the looper that c runs on.
func (c *Choreographer) Looper() *mainloop.Looper { return c.looper }

// SetVsync aligns the grid of predicted vsyncs with one known vsync, past or future. If
// interval is not positive, the present interval stays. A frame that is waiting moves to
// the new grid, but never to within half an interval of the last frame.
func (c *Choreographer) SetVsync(at time.Time, interval time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.origin = c.clock.Instant(at)
	if interval > 0 {
		c.interval = interval
	}
	if c.vsync != never && c.vsync != c.vsyncAfter(c.requested) {
		c.schedule()
	}
}

// SetStrictOrder changes Config.StrictOrder.
func (c *Choreographer) SetStrictOrder(strict bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.strict == strict {
		return
	}
	c.strict = strict
	c.stopAnswering()
	if c.vsync != never {
		c.schedule()
	}
	c.setDelayedAlarms()
	c.planStep()
}

// SetPaused stops or resumes frames, as for a hidden window. While paused,
// callbacks wait: there is no frame, no wake-up, and no Traverser's barrier.
// Only steps go on.
func (c *Choreographer) SetPaused(paused bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.paused == paused {
		return
	}
	c.paused = paused
	for _, t := range c.traversers {
		t.setBarrier(!paused)
	}
	c.setDelayedAlarms()
	c.settle()
}

// Close drops every callback and barrier. Later posts return the zero Callback.
func (c *Choreographer) Close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.closed = true
	for len(c.traversers) > 0 {
		c.traversers[0].unschedule()
	}
	for p := range c.phases {
		for h := &c.phases[p]; len(*h) > 0; {
			c.drop((*h)[len(*h)-1])
		}
	}
	for len(c.steps.queue) > 0 {
		c.drop(c.steps.queue[0])
	}
	for c.slack.queue.Len() > 0 {
		c.drop(c.slack.queue.Front().Value.(*callback))
	}
	for _, w := range c.watchers {
		w.cancel()
	}
	c.settle()
}

// ended reports whether no callback will ever run.
func (c *Choreographer) ended() bool { return c.closed || c.engine.Quitting() }
