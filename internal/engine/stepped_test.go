package engine

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const step = Instant(15625 * time.Microsecond)

func TestTheCounterFillsInTheSteps(t *testing.T) {
	now := step / 3
	read := func() Instant { return now - now%step }
	c := newStepped(read, func() Instant { return now + 1e15 })

	for last := c.now(); now < 2*step; now += 100 {
		got := c.now()
		if got < last || got < read() || got > now {
			require.Failf(t, "bad reading", "%d after %d, at %d", got, last, now)
		}
		last = got
	}
	began := c.now()
	now += 250
	require.Equal(t, began+250, c.now())
	require.InDelta(t, int64(now), int64(c.now()), 100, "one step shows where the steps lie")
}

func TestThePresentIsFineAndNotBehindGo(t *testing.T) {
	var c Clock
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
