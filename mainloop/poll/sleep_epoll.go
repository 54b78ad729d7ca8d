//go:build linux && !uiloop_portable

package poll

import (
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// nap is the longest wait in an ordinary system call. It outlasts a 60 Hz frame.
const nap = 20 * time.Millisecond

// sleep waits for events, with no timeout.
//
// A goroutine keeps its processor for the first milliseconds of an ordinary
// system call. In Go 1.26 a stop-the-world can fail to take that processor, and
// the whole process then stands still until the call returns, or for a minute.
// Giving it back first is safe, but doubles the time to wake. So a poller whose
// last sleep was short tries a nap before it does that.
func (s *system) sleep() (int, error) {
	start := time.Now()
	if s.brisk {
		if n, err := unix.EpollWait(s.epoll, s.events[:], int(nap.Milliseconds())); n != 0 {
			return n, err
		}
	}
	n, errno := s.sleepDeeply()
	s.brisk = time.Since(start) < nap
	if errno != 0 {
		return 0, errno
	}
	return n, nil
}

// sleepDeeply waits with no processor, so it must not grow its stack.
//
//go:nosplit
//go:norace
//go:nocheckptr
func (s *system) sleepDeeply() (int, syscall.Errno) {
	const forever = ^uintptr(0)
	entersyscallblock()
	n, _, errno := syscall.RawSyscall6(unix.SYS_EPOLL_PWAIT, uintptr(s.epoll), uintptr(unsafe.Pointer(&s.events)), batch, forever, 0, 0)
	exitsyscall()
	return int(n), errno
}

// The runtime promises to keep these two, and their signatures, for linkname.

//go:linkname entersyscallblock runtime.entersyscallblock
func entersyscallblock()

//go:linkname exitsyscall runtime.exitsyscall
func exitsyscall()
