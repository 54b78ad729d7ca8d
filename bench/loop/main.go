// Loop measures one piece of work on a Go event loop with no window.
//
// Usage:
//
//	loop uiloop|channel WORK [N]
//
// The native folder holds the same work for the peers in C and C++.
package main

import (
	"log"
	"os"
	"runtime"
	"strconv"
	"time"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/mainloop"
)

// A loop runs functions on a thread of its own. T is its handle on a timer.
type loop[T any] interface {
	post(fn func())
	after(delay time.Duration, fn func()) T
	cancel(T)
	// check asks n times whether the caller is the loop. Its loop is its own,
	// because a call through this interface costs more than the question.
	check(n int) (current bool)
}

type looper struct{ *mainloop.Looper }

func (l looper) post(fn func()) {
	_, err := l.Post(fn)
	meter.Check(err)
}

func (l looper) after(delay time.Duration, fn func()) mainloop.Task {
	t, err := l.Post(fn, mainloop.After(delay))
	meter.Check(err)
	return t
}

func (looper) cancel(t mainloop.Task) { t.Cancel() }

func (l looper) check(n int) bool {
	for ; n > 0 && l.IsCurrent(); n-- {
	}
	return n == 0
}

// A channel is a locked goroutine that ranges over a channel.
type channel struct {
	tasks  chan func()
	thread int // only the loop uses it
}

func startChannel(capacity int) *channel {
	c := &channel{tasks: make(chan func(), capacity)}
	go func() {
		runtime.LockOSThread()
		c.thread = unix.Gettid()
		for fn := range c.tasks {
			fn()
		}
	}()
	return c
}

func (c *channel) post(fn func())     { c.tasks <- fn }
func (*channel) cancel(t *time.Timer) { t.Stop() }

func (c *channel) check(n int) bool {
	for ; n > 0 && unix.Gettid() == c.thread; n-- {
	}
	return n == 0
}

func (c *channel) after(delay time.Duration, fn func()) *time.Timer {
	return time.AfterFunc(delay, func() { c.tasks <- fn })
}

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: loop uiloop|channel WORK [N]")
	}
	work, n := os.Args[2], 1
	if len(os.Args) > 3 {
		var err error
		n, err = strconv.Atoi(os.Args[3])
		meter.Check(err)
	}
	defer meter.Profile()()
	switch os.Args[1] {
	case "uiloop":
		l, err := mainloop.Start(mainloop.Config{})
		meter.Check(err)
		measureLooper(looper{l}, work, n)
	case "channel":
		capacity := burstSize
		if work == "burst" {
			capacity *= n // no poster ever waits for room
		}
		measure(startChannel(capacity), work, n)
	default:
		log.Fatalf("no loop is named %q", os.Args[1])
	}
}

// measureLooper adds the work that only a Looper can do.
func measureLooper(l looper, work string, n int) {
	switch work {
	case "flood":
		flood(l, n)
		return
	case "latest":
		latest(l)
		return
	case "watchdog":
		watch(l)
	case "observer":
		observe(l)
	case "recorder":
		l.Record(0)
	case "off":
		watchdog, observer, recorder := watch(l), observe(l), l.Record(0)
		call(l, func() {})
		watchdog.Remove()
		observer.Remove()
		recorder.Stop()
	default:
		measure(l, work, n)
		return
	}
	self(l)
}

func watch(l looper) mainloop.Hook {
	hook, err := l.Watch(mainloop.WatchdogConfig{})
	meter.Check(err)
	return hook
}

func observe(l looper) mainloop.Hook {
	ignore := func(mainloop.Dispatch) {}
	return l.Observe(mainloop.Observer{Begin: ignore, End: ignore})
}

func measure[T any](l loop[T], work string, n int) {
	switch work {
	case "burst":
		burst(l, n)
	case "self":
		self(l)
	case "wake":
		wake(l, time.Duration(n)*time.Millisecond)
	case "busy":
		occupy()
		timer(l, time.Duration(n)*time.Microsecond)
	case "timer":
		timer(l, time.Duration(n)*time.Microsecond)
	case "pending":
		call(l, func() { pending(l, n) })
	case "current":
		call(l, func() { current(l) })
	default:
		log.Fatalf("no work is named %q", work)
	}
}
