package mainloop

import (
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// A nap is a sleep that a testing/synctest bubble can see. Its clock moves only
// while all of its goroutines wait on timers and channels made in it, so a wait
// in the poller would stop time for good.
type nap struct {
	woken chan struct{}
	timer *time.Timer
	clock clock
}

func newNap() *nap {
	n := &nap{woken: make(chan struct{}, 1), timer: time.NewTimer(time.Hour), clock: engine.BubbleClock()}
	n.timer.Stop()
	return n
}

// set has the sleep end at t, or only on a wake if t is never.
func (n *nap) set(t instant) {
	if t > engine.BubbleEnd {
		n.timer.Stop()
	} else {
		n.timer.Reset(t.Sub(n.clock.Now()))
	}
}

// wake ends the current sleep or, if there is none, the next one.
func (n *nap) wake() {
	select {
	case n.woken <- struct{}{}:
	default:
	}
}

func (n *nap) sleep() (woken bool) {
	select {
	case <-n.woken:
		return true
	case <-n.timer.C:
		return false
	}
}
