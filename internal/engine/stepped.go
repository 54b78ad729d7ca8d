package engine

import (
	"sync/atomic"
	"time"
)

func sinceEpoch() Instant { return Instant(time.Since(realEpoch)) }

// A stepped is a real clock that moves in steps. Any goroutine may use it.
type stepped struct {
	read    func() Instant
	counter func() Instant // runs at the same rate from another origin, and finely
	lead    atomic.Int64   // what turns the counter into the clock; it only grows
}

func newStepped(read, counter func() Instant) *stepped {
	s := &stepped{read: read, counter: counter}
	s.lead.Store(int64(read() - counter()))
	return s
}

// now fills in the steps from the counter. It is never behind Go's clock, so
// a time that has come by time.Now has come here too.
func (s *stepped) now() Instant {
	step := s.read() // first, or a pause between the two would count as a lead
	count := s.counter()
	for {
		lead := s.lead.Load()
		if now := count + Instant(lead); now >= step {
			return now
		}
		s.lead.CompareAndSwap(lead, int64(step-count))
	}
}
