package mainloop

import (
	"errors"
	"fmt"
	"strings"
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

	// Await asks this often whether it is done, since that may need no message.
	awaitPoll = time.Millisecond
)

var (
	errRestless    = errors.New("the loop never comes to rest: does a task post itself again with no delay?")
	errBubbleEnd   = errors.New("a bubble's clock ends after 260 years")
	errBubbleAwait = errors.New("a testing/synctest bubble has no real time for Await: use Advance or RunUntilIdle, or a loop from looptest.New")
)

// virtual is the waiter of a looper on a virtual clock, and its
// [engine.Driver]. The queue and the loop are the real ones.
type virtual struct {
	l        *Looper
	nap      *nap   // nil unless the clock is a bubble's
	rest     func() // returns once the bubble's other goroutines wait
	awaiting bool   // the wait is in real time
	fdRounds int
	fdTime   instant
}

// virtualize puts l on the clock of n's bubble or, if n is nil, on one of its own.
func (l *Looper) virtualize(n *nap, rest func()) *virtual {
	v := &virtual{l: l, nap: n, rest: rest}
	if rest == nil {
		v.rest = func() {}
	}
	l.clock, l.queue.wake = engine.NewVirtualClock(), l.poller.Wake
	if n != nil {
		l.clock, l.queue.wake = n.clock, n.wake
	}
	l.queue.clock = l.clock
	l.waiter = v
	return v
}

// wait lets the goroutines have their turn at each instant before the loop has
// its own, so that the order does not depend on the scheduler.
func (v *virtual) wait(until instant) error {
	l := v.l
	v.rest()
	if now := l.clock.Now(); now != v.fdTime {
		v.fdTime, v.fdRounds = now, 0
	}
	var timeout time.Duration
	if v.awaiting && until != atOnce && (until == never || !l.queue.frameBlocks()) {
		timeout = awaitPoll
	} else if until == never && v.nap == nil { // only another goroutine or a descriptor can end this
		timeout = -1
	}
	var r poll.Result
	if timeout != 0 || v.fdRounds < maxFdRounds {
		var err error
		if r, err = l.poller.PollOnce(timeout); err != nil {
			return fmt.Errorf("mainloop: %w", err)
		}
	}
	switch {
	case r.Outcome == poll.Called:
		v.fdRounds++
	case r.Outcome != poll.TimedOut || timeout != 0:
	case v.nap == nil:
		v.moveTo(until)
	case until != atOnce:
		v.nap.set(until)
		v.nap.sleep()
		v.nap.set(never)
		v.rest()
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
	if v.nap != nil && end > engine.BubbleEnd {
		return errBubbleEnd
	}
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
		if v.nap != nil {
			l.retire() // or a watchdog would keep the clock running while the test waits
			v.rest()
		}
		return nil
	})
}

func (v *virtual) Await(timeout time.Duration, done func() bool) error {
	l := v.l
	if l.bubble != 0 {
		return errBubbleAwait
	}
	var wall clock
	turn := func() error { return nil } // the first only checks the caller
	for end, late := wall.Now().Add(timeout), false; ; {
		if err := l.drive("Await", turn); errors.Is(err, ErrQuit) {
			time.Sleep(awaitPoll) // a goroutine may still do it
		} else if err != nil {
			return err
		}
		if done() {
			return nil
		}
		if late {
			var state strings.Builder
			_ = l.Dump(&state) // a Builder takes all
			return fmt.Errorf("not done after Await's %v, in which the virtual clock ran no timers; %s", timeout, &state)
		}
		turn, late = v.awaitTurn, wall.Now() >= end
	}
}

func (v *virtual) awaitTurn() error {
	v.awaiting, v.fdRounds = true, 0
	defer func() { v.awaiting = false }()
	return v.l.turn(never)
}

func (v *virtual) Busy(d time.Duration) {
	l := v.l
	if v.nap == nil {
		v.moveTo(l.clock.Now().Add(max(d, 0)))
		return
	}
	if l.IsCurrent() {
		l.awaken()
	}
	time.Sleep(d)
}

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

func (v *virtual) WaitBackground() { v.l.jobs.wait(nil) }

func (v *virtual) FreeThread() { v.l.owner.FreeThread() }

func (v *virtual) LeaveBubble() {
	v.l.workers.jobs.wait(nil)
	pools.Delete(v.l.bubble)
}
