//go:build linux && !uiloop_portable

package poll

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// The keys of our own descriptors, which no watch's seq reaches.
const (
	wakeKey uint64 = math.MaxUint64 - iota
	timerKey
)

// batch bounds one round. The kernel serves the descriptors left over first
// in the next.
const batch = 64

// system is the kernel's side of a Poller. Its methods are called under
// Poller.mu, except for wait and wake. Only the polling goroutine calls reset.
type system struct {
	epoll, event, timer int

	// host is an epoll set that holds only epoll, and so outlives a reset.
	// It is -1 until asked for, because nesting slows every wake-up.
	host int

	wakes wakeTimer

	// For the polling goroutine only.
	events [batch]unix.EpollEvent
	ready  [batch]readiness
}

func newSystem() (_ *system, err error) {
	s := &system{epoll: -1, event: -1, timer: -1, host: -1}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.close())
		}
	}()
	if s.event, err = unix.Eventfd(0, unix.EFD_CLOEXEC|unix.EFD_NONBLOCK); err != nil {
		return nil, os.NewSyscallError("eventfd", err)
	}
	if s.timer, err = unix.TimerfdCreate(unix.CLOCK_MONOTONIC, unix.TFD_CLOEXEC|unix.TFD_NONBLOCK); err != nil {
		return nil, os.NewSyscallError("timerfd_create", err)
	}
	return s, s.reset()
}

// reset starts a set with no watches in it.
func (s *system) reset() (err error) {
	// Close first, so that this works in a process that is out of descriptors.
	if s.epoll >= 0 {
		if s.host >= 0 {
			_ = control(s.host, unix.EPOLL_CTL_DEL, s.epoll, 0, 0) // a forked child may keep it open
		}
		_ = unix.Close(s.epoll)
	}
	if s.epoll, err = unix.EpollCreate1(unix.EPOLL_CLOEXEC); err != nil {
		return os.NewSyscallError("epoll_create1", err)
	}
	// Edge-triggered, each write or expiry is reported once, and neither
	// descriptor is ever read: one system call fewer on the way out of a sleep.
	err = errors.Join(
		control(s.epoll, unix.EPOLL_CTL_ADD, s.event, unix.EPOLLIN|unix.EPOLLET, wakeKey),
		control(s.epoll, unix.EPOLL_CTL_ADD, s.timer, unix.EPOLLIN|unix.EPOLLET, timerKey))
	if err == nil && s.host >= 0 {
		err = control(s.host, unix.EPOLL_CTL_ADD, s.epoll, unix.EPOLLIN, 0)
	}
	return err
}

func control(epoll, op, fd int, events uint32, key uint64) error {
	e := unix.EpollEvent{Events: events, Fd: int32(key), Pad: int32(key >> 32)}
	return os.NewSyscallError("epoll_ctl", unix.EpollCtl(epoll, op, fd, &e))
}

// watch adds w, and reports whether it took the place of an entry for the same file.
func (s *system) watch(w *watch) (replaced bool, err error) {
	if w.fd < 0 || w.fd > math.MaxInt32 || w.fd == s.epoll || w.fd == s.event || w.fd == s.timer || w.fd == s.host {
		return false, fmt.Errorf("%w: it is not an open descriptor of the caller's: %w", ErrInvalid, unix.EBADF)
	}
	var events uint32
	if w.events&Input != 0 {
		events |= unix.EPOLLIN
	}
	if w.events&Output != 0 {
		events |= unix.EPOLLOUT
	}
	if w.events != Output { // to a mere writer, a peer that has stopped writing is no hang-up
		events |= unix.EPOLLRDHUP
	}
	err = control(s.epoll, unix.EPOLL_CTL_ADD, w.fd, events, w.seq)
	switch {
	case errors.Is(err, unix.EEXIST):
		return true, control(s.epoll, unix.EPOLL_CTL_MOD, w.fd, events, w.seq)
	case errors.Is(err, unix.EBADF):
		err = fmt.Errorf("%w: it is closed: %w", ErrInvalid, err)
	case errors.Is(err, unix.EPERM):
		err = fmt.Errorf("%w: a regular file, directory or the like is always ready, so read it directly: %w", ErrInvalid, err)
	}
	return false, err
}

// unwatch reports whether the kernel found the entry.
func (s *system) unwatch(fd int) bool {
	return control(s.epoll, unix.EPOLL_CTL_DEL, fd, 0, 0) == nil
}

// wait returns an empty wakeup if a signal interrupts it. The timeout lies in
// the timerfd, which has no slack and needs no adjusting after a signal.
func (s *system) wait(block bool) (_ wakeup, err error) {
	var n int
	if block {
		var errno unix.Errno
		if n, errno = s.sleep(); errno != 0 {
			err = errno
		}
	} else {
		n, err = unix.EpollWait(s.epoll, s.events[:], 0)
	}
	if errors.Is(err, unix.EINTR) {
		return wakeup{}, nil
	} else if err != nil {
		return wakeup{}, os.NewSyscallError("epoll_wait", err)
	}
	w := wakeup{ready: s.ready[:0]}
	for _, e := range s.events[:n] {
		switch key := uint64(uint32(e.Fd)) | uint64(uint32(e.Pad))<<32; key {
		case wakeKey:
			w.woken = true
		case timerKey:
			w.timer = true
		default:
			w.ready = append(w.ready, readiness{key, fromEpoll(e.Events)})
		}
	}
	return w, nil
}

func fromEpoll(bits uint32) (e Events) {
	if bits&unix.EPOLLIN != 0 {
		e |= Input
	}
	if bits&unix.EPOLLOUT != 0 {
		e |= Output
	}
	if bits&unix.EPOLLERR != 0 {
		e |= Error
	}
	if bits&(unix.EPOLLHUP|unix.EPOLLRDHUP) != 0 {
		e |= Hangup
	}
	return e
}

var one = binary.NativeEndian.AppendUint64(nil, 1)

func (s *system) wake() {
	_, _ = unix.Write(s.event, one) // fails only after 2^64 wake-ups
}

// setTimer makes the timer fire after d, or stops it if d is zero.
func (s *system) setTimer(d time.Duration) {
	// Where seconds have 32 bits, a longer time would wrap around.
	spec := unix.ItimerSpec{Value: unix.NsecToTimespec(int64(min(d, math.MaxInt32*time.Second)))}
	_ = unix.TimerfdSettime(s.timer, 0, &spec, nil) // fails only on bad arguments
}

func (s *system) hostFd() (int, error) {
	if s.host < 0 {
		host, err := unix.EpollCreate1(unix.EPOLL_CLOEXEC)
		if err != nil {
			return -1, os.NewSyscallError("epoll_create1", err)
		}
		if err := control(host, unix.EPOLL_CTL_ADD, s.epoll, unix.EPOLLIN, 0); err != nil {
			return -1, errors.Join(err, unix.Close(host))
		}
		s.host = host
	}
	return s.host, nil
}

func (s *system) close() (err error) {
	for _, fd := range [...]int{s.host, s.epoll, s.timer, s.event} {
		if fd >= 0 {
			err = errors.Join(err, os.NewSyscallError("close", unix.Close(fd)))
		}
	}
	return err
}
