package mainloop

import (
	"context"
	"errors"
	"runtime/trace"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// A turn runs messages for slice at most, then polls again. The count bounds
// it on a clock that stands still.
const (
	slice         = time.Millisecond
	sliceMessages = 1 << 14
)

// Run runs the loop until a quit, when it returns nil, or until ctx ends, when
// it returns [context.Cause]. No dispatch starts after a cancel made on the
// loop thread. However Run ends, it closes the looper.
//
// Run is for the loop thread, outside any dispatch; otherwise it returns
// [ErrWrongThread] or [ErrRunning] and changes nothing.
func (l *Looper) Run(ctx context.Context) error {
	if ctx == nil {
		return invalid("Run with a nil context")
	}
	if err := l.enter("Run"); errors.Is(err, ErrQuit) {
		return nil
	} else if err != nil {
		return err
	}
	return l.run(ctx)
}

func (l *Looper) run(ctx context.Context) error {
	defer l.leave(true) // also on a panic or runtime.Goexit
	if ctx.Done() != nil {
		l.ctx = ctx
		stop := context.AfterFunc(ctx, l.queue.abort)
		defer func() {
			stop()
			l.ctx = nil
		}()
	}
	for !l.cancelled() && !l.ended() {
		if err := l.turn(never); err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

// RunOnce runs the loop for a host that owns the thread. It waits until it has
// run something or the timeout has passed; 0 never waits, and a negative
// timeout has no limit. It runs messages for about a millisecond at most, and
// leaves [Looper.Fd] readable if more is to be done. Once the looper has
// ended, RunOnce closes it and returns [ErrQuit].
//
// Like Run, it is for the loop thread, outside any dispatch.
func (l *Looper) RunOnce(timeout time.Duration) error {
	limit := never
	if timeout >= 0 {
		limit = l.clock.Now().Add(timeout)
	}
	return l.drive("RunOnce", func() error {
		for before := l.dispatches; !l.ended(); {
			if err := l.turn(limit); err != nil {
				return err
			}
			if l.dispatches != before || l.clock.Now() >= limit {
				break
			}
		}
		l.handOver()
		return nil
	})
}

// handOver goes as far as a sleep, and leaves that to whoever owns the thread.
func (l *Looper) handOver() {
	l.runHooks()
	l.waiter.handOver(l.plan())
	l.retire()
}

// drive runs body as the loop, and closes the looper only if it has ended,
// failed or panicked.
func (l *Looper) drive(method string, body func() error) (err error) {
	if err := l.enter(method); err != nil {
		return err
	}
	ended := true
	defer func() {
		if l.leave(ended) && err == nil {
			err = ErrQuit
		}
	}()
	l.awaken()
	if err := body(); err != nil {
		return err
	}
	ended = l.ended()
	return nil
}

// turn is the loop's body. It waits until limit at the latest.
// docs/design.md follows it step by step.
func (l *Looper) turn(limit instant) error {
	l.tracing = trace.IsEnabled()
	l.runHooks()
	l.tellReserves(true)
	if err := l.poll(min(l.plan(), limit)); err != nil {
		return err
	}
	if drained := l.runMessages(); drained {
		l.runIdleHandlers()
	}
	return nil
}

func (l *Looper) runHooks() {
	l.hookAdded.Store(false)
	l.reportBarriers()
	if !l.hooks.any() || l.ended() {
		return
	}
	l.awaken()
	for _, fn := range l.hooks.all() {
		if l.cancelled() {
			return
		}
		l.runCallback(activity{kind: KindHook, code: engine.CodeOf(fn)}, fn)
	}
}

// plan returns how long the loop may sleep: atOnce if it has work. Otherwise
// the loop counts as asleep from here on, so that a post that comes between
// this look at the queue and the wait wakes it.
func (l *Looper) plan() instant {
	q := &l.queue
	q.lock()
	defer q.unlock()
	due := q.nextDue()
	if q.idleDue && q.idle() {
		if l.idlers.any() {
			due = atOnce
		} else {
			q.idleDue = false // a round is used up even if it is empty
		}
	}
	if due <= q.clock.Now() || q.quitting.Load() || l.hookAdded.Load() || len(q.barrierLog) > 0 {
		q.markAwake()
		return atOnce
	}
	l.asleep = true
	q.fairness.inUrgent, q.fairness.starving = false, false // nothing is waiting
	q.sleep, q.inbox.wake = due, q.barriers.standing == 0
	return due
}

// poll waits until the given time at the latest, and runs the fd callbacks.
func (l *Looper) poll(until instant) error {
	if l.cancelled() {
		return nil
	}
	if until > l.clock.Now() {
		l.retire()
	} else {
		until = atOnce
	}
	err := l.waiter.wait(until)
	l.awaken()
	return err
}

// retire and awaken tell the watchdogs, and posters, whether the loop sleeps.
func (l *Looper) retire() {
	l.asleep = true
	l.tellReserves(false)
	for _, w := range l.watchdogs.all() {
		w.loopSleeps()
	}
}

func (l *Looper) awaken() {
	if !l.asleep {
		return
	}
	l.asleep = false
	l.queue.lock()
	l.queue.markAwake()
	due := never
	if l.watchdogs.any() {
		l.throttles.loopWakes(&l.queue)
		due = l.queue.nextDue()
	}
	l.queue.unlock()
	l.tellReserves(true)
	l.timeWake(due)
	for _, w := range l.watchdogs.all() {
		w.loopWakes()
	}
}

// nudge makes the loop take another turn before it sleeps on.
func (l *Looper) nudge() {
	l.queue.lock()
	defer l.queue.unlock()
	l.queue.rouse(atOnce)
}

// runMessages runs one slice, and reports whether it ran out of messages.
func (l *Looper) runMessages() (drained bool) {
	q := &l.queue
	now := l.clock.Now()
	end := now.Add(slice)
	for n := 0; n < sliceMessages && now < end && now <= l.horizon && !l.cancelled(); n++ {
		var m message
		if !q.next(now, &m) {
			return true
		}
		l.dispatches++
		if l.throttles.concerns(&q.running) {
			l.follow(&m, &q.running)
		}
		if m.fn != nil {
			now = l.dispatch(&q.running, m.fn)
		} else {
			now = l.dispatch(&q.running, func() { m.handler.deliver(m.msg) })
		}
	}
	l.last = q.running
	q.setActivity(&q.running, activity{})
	return false
}

// runIdleHandlers gives them their round, if one is due. It runs to its end
// even if a message falls due or the looper quits meanwhile.
func (l *Looper) runIdleHandlers() {
	if !l.idlers.any() {
		return // plan uses up the round
	}
	q := &l.queue
	q.lock()
	due := q.idleDue && q.idle() && !q.quitting.Load()
	q.idleDue = q.idleDue && !due
	q.unlock()
	if !due {
		return
	}
	for e, fn := range l.idlers.all() {
		if l.cancelled() {
			return
		}
		l.dispatches++
		l.runCallback(activity{kind: KindIdle, code: engine.CodeOf(fn)}, func() {
			if !l.callIdleHandler(fn) {
				e.remove()
			}
		})
	}
}

func (l *Looper) callIdleHandler(fn func() bool) (keep bool) {
	defer func() {
		if v := recover(); v != nil {
			l.log().Error("mainloop: an idle handler panicked and was removed", "panic", v, "stack", string(newPanicError(v).Stack))
		}
	}()
	return fn()
}

// cancelled reports whether Run's context has ended.
func (l *Looper) cancelled() bool { return l.ctx != nil && l.ctx.Err() != nil }

// ended reports whether the looper has quit and has nothing left to run.
func (l *Looper) ended() bool {
	q := &l.queue
	if !q.quitting.Load() {
		return false
	}
	q.lock()
	defer q.unlock()
	return q.nextDue() == never
}
