package wayland

// #include "wayland.h"
import "C"

import (
	"errors"
	"os"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// A reader wakes the loop for the events that another thread reads from the
// socket, as SDL 3's cursor thread does. After such a read the socket is no longer readable.
type reader struct {
	thread *C.uw_reader // nil unless started
	wake   int
}

func (r *reader) start(d *display, pump func()) (err error) {
	if r.wake, err = unix.Eventfd(0, unix.EFD_CLOEXEC|unix.EFD_NONBLOCK); err != nil {
		return os.NewSyscallError("eventfd", err)
	}
	if r.thread = C.uw_reader_start(d.wl.p, C.int(r.wake)); r.thread == nil {
		_ = unix.Close(r.wake)
		return errors.New("cannot start a thread to read from the compositor")
	}
	return d.Looper.AddFd(r.wake, poll.Input, func(poll.Events) bool {
		var count [8]byte
		_, _ = unix.Read(r.wake, count[:]) // it is ready
		pump()
		return true
	})
}

func (r *reader) stop(d *display) {
	if r.thread != nil {
		C.uw_reader_stop(r.thread)
		d.Looper.RemoveFd(r.wake)
		_ = unix.Close(r.wake)
		r.thread = nil
	}
}

// nudging runs an SDL call that waits in libdecor, and makes the compositor send events
// meanwhile. If another thread has already read the event that libdecor wants, libdecor
// handles it and still blocks on the socket.
func (r *reader) nudging(d *display, call func()) {
	if r.thread == nil {
		call()
		return
	}
	done := make(chan struct{})
	var nudger sync.WaitGroup
	nudger.Go(func() { xdg.Until(done, 10*time.Millisecond, func() { C.uw_nudge(d.wl.p) }) })
	defer nudger.Wait()
	defer close(done)
	call()
}
