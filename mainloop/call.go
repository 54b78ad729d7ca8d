package mainloop

import (
	"context"
	"fmt"
	"sync"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop/internal/goid"
)

// Call runs fn on the loop thread and waits for it. On that thread it runs fn
// inline, whatever the options and barriers. It is safe from any goroutine.
//
// Barriers block fn unless it is [Async], so a series of Calls that each invalidate a
// view runs at one Call a frame. To report progress, use [Latest].
//
// Call returns nil only if fn ran to its end. After any other result fn is not running
// and never will be, so once fn has started, Call waits for it even if ctx ends. The
// errors are the context's, those of [Looper.Post], [ErrQuit] if a quit dropped fn,
// [ErrDeadlock] if loopers would wait for each other in a circle, and a [*PanicError] if
// fn panicked, which the loop survives.
func (l *Looper) Call(ctx context.Context, fn func(), opts ...Option) error {
	if ctx == nil || fn == nil {
		return invalid("Call with a nil context or function")
	}
	c := &call{fn: fn, wait: wait{on: l, done: make(chan struct{})}}
	r := request{fn: c.run}
	if err := r.apply(l.clock, opts); err != nil {
		return err
	}
	if r.period > 0 {
		return invalid("Every in a Call")
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if l.IsCurrent() {
		if l.queue.quitting.Load() && !l.driving {
			return ErrQuit
		}
		c.run()
		return c.err
	}

	caller := Current()
	if err := caller.beginWait(&c.wait); err != nil {
		return err
	}
	defer caller.endWait()
	if l.watchdogs.any() {
		c.from, c.caller = l.queue.newOrigin(), goid.Get()
	}
	r.msg.Obj = c
	task, err := l.queue.post(&r)
	if err != nil {
		return err
	}
	for cancelled := ctx.Done(); ; cancelled = nil {
		select {
		case <-c.done:
			return c.err
		case <-l.done:
			if !isClosed(c.done) { // an observer's panic came between taking fn and running it
				return ErrQuit
			}
		case <-cancelled:
			if task.Cancel() {
				return ctx.Err()
			}
		}
	}
}

// A call is the awaiter of one Call.
type call struct {
	wait
	fn     func()
	from   origin  // if there is a watchdog
	caller goid.ID // likewise
	err    error   // written before done is closed
}

func (c *call) run() {
	c.err = ErrQuit // stands if fn calls runtime.Goexit, which ends the looper
	defer func() {
		if v := recover(); v != nil {
			p := newPanicError(v)
			c.err = p
			c.on.log().Debug("mainloop: the function of a Call panicked", "panic", v, "stack", string(p.Stack))
		}
		close(c.done)
	}()
	c.fn()
	c.err = nil
}

func (c *call) abandon() {
	c.err = ErrQuit
	close(c.done)
}

func (c *call) code() code { return engine.CodeOf(c.fn) }

// A wait is a goroutine's wait for a looper, which ends when done is closed.
type wait struct {
	on   *Looper
	done chan struct{}
}

// waitsMu guards every Looper.waiting, so that of two loopers that close a
// circle at the same moment, exactly one sees it.
var waitsMu sync.Mutex

// beginWait records that l's thread is about to block in w, unless that closes
// a circle. A nil l is a goroutine with no looper, which nothing can wait for.
func (l *Looper) beginWait(w *wait) error {
	if l == nil {
		return nil
	}
	waitsMu.Lock()
	defer waitsMu.Unlock()
	// A wait that is done may still be recorded, if its goroutine has yet to wake.
	for next := w; next != nil && !isClosed(next.done); next = next.on.waiting {
		if next.on == l {
			return fmt.Errorf("%w: %q would wait for %q, which is waiting for it", ErrDeadlock, l.name, w.on.name)
		}
	}
	l.waiting = w
	return nil
}

func (l *Looper) endWait() {
	if l != nil {
		waitsMu.Lock()
		l.waiting = nil
		waitsMu.Unlock()
	}
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
