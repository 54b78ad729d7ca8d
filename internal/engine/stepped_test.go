package engine

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const step = Instant(15625 * time.Microsecond)

func TestTheCounterFillsInTheSteps(t *testing.T) {
	now := step / 3
	read := func() Instant { return now - now%step }
	c := NewSteppedClock(read, func() Instant { return now + 1e15 })
	require.True(t, c.Fine())

	for last := c.Now(); now < 2*step; now += 100 {
		got := c.Now()
		if got < last || got < read() || got > now {
			require.Failf(t, "bad reading", "%d after %d, at %d", got, last, now)
		}
		last = got
	}
	began := c.Now()
	now += 250
	require.Equal(t, began+250, c.Now())
	require.InDelta(t, int64(now), int64(c.Now()), 100, "one step shows where the steps lie")
}

func TestStepsAreNoticed(t *testing.T) {
	for by, fine := range map[Instant]bool{0: false, 40: true, step: false} {
		var now Instant
		c := NewSteppedClock(func() Instant { now += by; return now }, nil)
		require.Equal(t, fine, c.Fine(), "by %d", by)
	}
}

func TestRecentSeesAStepAtOnce(t *testing.T) {
	for _, counter := range []func() Instant{nil, func() Instant { return 0 }} {
		var now Instant
		var r Recent
		c := NewSteppedClock(func() Instant { return now }, counter)
		for range 1000 {
			now += step
			if got := r.Now(c); got != now {
				require.Equal(t, now, got)
			}
		}
	}
}

func TestThePresentIsFineAndNotBehindGo(t *testing.T) {
	var c Clock
	if runtime.GOOS != "windows" && !c.Fine() {
		t.Skip("this system has only a stepped clock")
	}
	least := time.Hour
	for range 10_000 {
		coarse, a, b := time.Now(), c.Present(), c.Present()
		require.False(t, a.Before(coarse) || b.Before(a))
		if b.After(a) {
			least = min(least, b.Sub(a))
		}
	}
	require.Less(t, least, 50*time.Microsecond)
	require.Zero(t, testing.AllocsPerRun(100, func() { c.Present() }))
}
