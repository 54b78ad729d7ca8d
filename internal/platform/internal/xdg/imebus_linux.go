package xdg

import (
	"errors"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// An IMEBus wakes the loop for what IBus or Fcitx sends over D-Bus.
//
// SDL reads that socket in its pump and does not tell which it is, so IMEBus
// looks among the process's sockets for those that lead to a bus. They may be
// someone else's, or go unread while text input is off. So they are watched
// edge-triggered, in an epoll of their own, where neither case can spin.
type IMEBus struct {
	looper  *mainloop.Looper // nil unless open
	epoll   int
	sockets []int
	broken  bool // one has hung up, and SDL may have connected again
}

// Open starts watching, and calls pump for what comes.
func (b *IMEBus) Open(l *mainloop.Looper, pump func()) (err error) {
	if b.epoll, err = unix.EpollCreate1(unix.EPOLL_CLOEXEC); err != nil {
		return os.NewSyscallError("epoll_create1", err)
	}
	b.looper = l
	b.scan()
	return l.AddFd(b.epoll, poll.Input, func(poll.Events) bool {
		b.acknowledge()
		// One pump reads only so much, and the rest would raise no new edge.
		for before := b.unread(); ; {
			pump()
			after := b.unread()
			if after == 0 || after >= before {
				return true
			}
			before = after
		}
	})
}

// Close undoes Open, if that was called.
func (b *IMEBus) Close() {
	if b.looper != nil {
		b.looper.RemoveFd(b.epoll)
		_ = unix.Close(b.epoll)
		*b = IMEBus{}
	}
}

// Refresh finds the socket of an input method that has been restarted.
func (b *IMEBus) Refresh() {
	if b.broken {
		b.scan()
	}
}

func (b *IMEBus) scan() {
	entries, _ := os.ReadDir("/proc/self/fd") // without /proc, such text waits for the next event
	b.sockets = b.sockets[:0]
	for _, entry := range entries {
		fd, _ := strconv.Atoi(entry.Name())
		peer, _ := unix.Getpeername(fd)
		if addr, ok := peer.(*unix.SockaddrUnix); !ok || !isBus(addr.Name) || isOurs(fd) {
			continue
		}
		err := unix.EpollCtl(b.epoll, unix.EPOLL_CTL_ADD, fd, &unix.EpollEvent{Events: unix.EPOLLIN | unix.EPOLLET})
		if err == nil || errors.Is(err, unix.EEXIST) {
			b.sockets = append(b.sockets, fd)
		}
	}
}

// isOurs reports whether a socket has the name that package atspi gives to its own. A screen
// reader's questions are answered on other goroutines, and must not wake the loop.
func isOurs(fd int) bool {
	self, _ := unix.Getsockname(fd)
	addr, ok := self.(*unix.SockaddrUnix)
	return ok && strings.HasPrefix(addr.Name, "@uiloop-")
}

// isBus reports whether a socket's address is that of the session bus or of IBus's own.
func isBus(addr string) bool {
	addr = strings.TrimPrefix(addr, "@")
	name := path.Base(addr)
	return name == "bus" || strings.HasPrefix(name, "dbus-") || strings.Contains(name, "ibus") ||
		addr != "" && strings.Contains(os.Getenv("DBUS_SESSION_BUS_ADDRESS"), "="+addr)
}

// acknowledge takes the edges. A socket that SDL closes leaves the epoll with no word.
func (b *IMEBus) acknowledge() {
	var edges [8]unix.EpollEvent
	n, _ := unix.EpollWait(b.epoll, edges[:], 0)
	for _, edge := range edges[:max(n, 0)] {
		b.broken = b.broken || edge.Events&unix.EPOLLHUP != 0
	}
}

func (b *IMEBus) unread() (bytes int) {
	for _, fd := range b.sockets {
		n, _ := unix.IoctlGetInt(fd, unix.SIOCINQ)
		bytes += n
	}
	return bytes
}
