package engine

import "time"

// Staleness bounds the age of what Recent.Now returns.
const Staleness = 2*time.Microsecond + maxFineStep

// freshTicks is 2 µs on a 1 GHz cycle counter; real ones are faster.
const freshTicks = 2000

// A Recent spares a tight loop most of its clock reads, which would otherwise
// be half of what a post costs. It reads the processor's cycle counter, which
// is cheaper, only to learn that next to no time has passed. So it is never
// ahead of the clock, whatever the counter does. Its user serialises the calls.
type Recent struct {
	at    Instant
	ticks uint64
}

// Now returns a reading of c that is less than Staleness old.
func (r *Recent) Now(c Clock) Instant {
	if !hasTicks || c.virtual != nil {
		return c.Now()
	}
	// A stepped clock can leap, however little time has passed.
	if t, s := ticks(), c.steps(); t-r.ticks >= freshTicks || s != nil && s.read() > r.at {
		r.ticks, r.at = t, c.Now()
	}
	return r.at
}
