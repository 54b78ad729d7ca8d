package engine

import (
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// On Windows, Go's clock moves in steps of up to 15.6 ms.
var systemSteps = newStepped(sinceEpoch, performanceCounter())

// performanceCounter returns a reader of the system's performance counter.
// Neither call can fail on a Windows that Go runs on.
func performanceCounter() func() Instant {
	kernel32 := windows.NewLazySystemDLL("kernel32.dll")
	perSecond := query(kernel32.NewProc("QueryPerformanceFrequency").Addr())
	counter := kernel32.NewProc("QueryPerformanceCounter").Addr()
	return func() Instant {
		const second = int64(time.Second)
		n := query(counter)
		return Instant(n/perSecond*second + n%perSecond*second/perSecond)
	}
}

// query calls a function that fills in a number. LazyProc.Call would allocate.
func query(proc uintptr) (n int64) {
	_, _, _ = syscall.SyscallN(proc, uintptr(unsafe.Pointer(&n)))
	return n
}
