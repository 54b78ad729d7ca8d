package desktop

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/internal/bus"
)

// patience is how long the bus or a service may take to answer a call, as is usual
// on D-Bus. A portal that has to be started can need 10 s. Tests shorten it.
var patience = 25 * time.Second

const nameOwnerChanged = "org.freedesktop.DBus.NameOwnerChanged"

var errBusLost = errors.New("the connection to the session bus was lost")

// A service is a name on the session bus.
type service struct {
	name    string
	path    dbus.ObjectPath
	install string // what provides it
}

// A session is a connection to the session bus. Each use has its own, so
// closing it ends all of that use's goroutines, subscriptions and requests.
type session struct {
	conn    *bus.Conn
	service service
	end     context.CancelFunc // closes conn, and does not wait
	signals chan *dbus.Signal  // nil until subscribe
}

// connect returns a session for talking to a service. It outlives ctx, and must be ended.
func connect(ctx context.Context, to service) (_ *session, err error) {
	life, end := context.WithCancel(context.Background())
	s := &session{service: to, end: end}
	err = s.within(ctx, patience, "the session bus", func() (err error) {
		s.conn, err = bus.Dial(life, bus.SessionAddress(), dbus.WithSignalHandler(dbus.NewSequentialSignalHandler()))
		if err != nil {
			return unsupported("there is no session bus (%v); install dbus, and %s", err, to.install)
		}
		return nil
	})
	if err != nil {
		end()
		return nil, err
	}
	return s, nil
}

// within runs an exchange with a peer. If that takes longer than limit, or ctx ends, it
// ends the session: nothing else frees a write to a bus that has stopped reading.
func (s *session) within(ctx context.Context, limit time.Duration, peer string, exchange func() error) error {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	stop := context.AfterFunc(limited, s.end)
	switch err := exchange(); {
	case stop():
		return err
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return fmt.Errorf("%s has not answered in %v", peer, limit)
}

// call calls a method of the service, and stores the reply's values in results.
func (s *session) call(ctx context.Context, method string, args []any, results ...any) error {
	return s.within(ctx, patience, s.service.name, func() error {
		err := s.conn.Object(s.service.name, s.service.path).Call(method, 0, args...).Store(results...)
		switch {
		case err == nil:
			return nil
		case isAbsent(err):
			return unsupported("this desktop has no %s (%v); install %s", method, err, s.service.install)
		}
		return fmt.Errorf("%s: %w", method, err)
	})
}

// isAbsent reports whether a call failed because nothing offers the method.
func isAbsent(err error) bool {
	reply, _ := errors.AsType[dbus.Error](err)
	switch name := strings.TrimPrefix(reply.Name, "org.freedesktop.DBus.Error."); name {
	case "ServiceUnknown", "NameHasNoOwner", "UnknownObject", "UnknownInterface", "UnknownMethod":
		return true
	default:
		return strings.HasPrefix(name, "Spawn.") // it is installed, but cannot be started
	}
}

// subscribe has next return the signals that match any of the rules. It may be called once.
func (s *session) subscribe(ctx context.Context, rules ...[]dbus.MatchOption) error {
	s.signals = make(chan *dbus.Signal)
	s.conn.Signal(s.signals)
	return s.within(ctx, patience, "the session bus", func() error {
		for _, rule := range rules {
			if err := s.conn.AddMatchSignal(rule...); err != nil {
				return fmt.Errorf("subscribing on the session bus: %w", err)
			}
		}
		return nil
	})
}

// signalsOf is the rule for one of the service's signals.
func (s *session) signalsOf(iface, member string) []dbus.MatchOption {
	return []dbus.MatchOption{dbus.WithMatchSender(s.service.name), dbus.WithMatchInterface(iface), dbus.WithMatchMember(member)}
}

// ownerChanges is the rule for the coming and going of the services whose names match.
func ownerChanges(names dbus.MatchOption) []dbus.MatchOption {
	return []dbus.MatchOption{dbus.WithMatchSender("org.freedesktop.DBus"), dbus.WithMatchMember("NameOwnerChanged"), names}
}

// An ownerChange says that a name has changed hands. An empty owner is none.
type ownerChange struct{ name, from, to string }

func asOwnerChange(signal *dbus.Signal) (c ownerChange, ok bool) {
	ok = signal.Name == nameOwnerChanged && dbus.Store(signal.Body, &c.name, &c.from, &c.to) == nil
	return c, ok
}

// next waits for a signal. They come in order, and none is dropped.
func (s *session) next(ctx context.Context) (*dbus.Signal, error) {
	select {
	case signal, ok := <-s.signals:
		if ok {
			return signal, nil
		}
	case <-s.conn.Context().Done():
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	return nil, errBusLost
}
