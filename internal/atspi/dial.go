package atspi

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

// sessionAddress returns the address of the session bus, or "". Unlike godbus it never
// starts a bus, or changes the environment.
func sessionAddress() string {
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

// A connection is to a bus. Its Context ends when it does.
type connection struct {
	*dbus.Conn
	close func()
}

// dial connects to a bus, for as long as ctx lasts.
func dial(ctx context.Context, address string, options ...dbus.ConnOption) (_ *connection, err error) {
	err = fmt.Errorf("no Unix socket in the address %q", address)
	var socket net.Conn
	for _, name := range sockets(address) {
		var d net.Dialer
		if runtime.GOOS == "linux" {
			// By this name the input method's watch knows that the socket is not SDL's, and does not wake the loop for it.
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
	return &connection{conn, cancel}, nil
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

// watchOwner asks for a signal whenever a name changes hands.
func (c *connection) watchOwner(name string) error {
	return c.AddMatchSignal(dbus.WithMatchSender("org.freedesktop.DBus"), dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, name))
}

// signals holds a token once there is news. However many signals come, it takes no more memory.
type signals chan struct{}

func newSignals() signals { return make(signals, 1) }

func (s signals) raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}

// DeliverSignal implements [dbus.SignalHandler].
func (s signals) DeliverSignal(_, member string, _ *dbus.Signal) {
	if member == "NameOwnerChanged" || member == "PropertiesChanged" {
		s.raise()
	}
}
