// Package busime talks to Fcitx and IBus over D-Bus.
package busime

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/internal/bus"
)

// An inputContext is the part of a connection that Fcitx and IBus have in common.
type inputContext struct {
	// These never change once the dialer has returned.
	conn     *bus.Conn
	server   string // its name on the bus
	iface    string // the context's interface
	object   dbus.BusObject
	onSignal func(member string, args []any)

	path    atomic.Pointer[dbus.ObjectPath] // nil until the context exists; storing it publishes the fields above
	watched atomic.Pointer[string]          // the server's well-known name on the session bus, or nil; storing it publishes conn
}

// connect joins the bus at address, on which the server has the given name.
func (c *inputContext) connect(ctx context.Context, address, name string) (err error) {
	c.server = name
	c.conn, err = bus.Dial(ctx, address, dbus.WithSignalHandler(c))
	return err
}

// connectSession finds a server on the session bus by the first of names that has an owner, and
// does not start one. The connection ends when the server loses that name, by exiting or being replaced.
func (c *inputContext) connectSession(ctx context.Context, names ...string) (err error) {
	if err := c.connect(ctx, bus.SessionAddress(), ""); err != nil {
		return err
	}
	for _, name := range names {
		c.watched.Store(&name)
		if err = c.conn.WatchOwner(name); err != nil {
			break
		}
		// Calls go to its unique name, so that none reaches a successor.
		if err = c.conn.BusObject().Call("org.freedesktop.DBus.GetNameOwner", 0, name).Store(&c.server); err == nil {
			return nil
		}
	}
	c.conn.Close()
	return err
}

// create asks the server for a context, and subscribes to its signals.
func (c *inputContext) create(factory dbus.ObjectPath, method string, arg any) error {
	reply := c.conn.Object(c.server, factory).Call(method, dbus.FlagNoAutoStart, arg)
	if reply.Err != nil {
		return reply.Err
	}
	var path dbus.ObjectPath
	if !store(reply.Body, &path) {
		return fmt.Errorf("%s has returned %v", method, reply.Body)
	}
	c.object = c.conn.Object(c.server, path)
	c.path.Store(&path)
	return c.conn.AddMatchSignal(dbus.WithMatchInterface(c.iface), dbus.WithMatchObjectPath(path))
}

func (c *inputContext) call(method string, args ...any) *dbus.Call {
	return c.object.Call(c.iface+"."+method, dbus.FlagNoAutoStart, args...)
}

// Done implements [ime.Conn].
func (c *inputContext) Done() <-chan struct{} { return c.conn.Context().Done() }

// DeliverSignal implements [dbus.SignalHandler]. godbus calls it on the goroutine
// that reads the socket, so a signal is handled before any reply that follows it.
func (c *inputContext) DeliverSignal(iface, member string, s *dbus.Signal) {
	if path := c.path.Load(); path != nil && s.Path == *path && iface == c.iface {
		c.onSignal(member, s.Body)
	}
	var name, oldOwner string
	if watched := c.watched.Load(); watched != nil && member == "NameOwnerChanged" && store(s.Body, &name, &oldOwner) && name == *watched && oldOwner != "" {
		c.conn.Close()
	}
}

// store copies the first values of a message, and reports whether they have the right types.
func store(values []any, to ...any) bool {
	return len(values) >= len(to) && dbus.Store(values[:len(to)], to...) == nil
}

func programName() string {
	if len(os.Args) == 0 {
		return "uiloop"
	}
	return strings.ToValidUTF8(filepath.Base(os.Args[0]), "?")
}
