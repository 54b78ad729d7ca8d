package mainloop

import (
	"errors"
	"fmt"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// An fdWatch is what Dump shows of a registration.
type fdWatch struct {
	events poll.Events
	code   code
}

// AddFd calls fn on the loop thread for as long as fd is ready, until fn
// returns false or panics, or the descriptor is removed. Barriers and backlogs
// do not delay it. Adding a descriptor again replaces its registration. The
// caller still owns fd, and should remove it before closing it.
//
// A closed descriptor, a regular file or a nil function gives [ErrInvalid].
// Systems other than Linux give [errors.ErrUnsupported]. AddFd is safe from
// any goroutine.
func (l *Looper) AddFd(fd int, events poll.Events, fn func(ready poll.Events) (keep bool)) error {
	if fn == nil {
		return invalid("AddFd with a nil function")
	}
	w := &fdWatch{events, engine.CodeOf(fn)}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.queue.quitting.Load() {
		return ErrQuit
	}
	switch err := l.poller.AddFd(fd, events, func(ready poll.Events) bool { return l.runFd(fd, w, fn, ready) }); {
	case errors.Is(err, poll.ErrInvalid):
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	case errors.Is(err, poll.ErrClosed):
		return ErrQuit
	case err != nil:
		return fmt.Errorf("mainloop: %w", err)
	}
	l.fds[fd] = w
	return nil
}

// RemoveFd ends the registration of fd and reports whether it had one. It is
// safe from any goroutine, but only on the loop thread is it certain that the
// callback is not starting or running.
func (l *Looper) RemoveFd(fd int) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	delete(l.fds, fd)
	return l.poller.RemoveFd(fd)
}

func (l *Looper) runFd(fd int, w *fdWatch, fn func(poll.Events) bool, ready poll.Events) (keep bool) {
	l.awaken()
	if l.cancelled() || l.ended() {
		return true
	}
	l.dispatches++
	l.runCallback(activity{kind: KindFd, code: w.code, number: fd}, func() { keep = fn(ready) })
	if !keep {
		l.mu.Lock()
		defer l.mu.Unlock()
		if l.fds[fd] == w {
			delete(l.fds, fd)
		}
	}
	return keep
}

// Fd returns a descriptor for a host loop to watch, or -1 if the looper is
// closed, is on a virtual clock, or the system has none. It is readable
// whenever [Looper.RunOnce] has work, and stays the same kernel object for the
// looper's life. Do not read or close it. Fd is safe from any goroutine.
func (l *Looper) Fd() int {
	if l.clock.Virtual() {
		return -1
	}
	fd, err := l.poller.Fd()
	if err != nil && !errors.Is(err, poll.ErrClosed) && !errors.Is(err, errors.ErrUnsupported) {
		l.log().Error("mainloop: no descriptor for a host loop", "error", err)
	}
	return fd
}
