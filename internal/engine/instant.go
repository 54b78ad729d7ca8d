package engine

import (
	"math"
	"sync/atomic"
	"time"
)

// An Instant is a reading of a Clock: nanoseconds since its epoch.
type Instant int64

// Two instants that no clock reaches and no conversion or sum yields.
const (
	AtOnce Instant = math.MinInt64
	Never  Instant = math.MaxInt64
)

// Add returns t+d, stopping just short of AtOnce and Never.
func (t Instant) Add(d time.Duration) Instant {
	sum := t + Instant(d)
	switch {
	case d > 0 && sum < t, sum == Never:
		return Never - 1
	case d < 0 && sum > t, sum == AtOnce:
		return AtOnce + 1
	}
	return sum
}

// Sub returns t-u, or the longest Duration if that is shorter.
func (t Instant) Sub(u Instant) time.Duration {
	if t > u && t-u < 0 {
		return math.MaxInt64
	}
	return time.Duration(t - u)
}

// Floor returns the last instant at or before t on the grid that passes
// through origin with the given period.
func (t Instant) Floor(origin Instant, period time.Duration) Instant {
	p := Instant(period)
	mod := func(x Instant) Instant {
		if x %= p; x < 0 {
			x += p
		}
		return x
	}
	return t - mod(mod(t)-mod(origin))
}

// A Clock is monotonic. The zero Clock is the real one. Any goroutine may use
// a Clock.
type Clock struct {
	virtual *atomic.Int64
	bubble  bool // virtual, but time.Now moves it
}

var (
	realEpoch    = time.Now()
	virtualEpoch = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
)

// NewVirtualClock returns a clock that only MoveTo moves.
func NewVirtualClock() Clock { return Clock{virtual: new(atomic.Int64)} }

// BubbleClock returns the virtual clock of a testing/synctest bubble, which has
// the same epoch. It is for goroutines in that bubble, and MoveTo is not for it.
func BubbleClock() Clock { return Clock{virtual: new(atomic.Int64), bubble: true} }

// BubbleEnd is a little before a bubble's clock overflows, in the year 2262.
const BubbleEnd = Instant(260 * 365 * 24 * time.Hour)

// Bubble reports whether c came from BubbleClock.
func (c Clock) Bubble() bool { return c.bubble }

// Virtual reports whether c came from NewVirtualClock or BubbleClock.
func (c Clock) Virtual() bool { return c.virtual != nil }

// Now reads the clock.
func (c Clock) Now() Instant {
	if c.virtual != nil {
		if c.bubble {
			return Instant(time.Since(virtualEpoch))
		}
		return Instant(c.virtual.Load())
	}
	if s := systemSteps; s != nil {
		return s.now()
	}
	return sinceEpoch()
}

// Present reads the clock as a time. On a real clock that has today's wall
// reading, however the wall clock has been set since the epoch.
func (c Clock) Present() time.Time {
	if c.virtual != nil {
		return c.Time(c.Now())
	}
	now := time.Now()
	if s := systemSteps; s != nil {
		return now.Add(c.Time(s.now()).Sub(now))
	}
	return now
}

// MoveTo sets a virtual clock to t, unless it is past t already.
func (c Clock) MoveTo(t Instant) {
	for now := c.Now(); now < t; now = c.Now() {
		c.virtual.CompareAndSwap(int64(now), int64(t))
	}
}

// Time converts an instant to a time.
func (c Clock) Time(t Instant) time.Time {
	if c.virtual != nil {
		return virtualEpoch.Add(time.Duration(t))
	}
	return realEpoch.Add(time.Duration(t))
}

// Instant converts a time to an instant.
func (c Clock) Instant(t time.Time) Instant {
	at := Instant(0).Add(t.Sub(c.Time(0)))
	if c.virtual != nil || t != t.Round(0) { // only != sees a monotonic reading
		return at
	}
	// t has a wall reading alone, and the wall clock may have been set since
	// the epoch. A small difference is the jitter of reading two clocks, and
	// would only put equal times out of order.
	now := time.Now()
	if step := now.Sub(realEpoch) - now.Round(0).Sub(realEpoch); step.Abs() > time.Millisecond {
		return at.Add(step)
	}
	return at
}
