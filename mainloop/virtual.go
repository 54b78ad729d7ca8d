package mainloop

import (
	"errors"
	"fmt"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop/poll"
)

const (
	// After this many rounds of fd callbacks at one instant, the descriptors
	// rest until the clock moves. One that is always ready would stop time.
	maxFdRounds = 1024

	// More dispatches than this with no sleep are taken for an endless chain.
	maxRestless = 4 * defaultMaxPending
)

var errRestless = errors.New("the loop never comes to rest: does a task post itself again with no delay?")

// virtual is the waiter of a looper on a virtual clock, and its
// [engine.Driver]. The queue and the loop are the real ones.
type virtual struct {
	l        *Looper
	fdRounds int
	fdTime   instant
}

func (l *Looper) virtualize() *virtual {
	v := &virtual{l: l}
	l.clock = engine.NewVirtualClock()
	l.queue.clock = l.clock
	l.waiter = v
	return v
}

func (v *virtual) wait(until instant) error {
	l := v.l
	if now := l.clock.Now(); now != v.fdTime {
		v.fdTime, v.fdRounds = now, 0
	}
	var r poll.Result
	var err error
	if until == never { // only another goroutine or a descriptor can end this
		r, err = l.poller.PollOnce(-1)
	} else if v.fdRounds < maxFdRounds {
		r, err = l.poller.PollOnce(0)
	}
	switch {
	case err != nil:
		return fmt.Errorf("mainloop: %w", err)
	case r.Outcome == poll.Called:
		v.fdRounds++
	case r.Outcome == poll.TimedOut:
		v.moveTo(until)
	}
	return nil
}

func (*virtual) handOver(instant) {}

// moveTo moves the clock, and lets the watchdogs see it move.
func (v *virtual) moveTo(t instant) {
	v.l.clock.MoveTo(t)
	for _, w := range v.l.watchdogs.all() {
		w.look()
	}
}

func (v *virtual) Settle() error { return v.live("RunUntilIdle", atOnce, never) }

func (v *virtual) Advance(d time.Duration) error {
	end := v.l.clock.Now().Add(max(d, 0))
	return v.live("Advance", end, end)
}

// live takes turns until there is nothing to do before end, or until slow
// code has carried the clock past horizon.
func (v *virtual) live(method string, end, horizon instant) error {
	l := v.l
	return l.drive(method, func() error {
		l.horizon, v.fdRounds = horizon, 0
		defer func() { l.horizon = never }()
		rested, since := l.dispatches, l.clock.Now()
		for !l.ended() && l.clock.Now() <= horizon {
			before, began := l.dispatches, l.clock.Now()
			if err := l.turn(end); err != nil {
				return err
			}
			if horizon != never && began != since {
				rested, since = before, began // Advance ends as long as time passes
			}
			if l.dispatches-rested > maxRestless {
				return errRestless
			}
			if l.dispatches == before && began >= end {
				break
			}
		}
		return nil
	})
}

func (v *virtual) Busy(d time.Duration) { v.moveTo(v.l.clock.Now().Add(max(d, 0))) }

func (v *virtual) NextDue() (time.Time, bool) {
	q := &v.l.queue
	q.lock()
	defer q.unlock()
	due := q.nextDue()
	if due == never {
		return time.Time{}, false
	}
	return q.clock.Time(max(due, q.clock.Now())), true
}

func (v *virtual) WaitBackground() { v.l.jobs.wait() }
