package poll_test

import (
	"errors"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// A bed is a Sleeper that nothing but Wake disturbs.
type bed struct {
	t      *testing.T
	woken  chan struct{}
	sleeps atomic.Int32
}

func sleepInBed(t *testing.T, p *poll.Poller) *bed {
	b := &bed{t: t, woken: make(chan struct{}, 1)}
	require.NoError(t, engine.PollerOf(p).SleepIn(b))
	return b
}

func (b *bed) Sleep() {
	b.sleeps.Add(1)
	testkit.Receive(b.t, b.woken)
}

func (b *bed) Wake() {
	select {
	case b.woken <- struct{}{}:
	default:
	}
}

func TestASleeperIsWokenByAllThatWakesAPoller(t *testing.T) {
	p := newPoller(t)
	b := sleepInBed(t, p)
	whenAsleep := func(fn func()) {
		before := b.sleeps.Load()
		go func() {
			testkit.Await(t, "it sleeps", func() bool { return b.sleeps.Load() > before })
			fn()
		}()
	}
	expect(t, p, 0, poll.TimedOut)
	require.Zero(t, b.sleeps.Load())

	whenAsleep(p.Wake)
	expect(t, p, -1, poll.Woken)

	due, ran := now().Add(short), false
	whenAsleep(func() { _, _ = p.CallAt(due, func() { ran = true }) })
	for !ran {
		_, err := p.PollOnce(-1)
		require.NoError(t, err)
	}
	require.False(t, now().Before(due))
	require.Less(t, b.sleeps.Load(), int32(6), "it does not poll")

	whenAsleep(func() { _ = p.Close() })
	var err error
	for err == nil {
		_, err = p.PollOnce(-1)
	}
	require.ErrorIs(t, err, poll.ErrClosed)
}

func TestRaceASleeperLosesNoWake(t *testing.T) {
	p := newPoller(t)
	sleepInBed(t, p)
	for i := range 2000 {
		var came atomic.Bool
		if i%2 == 0 {
			go func() { came.Store(true); p.Wake() }()
		} else {
			go func() { _, _ = p.CallAfter(0, func() { came.Store(true) }) }()
		}
		for !came.Load() {
			_, err := p.PollOnce(-1)
			require.NoError(t, err)
		}
	}
}

func TestASleeperRulesOutDescriptors(t *testing.T) {
	p := newPoller(t)
	b := sleepInBed(t, p)
	err := p.AddIdent(0, poll.Input, 1)
	require.ErrorIs(t, err, errors.ErrUnsupported)
	require.ErrorContains(t, err, "inside SDL")

	require.NoError(t, engine.PollerOf(p).SleepIn(nil))
	expect(t, p, short, poll.TimedOut)
	require.Zero(t, b.sleeps.Load())
}
