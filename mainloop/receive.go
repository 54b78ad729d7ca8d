package mainloop

import (
	"sync/atomic"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// Receive drains its channel for receiveSlice, and then goes to the back of the
// queue. On a clock that stands still, it counts values instead.
const (
	receiveSlice  = 250 * time.Microsecond
	receiveValues = 64
)

// Receive runs fn on the loop thread with each value of c, in order, and once
// with ok false when c is closed. It is safe from any goroutine, and fails as
// [Background] does.
//
// The values come in async messages of h, so they pass barriers, and take turns
// with other work. Receive never reads more than one value ahead of fn, so a
// slow loop slows the sender. With nothing to receive, the loop sleeps.
//
// Cancelling the Task, closing h, [Handler.RemoveAll] with nil and quitting the
// looper all end it, with no last call of fn. The one value that it may have
// read is lost, and the rest stay in c: a sender should also select on a
// context, such as h's.
func Receive[T any](h *Handler, c <-chan T, fn func(v T, ok bool)) (Task, error) {
	if h == nil {
		return Task{}, invalid("Receive" + nilHandler)
	}
	if c == nil || fn == nil {
		return Task{}, invalid("Receive with a nil channel or function")
	}
	r := &receiver[T]{looper: h.looper, c: c, fn: fn, stop: make(chan struct{})}
	task, err := h.looper.queue.park(&request{fn: r.drain, handler: h, msg: Message{Obj: r}, lasting: true})
	if err != nil {
		return Task{}, err
	}
	r.task = task
	r.resume(len(c) > 0)
	return task, nil
}

// A receiver is the awaiter of one Receive. Its node is queued while there is
// something to receive, and is otherwise parked while a goroutine waits for a
// value. A hand-over takes tens of microseconds, so the loop reads the values
// that follow for itself.
type receiver[T any] struct {
	looper  *Looper
	c       <-chan T
	fn      func(T, bool)
	task    Task
	stop    chan struct{} // closed when the node is dropped
	stopped atomic.Bool   // the same, and quicker to ask

	// What the goroutine has read: written before it queues the node.
	ahead bool
	value T
	ok    bool
}

func (r *receiver[T]) abandon() {
	r.stopped.Store(true)
	close(r.stop)
}

func (r *receiver[T]) code() code { return engine.CodeOf(r.fn) }

// live reports whether another value may be read. A safe quit releases a node
// that is due, rather than drop it.
func (r *receiver[T]) live() bool { return !r.stopped.Load() && !r.looper.queue.quitting.Load() }

// resume has drain run again: at once if there may be more, or else when there is.
func (r *receiver[T]) resume(more bool) {
	switch {
	case !r.live():
	case more:
		r.task.unpark(&request{set: optAsync})
	default:
		go r.wait()
	}
}

func (r *receiver[T]) wait() {
	if !r.live() { // select would choose at random
		return
	}
	select {
	case r.value, r.ok = <-r.c:
		r.ahead = true
		r.task.unpark(&request{set: optAsync})
	case <-r.stop:
	}
}

func (r *receiver[T]) drain() {
	more := true
	defer func() { r.resume(more) }() // after a panic too
	l := r.looper
	end := l.clock.Now().Add(receiveSlice)
	for n := 1; ; n++ {
		v, ok, got := r.next()
		// At the end, releasing the node first makes a later Cancel false.
		if !got || !ok && !r.task.Cancel() && !l.queue.quitting.Load() {
			more = false
			return
		}
		r.fn(v, ok)
		if l.clock.Now() >= end || n == receiveValues && l.clock.Virtual() || l.cancelled() {
			return
		}
		l.dispatches++
	}
}

// next returns a value if there is one, with no wait.
func (r *receiver[T]) next() (v T, ok, got bool) {
	if r.ahead {
		r.ahead = false
		v, r.value = r.value, v
		return v, r.ok, true
	}
	if r.live() {
		select {
		case v, ok = <-r.c:
			got = true
		default:
		}
	}
	return v, ok, got
}
