package engine

import (
	"sync/atomic"
	"time"
)

// systemSteps is nil except on Windows, where Go's clock moves in steps of up to 15.6 ms.
var systemSteps = func() *stepped {
	if counter := performanceCounter(); counter != nil {
		return newStepped(sinceEpoch, counter)
	}
	return nil
}()

func sinceEpoch() Instant { return Instant(time.Since(realEpoch)) }

// A stepped is a real clock that moves in steps. Any goroutine may use it.
type stepped struct {
	read    func() Instant
	counter func() Instant // runs at the same rate from another origin, and finely; may be nil
	lead    atomic.Int64   // what turns the counter into the clock; it only grows
}

// NewSteppedClock returns a real clock that takes read for Go's clock and
// counter, which may be nil, for the system's finer one. It is for tests.
func NewSteppedClock(read, counter func() Instant) Clock {
	return Clock{stepped: newStepped(read, counter)}
}

func newStepped(read, counter func() Instant) *stepped {
	s := &stepped{read: read, counter: counter}
	if counter != nil {
		s.lead.Store(int64(read() - counter()))
	}
	return s
}

// now fills in the steps from the counter. It is never behind Go's clock, so
// a time that has come by time.Now has come here too.
func (s *stepped) now() Instant {
	step := s.read() // first, or a pause between the two would count as a lead
	if s.counter == nil {
		return step
	}
	count := s.counter()
	for {
		lead := s.lead.Load()
		if now := count + Instant(lead); now >= step {
			return now
		}
		s.lead.CompareAndSwap(lead, int64(step-count))
	}
}
