package mainloop

import (
	"sync"

	"github.com/uiloop/uiloop/internal/engine"
)

// Latest returns a function, set, that any goroutine may call at any rate to report
// progress or a state. fn then runs on the loop thread, as a message of h, with the
// newest value. A value that is replaced before fn can run is skipped. Latest is safe
// from any goroutine.
//
// set never waits for the loop, fails or allocates. At most one message is pending, and
// it does not count against MaxPending. The last value is always delivered. If the work
// of a [Go] or [Background] on h set it, it is delivered before that job's done runs.
//
// Barriers block the message, so a fn that invalidates a view runs twice a frame at
// most. If h is async, one value may pass a frame's barrier, and the next waits for
// the frame. So does a done that has to follow that value.
//
// [Handler.RemoveAll] with nil drops a pending value. Once h is closed or its
// looper has quit, set does nothing. Latest panics if h or fn is nil.
func Latest[T any](h *Handler, fn func(T)) (set func(T)) {
	h.mustExist("Latest")
	if fn == nil {
		panic("mainloop: Latest with a nil function")
	}
	s := &latest[T]{handler: h, fn: fn}
	s.run = s.deliver
	return s.set
}

// A latest is the awaiter of its one message.
type latest[T any] struct {
	handler *Handler
	fn      func(T)
	run     func() // s.deliver, bound once

	mu      sync.Mutex // taken before the queue's locks
	value   T
	pending bool   // the message is queued
	passed  uint64 // the barrier that an async handler's message last ran under
}

func (s *latest[T]) set(v T) {
	s.mu.Lock()
	if !s.pending {
		s.post(v)
		return
	}
	s.value = v
	s.mu.Unlock()
}

// post queues the message before it unlocks mu, or a second setter could return
// and have its job's result queued first. It wakes the loop only after that.
func (s *latest[T]) post(v T) {
	h, q := s.handler, &s.handler.looper.queue
	q.lock()
	r := request{fn: s.run, handler: h, msg: Message{Obj: s}, exempt: true}
	r.paced = s.passed != 0 && s.passed == q.frameBarrier()
	if n, err := q.admit(&r); err == nil {
		if q.place(n, &r); r.paced {
			h.paced = n.key
		}
		s.value, s.pending = v, true
	}
	s.mu.Unlock()
	q.unlock()
}

func (s *latest[T]) deliver() {
	if s.handler.async {
		s.pass()
	}
	s.fn(s.take())
}

// pass notes the barrier that the next value has to wait for.
func (s *latest[T]) pass() {
	q := &s.handler.looper.queue
	s.mu.Lock()
	defer s.mu.Unlock()
	q.mu.Lock()
	defer q.mu.Unlock()
	s.passed = q.frameBarrier()
}

func (s *latest[T]) take() (v T) {
	s.mu.Lock()
	defer s.mu.Unlock()
	v, s.value, s.pending = s.value, v, false
	return v
}

func (s *latest[T]) abandon()   { s.take() }
func (s *latest[T]) code() code { return engine.CodeOf(s.fn) }
