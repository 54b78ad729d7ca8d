package choreographer

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

const (
	keptSamples    = 1024
	keptLateFrames = 16
)

// A Report says how one frame went.
type Report struct {
	Frame    Frame
	Start    time.Time
	Duration time.Duration            // from Start to the end of the last phase
	Phases   [numPhases]time.Duration // by Phase

	// Latency runs from the earliest input that the frame answers to the end
	// of its traversal. It is zero if it answers none; see NoteInput.
	Latency time.Duration

	// Missed counts the whole intervals between when the frame was due, or when the
	// frame before it ended if that was later, and its end. If there are any, the frame
	// is late, and Blame names the message, callback, view or phase that took the time.
	Missed int
	Blame  string
}

// Percentiles sum up the last 1,024 samples of a duration.
type Percentiles struct {
	P50, P90, P99 time.Duration
}

func (p Percentiles) String() string {
	return fmt.Sprintf("p50 %v, p90 %v, p99 %v", round(p.P50), round(p.P90), round(p.P99))
}

// Stats sum up the frames since New or ResetStats.
type Stats struct {
	Frames   int
	Missed   int                      // the sum of Report.Missed
	Duration Percentiles              // of Report.Duration
	Latency  Percentiles              // of Report.Latency, where there was input
	Phases   [numPhases]time.Duration // the mean time in each Phase
	Late     []Report                 // the last 16 late frames, oldest first
}

// String returns a report of several lines, for a person to read.
func (s Stats) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%d frames, %d missed\nframe time: %v\nmean per phase:", s.Frames, s.Missed, s.Duration)
	for p, d := range s.Phases {
		fmt.Fprintf(&b, " %v %v", Phase(p), round(d))
	}
	if s.Latency != (Percentiles{}) {
		fmt.Fprintf(&b, "\ninput to present: %v", s.Latency)
	}
	for _, r := range s.Late {
		fmt.Fprintf(&b, "\nmissed %d: %s", r.Missed, r.Blame)
	}
	return b.String()
}

func round(d time.Duration) time.Duration { return d.Round(10 * time.Microsecond) }

// statistics is guarded by Choreographer.mu.
type statistics struct {
	frames, missed     int
	phases             [numPhases]time.Duration
	durations, latency samples
	late               []Report
	input              instant // the earliest that no frame has answered; never if none
}

// samples is a ring of the latest durations.
type samples struct {
	ring [keptSamples]time.Duration
	n    int
}

func (s *samples) add(d time.Duration) {
	s.ring[s.n%keptSamples] = d
	s.n++
}

func (s *samples) percentiles() Percentiles {
	if s.n == 0 {
		return Percentiles{}
	}
	sorted := slices.Clone(s.ring[:min(s.n, keptSamples)])
	slices.Sort(sorted)
	rank := func(percent int) time.Duration { return sorted[(len(sorted)*percent+99)/100-1] }
	return Percentiles{rank(50), rank(90), rank(99)}
}

// Stats returns the statistics so far.
func (c *Choreographer) Stats() Stats {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := &c.stats
	out := Stats{
		Frames: s.frames, Missed: s.missed, Late: slices.Clone(s.late),
		Duration: s.durations.percentiles(), Latency: s.latency.percentiles(),
	}
	for p, sum := range s.phases {
		out.Phases[p] = sum / time.Duration(max(s.frames, 1))
	}
	return out
}

// ResetStats starts the statistics afresh.
func (c *Choreographer) ResetStats() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.stats = statistics{input: c.stats.input}
}

// NoteInput says that input which arrived at the given time has been handled,
// so that the frame which shows the result can report its latency. It is
// ignored if no frame is wanted or running: that input changed nothing.
func (c *Choreographer) NoteInput(at time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !at.IsZero() && (c.vsync != never || c.phase < Traversal) {
		c.stats.input = min(c.stats.input, c.clock.Instant(at))
	}
}

// OnFrame has fn called after every frame, until the Callback is cancelled.
// It asks for no frame itself. It panics if fn is nil.
func (c *Choreographer) OnFrame(fn func(Report)) Callback {
	if fn == nil {
		panic("choreographer: OnFrame with a nil function")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.ended() {
		return Callback{}
	}
	cb, handle := c.newCallback(engine.CodeOf(fn))
	cb.watch = fn
	c.watchers = append(c.watchers, handle)
	return handle
}

// report counts a frame that has ended and tells the watchers.
func (c *Choreographer) report(t *timing) {
	r := Report{Frame: t.frame, Start: c.clock.Time(t.start), Duration: t.end.Sub(t.start), Phases: t.phases}
	// A frame that waited for a slow one does not report the same delay again.
	t.due, c.lastEnd = max(t.due, c.lastEnd), t.end
	if r.Missed = int((t.end.Sub(t.due) - 1) / t.frame.Interval); r.Missed > 0 {
		r.Blame = c.blame(t)
	}

	c.mu.Lock()
	s := &c.stats
	if presented := t.end.Add(-t.phases[Commit]); s.input <= presented {
		r.Latency, s.input = presented.Sub(s.input), never
		s.latency.add(r.Latency)
	}
	s.add(&r)
	for _, w := range c.watchers {
		if !w.stale() {
			fn := w.cb.watch
			c.mu.Unlock()
			fn(r)
			c.mu.Lock()
		}
	}
	c.mu.Unlock()
}

func (s *statistics) add(r *Report) {
	s.frames++
	s.missed += r.Missed
	s.durations.add(r.Duration)
	for p, d := range r.Phases {
		s.phases[p] += d
	}
	if r.Missed > 0 {
		if len(s.late) == keptLateFrames {
			s.late = slices.Delete(s.late, 0, 1)
		}
		s.late = append(s.late, *r)
	}
}

// blame explains a late frame by its longest part: the wait to start, or a phase.
func (c *Choreographer) blame(t *timing) string {
	part, from, to := "the wait to start", t.due, t.start
	began := t.start
	for p, d := range t.phases {
		if d > to.Sub(from) {
			part, from, to = "the "+Phase(p).String()+" phase", began, began.Add(d)
		}
		began = began.Add(d)
	}
	return fmt.Sprintf("%v in %s: %s", round(to.Sub(from)), part, c.engine.Blame(from, to))
}
