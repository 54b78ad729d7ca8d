// Package engine has the clock, and the private abilities that packages poll,
// mainloop and choreographer share with the rest of this module.
//
// Go has no way to export a method to some packages only, so each of the three
// sets one function here as it is initialised: [PollerOf], [Of] and
// [ChoreographerOf]. They import this package, so it cannot name their types.
package engine

import (
	"context"
	"reflect"
	"time"
)

// Of returns the private abilities of a *mainloop.Looper.
var Of func(looper interface{ IsCurrent() bool }) Looper

// A Looper is what the rest of the module needs of a looper beyond its public
// methods. Unless a method says otherwise, it is safe from any goroutine.
type Looper interface {
	Clock() Clock
	// Quitting reports whether posts are refused for good.
	Quitting() bool
	// NewAlarm returns an alarm, not yet set, that calls fn.
	NewAlarm(fn func()) Alarm

	// PostFrameBarrier posts a sync barrier that the next frame is sure to remove,
	// so the watchdog does not suspect it of leaking. It returns 0 after a quit.
	PostFrameBarrier() (barrier uint64)
	RemoveBarrier(barrier uint64)

	// Nest runs fn inside the running message. Observers, the watchdog and OnPanic
	// see it as a dispatch of its own, named after code. Once Run's context has
	// ended it runs nothing. It is for the loop thread.
	Nest(phase string, code Code, fn func())
	// Enter says that a scope has begun, and Leave that the innermost one has ended. A
	// report on the dispatch then names the scope that was slow. They are for the loop thread.
	Enter(Scope)
	Leave()
	// Blame describes what kept the loop busy from one instant to another.
	// It is for the loop thread.
	Blame(from, to Instant) string

	// Waiting returns the means to change how the loop sleeps.
	Waiting() Waiting
	// BeginNesting lets a poll hook run the loop. From then on wake is called, on
	// any goroutine, whenever a Turn is due. Anywhere but directly in a hook it
	// returns nil: a message that has started is never interrupted.
	BeginNesting(wake func()) Nesting

	// KeepWorkAtExit says that the program's run ends when ctx does, or when the looper
	// quits. From then on, a job that needs no slot, or finds one free, starts even though
	// its context has ended, unless its Task has been cancelled.
	KeepWorkAtExit(ctx context.Context)
	// WhileClosing calls fn, which closes windows. The jobs of the handlers that fn closes
	// are kept as at an exit, and fn can start jobs on any handler. It is for the loop thread.
	WhileClosing(fn func())
	// AwaitWork starts the jobs from WhileClosing that are waiting for a slot, waits for
	// all jobs until the timeout, and logs those that have not returned.
	AwaitWork(timeout time.Duration)

	// UseVirtualClock puts a looper that was just prepared on a virtual clock.
	UseVirtualClock() Driver
	// UseSynctestClock puts it on the clock of the testing/synctest bubble that it
	// was prepared in. wait is synctest.Wait, which mainloop must not import.
	UseSynctestClock(wait func()) Driver
}

// An Alarm is an async message that can be posted again and again, with no
// allocation and whatever MaxPending says. Its user serialises the calls.
type Alarm interface {
	// Set posts the message, in place of one that is still queued.
	Set(at Instant, urgent bool)
	Stop()
}

// A Driver moves a looper on a virtual clock.
type Driver interface {
	// Settle runs all that is due.
	Settle() error
	// Advance runs the loop until the clock has moved by d.
	Advance(d time.Duration) error
	// Busy moves the clock and runs nothing.
	Busy(d time.Duration)
	NextDue() (time.Time, bool)
	WaitBackground()
	// Await runs the loop until done is true, or for timeout of real time.
	Await(timeout time.Duration, done func() bool) error
	// FreeThread lets the loop's goroutine move between threads. It is for that goroutine.
	FreeThread()
	// LeaveBubble waits for the jobs of all the bubble's loopers, and forgets it.
	LeaveBubble()
}

// Code identifies a function for reports, without keeping its closure alive.
type Code uintptr

// CodeOf returns the Code of fn, which is a function of any type.
func CodeOf[F any](fn F) Code { return Code(reflect.ValueOf(fn).Pointer()) }

// ChoreographerOf returns the private abilities of a *choreographer.Choreographer.
var ChoreographerOf func(frames interface{ Hurry() }) Choreographer

// A Choreographer is what the rest of the module needs of a choreographer beyond
// its public methods. It is safe from any goroutine.
type Choreographer interface {
	// HurryForInput is Hurry for a frame that answers a key or a click. Unless the
	// order is strict, older messages can delay that frame by a millisecond at most.
	HurryForInput()
	// ReportAs makes reports name code in place of the function that was posted.
	// callback is a *choreographer.Callback that has yet to run.
	ReportAs(callback interface{ Cancel() bool }, code Code)
}
