package engine

import (
	"runtime"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Block makes a system call that may wait for good. Its pointer arguments must
// point into the heap, and the caller must keep them alive. If delay is not nil,
// it gets the time for which other goroutines then kept the caller from running.
//
// A goroutine keeps its scheduler slot (Go's P) for the first milliseconds of an
// ordinary system call. In Go 1.26 a stop-the-world can fail to take that slot, and
// the whole process then stands still until the call returns, or for a minute.
// So the slot is released first.
func Block(trap, a1, a2, a3, a4 uintptr, delay *time.Duration) (uintptr, syscall.Errno) {
	if delay == nil {
		return block(trap, a1, a2, a3, a4, nil)
	}
	var woke clocks
	r, errno := block(trap, a1, a2, a3, a4, &woke)
	*delay = woke.delay()
	return r, errno
}

// clocks holds readings of the monotonic clock and of the process's CPU clock.
type clocks struct{ wall, cpu unix.Timespec }

// block runs without a slot, so it must not grow its stack.
//
//go:nosplit
//go:norace
//go:nocheckptr
func block(trap, a1, a2, a3, a4 uintptr, woke *clocks) (uintptr, syscall.Errno) {
	entersyscallblock()
	r, _, errno := syscall.RawSyscall6(trap, a1, a2, a3, a4, 0, 0)
	if woke != nil {
		_, _, _ = syscall.RawSyscall6(unix.SYS_CLOCK_GETTIME, unix.CLOCK_PROCESS_CPUTIME_ID, uintptr(unsafe.Pointer(&woke.cpu)), 0, 0, 0, 0)
		_, _, _ = syscall.RawSyscall6(unix.SYS_CLOCK_GETTIME, unix.CLOCK_MONOTONIC, uintptr(unsafe.Pointer(&woke.wall)), 0, 0, 0, 0)
	}
	exitsyscall()
	return r, errno
}

// delay returns the time since the clocks were read. It counts only as far as the
// process kept half of its cores busy, which a stopped or displaced process does not.
func (c *clocks) delay() time.Duration {
	wall := since(unix.CLOCK_MONOTONIC, c.wall)
	if wall < time.Millisecond {
		return 0
	}
	cores := min(runtime.GOMAXPROCS(0), runtime.NumCPU())
	return min(wall, 2*since(unix.CLOCK_PROCESS_CPUTIME_ID, c.cpu)/time.Duration(cores))
}

func since(clock int32, then unix.Timespec) time.Duration {
	var now unix.Timespec
	if unix.ClockGettime(clock, &now) != nil {
		return 0
	}
	return time.Duration(now.Nano() - then.Nano())
}

// The runtime promises to keep these two, and their signatures, for linkname.

//go:linkname entersyscallblock runtime.entersyscallblock
func entersyscallblock()

//go:linkname exitsyscall runtime.exitsyscall
func exitsyscall()
