package logview

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// chunkSize is how much is taken in at a time: well under a millisecond's work.
const chunkSize = 32 << 10

// Piped reports whether f is a pipe, a socket or a redirected file, and not a
// terminal or the null device.
func Piped(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice == 0
}

// follow hands what f yields to take, on l's thread, until f ends or stop is
// called. The last call has an error, which is io.EOF if all went well.
func follow(l *mainloop.Looper, f *os.File, take func([]byte, error)) (stop func(), err error) {
	conn, err := f.SyscallConn()
	if err != nil {
		return nil, err
	}
	var fd int
	if err := conn.Control(func(raw uintptr) { fd = int(raw) }); err != nil {
		return nil, err
	}
	buf, watching := make([]byte, chunkSize), true
	// One read of a ready fd does not block, so the fd can stay in blocking
	// mode, which it may share with other programs.
	err = l.AddFd(fd, poll.Input, func(poll.Events) (keep bool) {
		n, err := f.Read(buf)
		watching = err == nil
		take(buf[:n], err)
		return watching
	})
	if err == nil {
		return func() {
			if watching {
				watching = false
				l.RemoveFd(fd)
			}
		}, nil
	}
	if errors.Is(err, mainloop.ErrQuit) {
		return nil, err
	}
	// A regular file cannot be watched, and its disk may be slow.
	ctx, cancel := context.WithCancel(context.Background())
	go pump(ctx, l, f, buf, take)
	return cancel, nil
}

// pump reads no faster than the loop takes it in. Without Async, that would be
// one chunk a frame for as long as the user keeps the page changing.
func pump(ctx context.Context, l *mainloop.Looper, r io.Reader, buf []byte, take func([]byte, error)) {
	for {
		n, err := r.Read(buf)
		if l.Call(ctx, func() { take(buf[:n], err) }, mainloop.Async()) != nil || err != nil {
			return
		}
	}
}
