package testkit

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// A Pipe is closed when its test ends. An end that is closed already is -1.
type Pipe struct {
	R, W int
	t    testing.TB
}

// NewPipe returns an empty pipe that never blocks.
func NewPipe(t testing.TB) *Pipe {
	var fds [2]int
	require.NoError(t, unix.Pipe2(fds[:], unix.O_CLOEXEC|unix.O_NONBLOCK))
	p := &Pipe{R: fds[0], W: fds[1], t: t}
	t.Cleanup(func() {
		p.CloseR()
		p.CloseW()
	})
	return p
}

// Put writes one byte.
func (p *Pipe) Put() {
	_, err := unix.Write(p.W, []byte{1})
	assert.NoError(p.t, err)
}

// Take reads one byte.
func (p *Pipe) Take() {
	_, err := unix.Read(p.R, make([]byte, 1))
	assert.NoError(p.t, err)
}

// CloseR closes the reading end.
func (p *Pipe) CloseR() { p.close(&p.R) }

// CloseW closes the writing end.
func (p *Pipe) CloseW() { p.close(&p.W) }

func (p *Pipe) close(fd *int) {
	if *fd >= 0 {
		assert.NoError(p.t, unix.Close(*fd))
		*fd = -1
	}
}

// Readable reports whether fd is readable, or becomes so within the timeout.
func Readable(t testing.TB, fd int, timeout time.Duration) bool {
	for {
		n, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, int(timeout.Milliseconds()))
		if !errors.Is(err, unix.EINTR) {
			require.NoError(t, err)
			return n > 0
		}
	}
}

// Count returns how many entries /proc/self/dir has: "fd" or "task".
func Count(t testing.TB, dir string) int {
	entries, err := os.ReadDir("/proc/self/" + dir)
	require.NoError(t, err)
	return len(entries)
}
