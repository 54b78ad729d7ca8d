package atspi

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/internal/bus"
)

const (
	prefix   = "org.a11y.atspi."
	registry = prefix + "Registry"
)

// A world is all the windows at one moment. It never changes.
type world []*snapshot

// A link is a connection to the accessibility bus. It is safe from any goroutine.
type link struct {
	// These never change once ready is closed.
	*bus.Conn
	name  string // the connection's own, on the bus
	ready chan struct{}

	notifications notifications
	worlds        timeline
	desktop       atomic.Pointer[reference] // the application's parent
	id            atomic.Int32              // the registry's number for the application
	registries    signals                   // raised when the registry has come or gone
	flushes       chan chan struct{}        // each is closed once all events so far have been sent
	offers        chan offer
	unanswered    atomic.Int32 // offers, whether or not they have been sent

	visitors chan struct{} // has a token for each request that wants the loop
	visiting sync.Mutex    // held by the one whose turn it is
}

// Past these, a request is refused and a key is not offered.
const maxVisitors, maxOffers = 64, 256

func newLink(ctx context.Context, address string) (_ *link, err error) {
	l := &link{
		ready: make(chan struct{}), worlds: timeline{changes: newSignals()}, registries: newSignals(),
		flushes: make(chan chan struct{}), offers: make(chan offer, maxOffers), visitors: make(chan struct{}, maxVisitors),
	}
	l.desktop.Store(&nothing)
	defer close(l.ready)
	if l.Conn, err = bus.Dial(ctx, address, dbus.WithHandler(l), dbus.WithSignalHandler(l.registries)); err != nil {
		return nil, err
	}
	l.name = l.Names()[0]
	return l, nil
}

// run sends events and keys, in the order in which they happened, until the link ends.
func (l *link) run() {
	if l.WatchOwner(registry) != nil {
		return
	}
	var told world
	tell := func() {
		now := l.worlds.current()
		announcer{l}.worldChanged(told, now)
		told = now
	}
	for owner := l.embed(""); ; {
		select {
		case <-l.worlds.changes:
			tell()
		case sent := <-l.flushes:
			tell()
			close(sent)
		case o := <-l.offers:
			tell()
			l.offer(o)
		case <-l.registries:
			owner = l.embed(owner)
		case <-l.Context().Done():
			return
		}
	}
}

// flush waits until the events of the latest world have been sent, or ctx ends.
func (l *link) flush(ctx context.Context) {
	l.worlds.unpinAll() // the caller may be a screen reader that has yet to answer a key
	sent := make(chan struct{})
	select {
	case l.flushes <- sent:
	case <-ctx.Done():
	}
	select {
	case <-sent:
	case <-ctx.Done():
	}
}

// embed asks the registry to list the application, and returns the registry's name on the bus.
// It does not ask again while that name is still before.
func (l *link) embed(before string) (owner string) {
	if before != "" {
		if l.BusObject().Call("org.freedesktop.DBus.GetNameOwner", 0, registry).Store(&owner) != nil || owner == before {
			return before
		}
	}
	var desktop reference
	if l.Object(registry, rootPath).Call(prefix+"Socket.Embed", 0, reference{l.name, rootPath}).Store(&desktop) == nil {
		l.desktop.Store(&desktop)
	}
	return desktop.Name
}
