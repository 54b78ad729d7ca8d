//go:build linux && !uiloop_portable

package poll

import (
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/engine"
)

// A wakeTimer measures how long other goroutines keep a sleep from ending.
type wakeTimer struct {
	on atomic.Bool

	// For the polling goroutine only.
	delay    time.Duration
	measured bool
}

// sleep waits for events, with no timeout and without its scheduler slot (Go's P).
// A wait in Go's netpoller would release the slot too, but takes half as long
// again to wake: another thread has to pass the news to a locked one.
func (s *system) sleep() (int, syscall.Errno) {
	const forever = ^uintptr(0)
	var delay *time.Duration
	if s.wakes.measured = s.wakes.on.Load(); s.wakes.measured {
		delay = &s.wakes.delay
	}
	n, errno := engine.Block(unix.SYS_EPOLL_PWAIT, uintptr(s.epoll), uintptr(unsafe.Pointer(&s.events)), batch, forever, delay)
	return int(n), errno
}

func (x private) TimeWakes() { x.p.sys.wakes.on.Store(true) }

func (x private) WakeDelay() (time.Duration, bool) {
	t := &x.p.sys.wakes
	measured := t.measured
	t.measured = false
	return t.delay, measured
}
