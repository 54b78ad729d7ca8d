package mainloop

import (
	"fmt"
	"time"

	"github.com/uiloop/uiloop/mainloop/poll"
)

// A waiter passes time for the loop, and knows nothing of what it will run.
// Its methods are for the loop thread.
type waiter interface {
	// wait returns at the given time, on a wake-up, or when fd callbacks have
	// run. With atOnce it only runs the callbacks.
	wait(until instant) error
	// handOver leaves the wait to a host loop: Fd becomes readable at that time.
	handOver(until instant)
}

// A realWaiter sleeps in the poller.
type realWaiter struct {
	alarm alarm
}

func (w *realWaiter) wait(until instant) error {
	var timeout time.Duration
	if until != atOnce {
		w.alarm.set(until)
		timeout = -1
	}
	if _, err := w.alarm.poller.PollOnce(timeout); err != nil {
		return fmt.Errorf("mainloop: %w", err)
	}
	return nil
}

func (w *realWaiter) handOver(until instant) {
	if until == atOnce {
		w.alarm.poller.Wake()
	} else {
		w.alarm.set(until)
	}
}

// An alarm is a timed call that only ends a poller's wait. Its user serialises
// the calls.
type alarm struct {
	poller *poll.Poller
	at     instant
	call   poll.Call
}

// set moves the alarm to t, or stops it if t is never.
func (a *alarm) set(t instant) {
	var c clock
	if t == a.at && (t == never || t > c.Now()) {
		return // a far timer costs no system call per sleep
	}
	old := a.call
	a.at, a.call = t, poll.Call{}
	if t != never {
		a.call, _ = a.poller.CallAt(c.Time(t), func() {}) // fails only once nobody waits
	}
	old.Cancel() // second, so that the kernel's timer is set once
}
