// Package looptest runs a real [mainloop.Looper] on a virtual clock, so that a
// test of timers, barriers or frames is exact and takes no time.
//
// The clock starts at midnight UTC on 1 January 2000 and moves only when told
// to. Code under test should read it with Looper.Now. Real file descriptors
// work, and are polled without waiting. Run and RunOnce jump the clock where
// they would have slept until a known time, and Fd is -1.
//
// Under [Test] the program's goroutines share the clock. With [New] they keep
// real time, and [Loop.Await] waits for them.
package looptest

import (
	"errors"
	"testing"
	"testing/synctest"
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

// A Loop is a looper that runs only when the test says so. RunUntilIdle, Advance
// and Await are for the goroutine that made it, outside any dispatch, and fail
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
	return newLoop(t, c, engine.Looper.UseVirtualClock)
}

// Test runs fn in a [testing/synctest] bubble, with a Loop that shares the
// bubble's clock. Advance then moves the goroutines' sleeps, tickers and context
// deadlines together with the loop's timers and frames, and what a goroutine
// posts runs at the instant when it was posted. RunUntilIdle and Advance return
// once every goroutine is at rest too, as [synctest.Wait] defines it.
//
// When fn returns, Test closes the loop. After the test's clean-up, it lets the
// work of mainloop.Go and Background finish, sleeping or not. Any other
// goroutine has to end by itself: one that is left makes synctest panic.
//
// For a parallel test, call t.Parallel before Test.
func Test(t *testing.T, fn func(*testing.T, *Loop)) {
	t.Helper()
	TestWith(t, mainloop.Config{}, fn)
}

// TestWith is Test with settings, such as OnPanic or MaxPending.
func TestWith(t *testing.T, c mainloop.Config, fn func(*testing.T, *Loop)) {
	t.Helper()
	if fn == nil {
		t.Fatal("looptest: Test with a nil function")
	}
	synctest.Test(t, func(t *testing.T) {
		t.Helper()
		l := newInBubble(t, c)
		defer func() { l.check(l.Close()) }()
		fn(t, l)
	})
}

// NewInBubble returns a loop like that of [TestWith], for a tool that makes the synctest
// bubble itself. Call it inside the bubble. t's clean-up has to run there too: it closes
// the loop, and waits for the work of mainloop.Go and Background.
//
// Unlike other loopers, this one may leave its goroutine unlocked from its thread, which makes
// a long test several times as fast. So it is not for code that needs to stay on one thread.
func NewInBubble(t T, c mainloop.Config) *Loop {
	t.Helper()
	l := newInBubble(t, c)
	l.driver.FreeThread()
	return l
}

func newInBubble(t T, c mainloop.Config) *Loop {
	t.Helper()
	l := newLoop(t, c, func(l engine.Looper) engine.Driver { return l.UseSynctestClock(synctest.Wait) })
	t.Cleanup(func() {
		l.check(l.Close())
		l.driver.LeaveBubble()
	})
	return l
}

func newLoop(t T, c mainloop.Config, driver func(engine.Looper) engine.Driver) *Loop {
	t.Helper()
	looper, err := mainloop.Prepare(c)
	if err != nil {
		t.Fatalf("looptest: %v", err)
		return nil
	}
	l := &Loop{Looper: looper, t: t, driver: driver(engine.Of(looper))}
	t.Cleanup(func() { l.check(l.Close()) })
	return l
}

// RunUntilIdle runs every message that is due, and then the idle handlers. It does not
// move the clock. It fails the test if the loop never runs out of work.
func (l *Loop) RunUntilIdle() {
	l.t.Helper()
	l.check(l.driver.Settle())
}

// Advance moves the clock forward by d, and runs each message at its due time, up to and
// including the last instant. It stops early, and so does the clock, if the looper ends.
// If Busy moves the clock past the end, no further message starts. A negative d counts
// as zero.
func (l *Loop) Advance(d time.Duration) {
	l.t.Helper()
	l.check(l.driver.Advance(d))
}

// Await runs the loop, as other goroutines post to it, until done is true. It
// fails the test after timeout of real time. It is for real I/O, which a bubble
// cannot wait for, and fails the test inside one.
//
// Await does not move the virtual clock, so no timer falls due. The exception is a post
// that a frame's barrier blocks: the clock then moves on to that frame. Await calls done
// on the caller's goroutine, outside any dispatch.
func (l *Loop) Await(timeout time.Duration, done func() bool) {
	l.t.Helper()
	if done == nil {
		l.t.Fatalf("looptest: Await with a nil function")
		return
	}
	l.check(l.driver.Await(timeout, done))
}

// Busy moves the clock by d and runs nothing, as slow code would. Under [Test]
// it is a [time.Sleep], and the goroutines go on.
func (l *Loop) Busy(d time.Duration) { l.driver.Busy(d) }

// NextDue returns when a message can next run, which is now if one is overdue.
// It returns false if the loop would sleep for ever.
func (l *Loop) NextDue() (time.Time, bool) { return l.driver.NextDue() }

// WaitBackground waits until the work of the looper's Background and Go calls
// has ended and their results are queued. It runs nothing. Under [Test] the
// clock moves for as long as that work sleeps.
func (l *Loop) WaitBackground() { l.driver.WaitBackground() }

func (l *Loop) check(err error) {
	l.t.Helper()
	if err != nil && !errors.Is(err, mainloop.ErrQuit) {
		l.t.Fatalf("looptest: %v", err)
	}
}
