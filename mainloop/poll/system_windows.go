//go:build !uiloop_portable

package poll

import (
	"errors"
	"os"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	kernel32               = windows.NewLazySystemDLL("kernel32.dll")
	createWaitableTimerEx  = kernel32.NewProc("CreateWaitableTimerExW")
	setWaitableTimer       = kernel32.NewProc("SetWaitableTimer")
	cancelWaitableTimer    = kernel32.NewProc("CancelWaitableTimer")
	waitForMultipleObjects = kernel32.NewProc("WaitForMultipleObjects")

	// Loaded on demand, so that a program with no window does without user32.
	msgWaitForMultipleObjectsEx = windows.NewLazySystemDLL("user32.dll").NewProc("MsgWaitForMultipleObjectsEx")
)

const (
	createWaitableTimerHighResolution = 0x2
	qsAllInput                        = 0x1cff
	mwmoInputAvailable                = 0x4 // also a message that has been peeked at and left
)

// The results of a wait, which are indexes into system.handles and one past them.
const (
	byEvent = iota
	byTimer
	byMessage
)

// nap outlasts a 60 Hz frame; see wait.
const nap = 20 * time.Millisecond

// system waits on an event and a waitable timer, both of which reset as they
// end a wait. See the epoll version for what each method does.
type system struct {
	handles  [byMessage]windows.Handle
	messages bool // for the polling goroutine only
}

func newSystem() (*system, error) {
	event, err := windows.CreateEvent(nil, 0, 0, nil)
	if err != nil {
		return nil, os.NewSyscallError("CreateEvent", err)
	}
	timer, _, err := createWaitableTimerEx.Call(0, 0, createWaitableTimerHighResolution, windows.TIMER_ALL_ACCESS)
	if timer == 0 { // Windows 10 before 1803 has only the coarse kind
		timer, _, err = createWaitableTimerEx.Call(0, 0, 0, windows.TIMER_ALL_ACCESS)
	}
	if timer == 0 {
		return nil, errors.Join(os.NewSyscallError("CreateWaitableTimerEx", err), windows.CloseHandle(event))
	}
	return &system{handles: [...]windows.Handle{byEvent: event, byTimer: windows.Handle(timer)}}, nil
}

// wait naps before it sleeps for good. In Go 1.26 a stop-the-world that begins
// just as a goroutine enters a system call waits for the call to return. That
// is likely only just after the loop has handed a result to another goroutine.
// Linux's poller avoids it by releasing its scheduler slot (Go's P), which SyscallN cannot do.
func (s *system) wait(block bool) (wakeup, error) {
	var timeout uint32
	if block {
		timeout = uint32(nap.Milliseconds())
	}
	result, err := s.waitFor(timeout)
	if block && result == uint32(windows.WAIT_TIMEOUT) {
		result, err = s.waitFor(windows.INFINITE)
	}
	if result == windows.WAIT_FAILED {
		return wakeup{}, os.NewSyscallError("WaitForMultipleObjects", err)
	}
	return wakeup{woken: result == byEvent || result == byMessage, timer: result == byTimer}, nil
}

// waitFor uses SyscallN, since LazyProc.Call would allocate.
func (s *system) waitFor(milliseconds uint32) (uint32, syscall.Errno) {
	var result uintptr
	var errno syscall.Errno
	if s.messages && milliseconds != 0 {
		result, _, errno = syscall.SyscallN(msgWaitForMultipleObjectsEx.Addr(),
			uintptr(len(s.handles)), uintptr(unsafe.Pointer(&s.handles)), uintptr(milliseconds), qsAllInput, mwmoInputAvailable)
	} else {
		result, _, errno = syscall.SyscallN(waitForMultipleObjects.Addr(),
			uintptr(len(s.handles)), uintptr(unsafe.Pointer(&s.handles)), 0, uintptr(milliseconds))
	}
	return uint32(result), errno
}

func (s *system) wakeOnMessages(on bool) error {
	s.messages = on
	return nil
}

func (s *system) wake() {
	_ = windows.SetEvent(s.handles[byEvent]) // fails only on a bad handle
}

// setTimer ignores errors, which only bad arguments cause.
func (s *system) setTimer(d time.Duration) {
	timer := uintptr(s.handles[byTimer])
	if d == 0 {
		_, _, _ = syscall.SyscallN(cancelWaitableTimer.Addr(), timer)
		return
	}
	due := -int64((d-1)/100 + 1) // negative means from now, in units of 100 ns
	_, _, _ = syscall.SyscallN(setWaitableTimer.Addr(), timer, uintptr(unsafe.Pointer(&due)), 0, 0, 0, 0)
}

func (s *system) close() (err error) {
	for _, h := range s.handles {
		err = errors.Join(err, os.NewSyscallError("CloseHandle", windows.CloseHandle(h)))
	}
	return err
}
