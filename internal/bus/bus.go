// Package bus connects to D-Bus. Unlike godbus's own functions it never starts a bus or
// changes the environment, and a bus that hangs or dies cannot block or crash the program.
//
// Everything here is safe from any goroutine.
package bus

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/godbus/dbus/v5"
)

// SessionAddress returns the address of the session bus, or "".
func SessionAddress() string {
	if address, ok := os.LookupEnv("DBUS_SESSION_BUS_ADDRESS"); ok {
		return address
	}
	if dir := os.Getenv("XDG_RUNTIME_DIR"); dir != "" {
		return "unix:path=" + url.PathEscape(filepath.Join(dir, "bus"))
	}
	return ""
}

// sockets returns the Unix sockets that a bus's address lists.
func sockets(address string) (names []string) {
	for entry := range strings.SplitSeq(address, ";") {
		options, ok := strings.CutPrefix(entry, "unix:")
		for option := range strings.SplitSeq(options, ",") {
			key, value, _ := strings.Cut(option, "=")
			switch name, err := url.PathUnescape(value); {
			case !ok || err != nil:
			case key == "path":
				names = append(names, name)
			case key == "abstract":
				names = append(names, "@"+name)
			}
		}
	}
	return names
}

// A Conn is a connection to a bus. Its Context ends when the connection does.
type Conn struct {
	*dbus.Conn
	cancel context.CancelFunc
}

// Close ends the connection, and does not wait for the bus.
func (c *Conn) Close() { c.cancel() }

// Dial connects to a bus, for as long as ctx lasts.
func Dial(ctx context.Context, address string, options ...dbus.ConnOption) (_ *Conn, err error) {
	err = fmt.Errorf("no Unix socket in the address %q", address)
	var socket net.Conn
	for _, name := range sockets(address) {
		var d net.Dialer
		if runtime.GOOS == "linux" {
			// The back ends wake the loop for SDL's bus sockets. This name tells them that the socket is not one of those.
			d.LocalAddr = &net.UnixAddr{Net: "unix", Name: "@uiloop-" + rand.Text()}
		}
		if socket, err = d.DialContext(ctx, "unix", name); err == nil {
			break
		}
	}
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	// Closing the socket frees a write to a bus that has stopped, for which godbus's Close would wait.
	context.AfterFunc(ctx, func() { _ = socket.Close() })
	conn, err := dbus.NewConn(&wholeMessages{Conn: socket}, append(options, dbus.WithContext(ctx))...)
	if err == nil {
		err = conn.Auth([]dbus.Auth{dbus.AuthExternal(fmt.Sprint(os.Geteuid()))})
	}
	if err == nil {
		err = conn.Hello()
	}
	if err != nil {
		cancel()
		return nil, err
	}
	return &Conn{conn, cancel}, nil
}

// wholeMessages passes a message on only once all of it has come. godbus panics, on a
// goroutine of its own, if a connection that it did not dial ends in the middle of one.
type wholeMessages struct {
	net.Conn
	begun atomic.Bool // authentication is over
	rest  []byte      // of the latest message; for the one goroutine that reads
}

func (c *wholeMessages) Read(p []byte) (int, error) {
	if len(c.rest) == 0 {
		if err := c.fill(); err != nil {
			return 0, err
		}
	}
	n := copy(p, c.rest)
	c.rest = c.rest[n:]
	return n, nil
}

func (c *wholeMessages) fill() error {
	const fixed, longest = 16, 1 << 27
	head := make([]byte, fixed)
	n, err := c.Conn.Read(head)
	if err != nil {
		return err
	}
	if c.begun.Load() { // before that it is lines of text
		if _, err := io.ReadFull(c.Conn, head[n:]); err != nil {
			return err
		}
		var order binary.ByteOrder = binary.LittleEndian
		if head[0] == 'B' {
			order = binary.BigEndian
		}
		size := fixed + (uint64(order.Uint32(head[12:]))+7)&^7 + uint64(order.Uint32(head[4:]))
		if size > longest {
			return fmt.Errorf("a message of %d bytes", size)
		}
		head, n = append(head, make([]byte, size-fixed)...), int(size)
		if _, err := io.ReadFull(c.Conn, head[fixed:]); err != nil {
			return err
		}
	}
	c.rest = head[:n]
	return nil
}

func (c *wholeMessages) Write(p []byte) (int, error) {
	if string(p) == "BEGIN\r\n" {
		c.begun.Store(true)
	}
	return c.Conn.Write(p)
}

// WatchOwner asks for a signal whenever a name changes hands.
func (c *Conn) WatchOwner(name string) error {
	return c.AddMatchSignal(dbus.WithMatchSender("org.freedesktop.DBus"), dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, name))
}
