package procs

import (
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

// shortSlice is half of Linux's usual time slice on two cores, and still enough for a key and its frame.
const shortSlice = 700 * time.Microsecond

// A timeSlice asks Linux for short turns for the loop's thread. Such a thread gets no more of a
// core in all, but may take it from a thread with longer turns as soon as it wakes. Kernels
// before 6.12 ignore the request. See Documentation/scheduler/sched-eevdf.rst.
type timeSlice struct {
	short atomic.Bool // what was last asked for; written under mu

	// mu keeps the loop from shortening its slice just as another goroutine ends the reserve.
	mu     sync.Mutex
	thread int // whose slice is short, or 0
	ended  bool
}

// set makes the calling thread's slice short, or as usual again.
func (s *timeSlice) set(short bool) {
	if short == s.short.Load() {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.restore()
	if s.short.Store(short); short && !s.ended && requestSlice(unix.Gettid(), shortSlice) {
		s.thread = unix.Gettid()
	}
}

// end gives the usual slice back for good. It is safe from any goroutine.
func (s *timeSlice) end() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ended = true
	s.restore()
}

func (s *timeSlice) restore() {
	if s.thread != 0 {
		requestSlice(s.thread, 0)
		s.thread = 0
	}
}

// requestSlice sets a thread's slice, where 0 is the usual one, and keeps its niceness.
// It leaves alone a thread to which the program has given another policy.
func requestSlice(thread int, d time.Duration) (ok bool) {
	attr, err := unix.SchedGetAttr(thread, 0)
	if err != nil || attr.Policy != unix.SCHED_NORMAL {
		return false
	}
	attr.Runtime = uint64(d)
	return unix.SchedSetAttr(thread, attr, 0) == nil
}
