package wayland

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

const (
	piece = 64 << 10
	// readerPatience is how long another program may leave a piece of our text unread.
	readerPatience = time.Minute
)

// send writes text to fd, and closes it. It is for any goroutine. Only the reader can report a failure.
func send(fd int, format, text string) {
	_ = unix.SetNonblock(fd, true) // or there could be no deadline
	w := os.NewFile(uintptr(fd), "clipboard")
	defer func() { _ = w.Close() }()
	for part := range slices.Chunk(xdg.Encode(format, text), piece) {
		_ = w.SetWriteDeadline(time.Now().Add(readerPatience)) // a plain file has none, and needs none
		if _, err := w.Write(part); err != nil {
			return
		}
	}
}

// receive reads r to its end, and closes it.
func receive(r *os.File, patience time.Duration) ([]byte, error) {
	defer func() { _ = r.Close() }()
	var data bytes.Buffer
	for part := make([]byte, piece); data.Len() <= platform.MaxText; {
		_ = r.SetReadDeadline(time.Now().Add(patience)) // it is an open pipe
		n, err := r.Read(part)
		switch data.Write(part[:n]); {
		case errors.Is(err, io.EOF):
			return data.Bytes(), nil
		case errors.Is(err, os.ErrDeadlineExceeded):
			return nil, xdg.ErrSilent
		case err != nil:
			return nil, err
		}
	}
	return nil, xdg.ErrTooLong
}
