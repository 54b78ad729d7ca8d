// Package engine holds what mainloop shares with choreographer and looptest
// but not with their users: the clock, and a looper's private abilities.
package engine

import (
	"reflect"
	"time"
)

// A Looper is a *mainloop.Looper, which this package cannot name.
type Looper interface{ IsCurrent() bool }

// Package mainloop sets these as it is initialised.
var (
	// Of returns a looper's private abilities.
	Of func(Looper) Engine
	// Virtualize puts a looper that was just prepared on a virtual clock.
	Virtualize func(Looper) Driver
	// Embubble is Virtualize for the clock of the testing/synctest bubble that the
	// looper was prepared in. rest returns once the bubble's other goroutines wait.
	Embubble func(l Looper, rest func()) Driver
)

// An Engine is what a choreographer and a window system need of their looper.
type Engine interface {
	Clock() Clock
	// Quitting reports whether posts are refused for good.
	Quitting() bool
	// NewAlarm returns an alarm, not yet set, that calls fn.
	NewAlarm(fn func()) Alarm

	// Hold posts a sync barrier that the next frame is sure to Release. It
	// returns 0 after a quit.
	Hold() (barrier uint64)
	Release(barrier uint64)

	// Nest runs fn as a part of the running message, so that observers, the
	// watchdog and OnPanic see it by itself, under the name of code. Once
	// Run's context has ended it runs nothing. It is for the loop thread.
	Nest(phase string, code Code, fn func())
	// Blame describes what kept the loop busy from one instant to another.
	// It is for the loop thread.
	Blame(from, to Instant) string

	// Waiting returns the means to change how the loop sleeps.
	Waiting() Waiting
	// BeginNesting lets a poll hook run the loop. From then on wake is called, on
	// any goroutine, whenever a Turn is due. Anywhere but directly in a hook it
	// returns nil: a message that has started is never interrupted.
	BeginNesting(wake func()) Nesting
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
	// LeaveBubble waits for the jobs of all the bubble's loopers, and forgets it.
	LeaveBubble()
}

// Code identifies a function for reports, without keeping its closure alive.
type Code uintptr

// CodeOf returns the Code of fn, which is a function of any type.
func CodeOf[F any](fn F) Code { return Code(reflect.ValueOf(fn).Pointer()) }

// A Callback is a *choreographer.Callback, which this package cannot name.
type Callback interface{ Cancel() bool }

// A Choreographer is a *choreographer.Choreographer.
type Choreographer interface{ Hurry() }

// Answer is Hurry for a frame that the user is waiting for: unless the order is
// strict, it gives older messages a millisecond at most. Package choreographer
// sets it as it is initialised.
var Answer func(Choreographer)

// Rename has a callback that is waiting reported as code, on whose behalf it
// runs. Package choreographer sets it as it is initialised.
var Rename func(Callback, Code)
