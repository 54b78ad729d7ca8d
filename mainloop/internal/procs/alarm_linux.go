//go:build !uiloop_portable

package procs

import (
	"runtime"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/engine"
)

// A cpuAlarm calls a function once the process has computed for a period. It
// sleeps on the process's CPU clock, which stands still while the process is idle.
type cpuAlarm struct {
	armed chan struct{} // holds one request

	mu      sync.Mutex
	stopped bool
	thread  int           // the sleeper's, or 0 once it has ended
	sleep   unix.Timespec // the kernel reads it as a sleep begins
}

func newCPUAlarm(ring func()) *cpuAlarm {
	a := &cpuAlarm{armed: make(chan struct{}, 1), sleep: unix.NsecToTimespec(int64(period))}
	go a.run(ring)
	return a
}

func (a *cpuAlarm) run(ring func()) {
	runtime.LockOSThread() // so that stop knows which thread to interrupt
	defer runtime.UnlockOSThread()
	defer a.setThread(0)
	for a.setThread(unix.Gettid()) {
		<-a.armed
		_, errno := engine.Block(unix.SYS_CLOCK_NANOSLEEP, unix.CLOCK_PROCESS_CPUTIME_ID, 0, uintptr(unsafe.Pointer(&a.sleep)), 0, nil)
		if errno != 0 && errno != unix.EINTR {
			return // a sandbox refuses the call, so only the loops notice a crowd
		}
		ring()
	}
}

func (a *cpuAlarm) setThread(id int) (goOn bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.thread = id
	return !a.stopped
}

// set starts the alarm. If it is running already, it may ring twice.
func (a *cpuAlarm) set() {
	select {
	case a.armed <- struct{}{}:
	default:
	}
}

// stop ends the alarm's goroutine. Only a signal can cut its sleep short, and
// SIGURG is the one that Go's runtime sends its own threads at any time.
func (a *cpuAlarm) stop() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.stopped = true
	a.sleep = unix.Timespec{} // for a sleep that begins just after the signal
	a.set()
	if a.thread != 0 {
		_ = unix.Tgkill(unix.Getpid(), a.thread, unix.SIGURG) // failing that, the sleep ends once the process computes
	}
}
