package poll_test

// This file is the contract of every back end. CI runs it with and without
// the uiloop_portable tag, and under wine.

import (
	"math"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop/poll"
)

const short = 5 * time.Millisecond

// now is the clock that a poller goes by, which on Windows is finer than Go's.
var now = engine.Clock{}.Present

func newPoller(t *testing.T) *poll.Poller {
	p, err := poll.New()
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, p.Close()) })
	return p
}

func expect(t *testing.T, p *poll.Poller, timeout time.Duration, want poll.Outcome) poll.Result {
	t.Helper()
	r, err := p.PollOnce(timeout)
	require.NoError(t, err)
	require.Equal(t, want, r.Outcome)
	return r
}

func callAfter(t *testing.T, p *poll.Poller, d time.Duration, fn func()) poll.Call {
	c, err := p.CallAfter(d, fn)
	assert.NoError(t, err)
	return c
}

// whilePolling runs fn on another goroutine, once a PollOnce is in progress.
func whilePolling(t *testing.T, p *poll.Poller, fn func()) {
	var wg sync.WaitGroup
	t.Cleanup(wg.Wait)
	wg.Go(func() {
		for !p.Waiting() {
			time.Sleep(time.Millisecond)
		}
		fn()
	})
}

func TestUndisturbedPollLastsItsTimeout(t *testing.T) {
	p := newPoller(t)
	for _, timeout := range []time.Duration{0, time.Nanosecond, 300 * time.Microsecond, short} {
		start := now()
		expect(t, p, timeout, poll.TimedOut)
		require.GreaterOrEqual(t, now().Sub(start), timeout)
	}
}

func TestEarlierWakesAreRememberedAsOne(t *testing.T) {
	p := newPoller(t)
	for _, timeout := range []time.Duration{-1, 0, math.MaxInt64} {
		p.Wake()
		p.Wake()
		expect(t, p, timeout, poll.Woken)
		expect(t, p, 0, poll.TimedOut)
	}
}

func TestWakeEndsAWait(t *testing.T) {
	p := newPoller(t)
	whilePolling(t, p, p.Wake)
	expect(t, p, testkit.Patience, poll.Woken)
}

func TestDueCallsRunInOrderInOnePoll(t *testing.T) {
	p := newPoller(t)
	var got []string
	note := func(s string) func() { return func() { got = append(got, s) } }
	at := func(when time.Time, s string) {
		_, err := p.CallAt(when, note(s))
		require.NoError(t, err)
	}
	present := now()
	at(present, "present")
	at(present, "tie")
	callAfter(t, p, 0, note("no delay"))
	callAfter(t, p, -time.Hour, note("negative delay"))
	at(present.Add(-time.Hour), "past")
	at(time.Time{}, "zero")
	callAfter(t, p, math.MaxInt64, note("never"))
	expect(t, p, 0, poll.Called)
	require.Equal(t, []string{"zero", "past", "present", "tie", "no delay", "negative delay"}, got)
	expect(t, p, 0, poll.TimedOut)
}

func TestFutureCallsRunOnTimeAndOnce(t *testing.T) {
	p := newPoller(t)
	var ran []time.Time
	note := func() { ran = append(ran, now()) }

	due := now().Add(short)
	callAfter(t, p, short, note)
	expect(t, p, testkit.Patience, poll.Called)
	require.False(t, ran[0].Before(due))

	due = now().Add(short)
	_, err := p.CallAt(due, note)
	require.NoError(t, err)
	expect(t, p, -1, poll.Called)
	require.False(t, ran[1].Before(due))

	expect(t, p, short, poll.TimedOut)
	require.Len(t, ran, 2)
}

func TestACallFromAnotherGoroutineShortensTheWait(t *testing.T) {
	p := newPoller(t)
	whilePolling(t, p, func() { callAfter(t, p, short, func() {}) })
	expect(t, p, testkit.Patience, poll.Called)
}

func TestCancelledCallsDoNotRun(t *testing.T) {
	p := newPoller(t)
	var got []int
	schedule := func() (calls []poll.Call) {
		for i := range 4 {
			calls = append(calls, callAfter(t, p, 0, func() { got = append(got, i) }))
		}
		return calls
	}
	stale := schedule()
	for _, c := range stale {
		require.True(t, c.Cancel())
	}
	expect(t, p, short, poll.TimedOut)

	calls := schedule()
	for _, c := range append(stale, poll.Call{}) {
		require.False(t, c.Cancel(), "a stale handle must not reach a reused call")
	}
	require.True(t, calls[0].Cancel())
	require.True(t, calls[2].Cancel())
	expect(t, p, 0, poll.Called)
	require.Equal(t, []int{1, 3}, got)
	require.False(t, calls[1].Cancel())
}

func TestACallThatSchedulesItselfRunsOnceARound(t *testing.T) {
	p := newPoller(t)
	runs := 0
	var again func()
	again = func() {
		runs++
		_, err := p.CallAt(time.Time{}, again)
		require.NoError(t, err)
	}
	again()
	for want := 2; want < 5; want++ {
		expect(t, p, testkit.Patience, poll.Called)
		require.Equal(t, want, runs)
	}
}

func TestAPanicLeavesThePollerUsable(t *testing.T) {
	p := newPoller(t)
	ran := false
	callAfter(t, p, 0, func() { panic("boom") })
	callAfter(t, p, 0, func() { ran = true })
	require.PanicsWithValue(t, "boom", func() { _, _ = p.PollOnce(-1) })
	expect(t, p, testkit.Patience, poll.Called)
	require.True(t, ran)
}

func TestMisuse(t *testing.T) {
	p := newPoller(t)
	_, err := p.CallAfter(0, nil)
	require.ErrorIs(t, err, poll.ErrInvalid)
	require.ErrorIs(t, p.AddFd(0, poll.Input, nil), poll.ErrInvalid)
	require.ErrorIs(t, p.AddIdent(0, poll.Input, -1), poll.ErrInvalid)
	require.ErrorIs(t, p.AddIdent(0, 0x80, 1), poll.ErrInvalid)

	callAfter(t, p, 0, func() { _, err = p.PollOnce(0) })
	expect(t, p, 0, poll.Called)
	require.ErrorContains(t, err, "already running")
}

func TestCloseEndsAWaitAndRefusesTheRest(t *testing.T) {
	p := newPoller(t)
	pending := callAfter(t, p, time.Hour, func() {})
	whilePolling(t, p, func() { assert.NoError(t, p.Close()) })
	_, err := p.PollOnce(-1)
	require.ErrorIs(t, err, poll.ErrClosed)

	p.Wake()
	require.False(t, pending.Cancel())
	require.False(t, p.RemoveFd(0))
	require.ErrorIs(t, p.AddIdent(0, poll.Input, 1), poll.ErrClosed)
	_, err = p.CallAfter(0, func() {})
	require.ErrorIs(t, err, poll.ErrClosed)
	_, err = p.Fd()
	require.ErrorIs(t, err, poll.ErrClosed)
}

func TestCloseFromACall(t *testing.T) {
	p := newPoller(t)
	callAfter(t, p, 0, func() { require.NoError(t, p.Close()) })
	callAfter(t, p, 0, func() { t.Error("ran after Close") })
	expect(t, p, 0, poll.Called)
}

func TestEventsString(t *testing.T) {
	require.Equal(t, "input|hangup", (poll.Input | poll.Hangup).String())
	require.Equal(t, "output|0x80", (poll.Output | 0x80).String())
}
