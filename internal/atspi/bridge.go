package atspi

import (
	"context"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/internal/bus"
	"github.com/uiloop/uiloop/mainloop"
)

// A bridge is the windows of one looper. It follows the desktop's switch, and keeps a
// link to the accessibility bus while that is on.
type bridge struct {
	// These never change.
	looper *mainloop.Looper
	stop   context.CancelFunc

	// For the loop thread.
	windows []*Window
	link    *link // nil while there is none
	keys    keyboard
}

var bridges = struct {
	sync.Mutex
	of map[*mainloop.Looper]*bridge // guarded by the Mutex; each has a window
}{of: map[*mainloop.Looper]*bridge{}}

func join(w *Window) {
	bridges.Lock()
	b := bridges.of[w.looper()]
	if b == nil {
		b = newBridge(w.looper())
		bridges.of[b.looper] = b
	}
	bridges.Unlock()
	w.bridge, b.windows = b, append(b.windows, w)
	if b.link != nil {
		w.setLink(b.link)
		b.publish()
	}
}

func newBridge(l *mainloop.Looper) *bridge {
	ctx, stop := context.WithCancel(context.Background())
	b := &bridge{looper: l, stop: stop}
	switch direct, session := os.Getenv("AT_SPI_BUS_ADDRESS"), bus.SessionAddress(); {
	case os.Getenv("NO_AT_BRIDGE") == "1":
	case direct != "": // as in a sandbox, which hides the switch
		go b.keepLink(ctx, direct)
	case session != "":
		go b.followSwitch(ctx, session)
	}
	return b
}

func (b *bridge) leave(w *Window) {
	i := slices.Index(b.windows, w)
	if i < 0 {
		return
	}
	b.windows = slices.Delete(b.windows, i, i+1)
	w.setLink(nil)
	if b.publish(); len(b.windows) == 0 {
		b.stop()
		bridges.Lock()
		defer bridges.Unlock()
		delete(bridges.of, b.looper)
	}
}

func (b *bridge) setLink(l *link) {
	b.link, b.keys = l, keyboard{}
	for _, w := range b.windows {
		w.setLink(l)
	}
	b.publish()
}

func (b *bridge) publish() {
	if b.link == nil {
		return
	}
	var all world
	for _, w := range b.windows {
		if w.latest != nil {
			all = append(all, w.latest)
		}
	}
	b.link.worlds.publish(all)
}

const (
	launcher     = "org.a11y.Bus"
	launcherPath = "/org/a11y/bus"
	properties   = "org.freedesktop.DBus.Properties"
)

// followSwitch keeps a link while the session says that accessibility is on. In between
// it is asleep, since it asks the bus for no other signals.
func (b *bridge) followSwitch(ctx context.Context, address string) {
	news := newSignals()
	session, err := bus.Dial(ctx, address, dbus.WithSignalHandler(news))
	if err != nil {
		return
	}
	defer session.Close()
	if session.AddMatchSignal(dbus.WithMatchSender(launcher), dbus.WithMatchInterface(properties), dbus.WithMatchObjectPath(launcherPath)) != nil ||
		session.WatchOwner(launcher) != nil {
		return
	}
	linked, unlink := "", func() {}
	for {
		want := busAddress(session)
		if !session.Connected() {
			return // a link lives on by itself
		}
		if want != linked {
			unlink()
			if linked, unlink = want, func() {}; want != "" {
				unlink = b.startLink(ctx, want)
			}
		}
		select {
		case <-news:
		case <-session.Context().Done():
			return
		}
	}
}

// busAddress returns the address of the accessibility bus, or "" if accessibility is off.
// It starts no launcher: whoever switches accessibility on does.
func busAddress(session *bus.Conn) (address string) {
	var status map[string]dbus.Variant
	bus := session.Object(launcher, launcherPath)
	_ = bus.Call(properties+".GetAll", dbus.FlagNoAutoStart, "org.a11y.Status").Store(&status)
	if status["IsEnabled"].Value() == true || status["ScreenReaderEnabled"].Value() == true {
		_ = bus.Call(launcher+".GetAddress", dbus.FlagNoAutoStart).Store(&address)
	}
	return address
}

func (b *bridge) startLink(ctx context.Context, address string) (unlink func()) {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		b.keepLink(ctx, address)
	}()
	return func() {
		cancel()
		<-done
	}
}

// keepLink serves the bus at address until ctx ends or the bus does.
func (b *bridge) keepLink(ctx context.Context, address string) {
	for {
		l, err := newLink(ctx, address)
		if err != nil {
			return
		}
		b.serve(l)
		// A message that godbus cannot read ends a link, and leaves the bus as it was.
		select {
		case <-time.After(time.Second):
		case <-ctx.Done():
			return
		}
	}
}

func (b *bridge) serve(l *link) {
	// The windows come first, so that the program is never listed with none.
	if b.onLoop(l.Context(), func() { b.setLink(l) }) {
		l.run()
	}
	l.Close()
	b.onLoop(context.Background(), func() {
		if b.link == l {
			b.setLink(nil)
		}
	})
}

// onLoop runs fn on the loop thread and waits for it, and for room in a full queue.
func (b *bridge) onLoop(ctx context.Context, fn func()) (ran bool) {
	done := make(chan struct{})
	for {
		var again <-chan time.Time
		if _, err := b.looper.Post(func() { defer close(done); fn() }, mainloop.Urgent()); err != nil {
			again = time.After(unseenPace)
		}
		select {
		case <-again:
		case <-done:
			return true
		case <-ctx.Done():
			return false
		case <-b.looper.Done():
			return false
		}
	}
}
