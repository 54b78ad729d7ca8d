//go:build linux && !uiloop_portable

package poll

import (
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// sleep waits for events, with no timeout and without its scheduler slot (Go's P),
// so it must not grow its stack.
//
// A goroutine keeps its slot for the first milliseconds of an ordinary
// system call. In Go 1.26 a stop-the-world can fail to take that slot, and
// the whole process then stands still until the call returns, or for a minute.
// So the slot is released first. A wait in Go's netpoller would be as safe, but takes
// half as long again to wake: another thread has to pass the news to a locked one.
//
//go:nosplit
//go:norace
//go:nocheckptr
func (s *system) sleep() (int, syscall.Errno) {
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
