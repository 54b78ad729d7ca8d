package engine

import "time"

// PollerOf returns the private abilities of a *poll.Poller.
var PollerOf func(poller interface{ Wake() }) Poller

// A Poller is what a looper needs of its poller beyond the public methods.
type Poller interface {
	Waiting
	// Relay has wake called, on any goroutine, after each Wake and when a timed
	// call falls due. It is for a thread that waits elsewhere. Nil ends that.
	Relay(wake func())
	// TimeWakes has every later sleep measure its WakeDelay, where the system allows that.
	TimeWakes()
	// WakeDelay returns how long other goroutines kept the last sleep from ending. It reports
	// false if that was not measured, or has been read already. It is for the polling goroutine.
	WakeDelay() (time.Duration, bool)
}

// Waiting changes how a looper sleeps, for window systems that have no
// descriptor to watch. Its methods are for the loop thread.
type Waiting interface {
	// WakeOnMessages says whether a window message for the thread ends a
	// sleep. While it is on, a poll hook must empty the thread's queue. Only
	// the Windows poller can; the others return [errors.ErrUnsupported].
	WakeOnMessages(on bool) error
	// SleepIn makes the loop sleep in s, or with nil in its poller again.
	// Descriptors cannot be watched meanwhile, and it fails if one is.
	SleepIn(s Sleeper) error
}

// A Sleeper is a place to sleep that belongs to a window system.
type Sleeper interface {
	// Sleep returns when the window system has something, or on a Wake.
	Sleep()
	// Wake ends the current Sleep or, if there is none, the next. It is safe
	// from any goroutine, and may come late, after SleepIn(nil).
	Wake()
}

// A Nesting runs a looper inside one of its poll hooks, while the hook is stuck
// in one of the system's modal loops. Its methods are for the loop thread.
type Nesting interface {
	// Turn runs the poll hooks and a slice of messages, and never waits. Inside
	// another Turn it runs nothing. It reports whether the looper goes on: if
	// not, the hook should return soon.
	Turn() (alive bool)
	// End must be called before the hook returns. A panic that would have left
	// a Turn leaves End.
	End()
}
