// Package looptest runs a real [mainloop.Looper] on a virtual clock, so that a
// test of timers, barriers or frames is exact and takes no time.
//
// The clock starts at midnight UTC on 1 January 2000 and moves only when told
// to. Code under test should read it with Looper.Now. Real file descriptors
// work, and are polled without waiting. Run and RunOnce jump the clock where
// they would have slept until a known time, and Fd is -1.
package looptest

import (
	"errors"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop"
)

// T is what a Loop needs of a test. *testing.T and *rapid.T have it.
type T interface {
	Helper()
	Cleanup(func())
	Fatalf(format string, args ...any)
}

// A Loop is a looper that runs only when the test says so. RunUntilIdle and
// Advance are for the goroutine that made it, outside any dispatch, and fail
// the test otherwise. Its other methods are safe from any goroutine.
type Loop struct {
	*mainloop.Looper

	t      T
	driver engine.Driver
}

// New returns a loop that is bound to the calling goroutine, until Close or
// the test's clean-up. A subtest has a goroutine of its own, so it makes its own.
func New(t T) *Loop {
	t.Helper()
	return NewWith(t, mainloop.Config{})
}

// NewWith is New with settings, such as OnPanic or MaxPending.
func NewWith(t T, c mainloop.Config) *Loop {
	t.Helper()
	looper, err := mainloop.Prepare(c)
	if err != nil {
		t.Fatalf("looptest: %v", err)
		return nil
	}
	l := &Loop{Looper: looper, t: t, driver: engine.Virtualize(looper)}
	t.Cleanup(func() { l.check(l.Close()) })
	return l
}

// RunUntilIdle runs all that is due, and the idle round. It takes no time of
// its own. If the loop never comes to rest, it fails the test.
func (l *Loop) RunUntilIdle() {
	l.t.Helper()
	l.check(l.driver.Settle())
}

// Advance lives through d: it runs each message at its time, up to and
// including the last instant. It stops early, and so does the clock, if the
// looper ends. If Busy carries the clock past the end, no further message
// starts. A negative d counts as zero.
func (l *Loop) Advance(d time.Duration) {
	l.t.Helper()
	l.check(l.driver.Advance(d))
}

// Busy moves the clock by d and runs nothing, as slow code would.
func (l *Loop) Busy(d time.Duration) { l.driver.Busy(d) }

// NextDue returns when a message can next run, which is now if one is overdue.
// It returns false if the loop would sleep for ever.
func (l *Loop) NextDue() (time.Time, bool) { return l.driver.NextDue() }

// WaitBackground waits, in real time, until the looper's Background jobs have
// ended and their results are queued. It runs nothing.
func (l *Loop) WaitBackground() { l.driver.WaitBackground() }

func (l *Loop) check(err error) {
	l.t.Helper()
	if err != nil && !errors.Is(err, mainloop.ErrQuit) {
		l.t.Fatalf("looptest: %v", err)
	}
}
