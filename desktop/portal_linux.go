package desktop

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
)

const (
	portalName       = "org.freedesktop.portal.Desktop"
	backEndNames     = "org.freedesktop.impl.portal.desktop" // followed by ".gtk", ".kde" and so on
	requestInterface = "org.freedesktop.portal.Request"
)

func portal() service {
	return service{portalName, "/org/freedesktop/portal/desktop", "xdg-desktop-portal and a back end for it, such as xdg-desktop-portal-gtk"}
}

// Once a request's context has ended, the portal has closeGrace to answer each
// call, and a back end that is still building the dialog has closeLimit to finish.
const (
	closeGrace = 300 * time.Millisecond
	closeLimit = 10 * time.Second
)

// A vardict holds a request's options, or its results.
type vardict = map[string]dbus.Variant

// errEnded is the portal's answer for a request that neither succeeded nor was cancelled with a button.
var errEnded = errors.New("the portal could not carry out the request")

// request calls one of the portal's methods that may involve the user, and waits
// for its response. Each of them takes a parent window, a string and options.
func request(ctx context.Context, method, parent, subject string, options vardict) (vardict, error) {
	s, err := connect(ctx, portal())
	if err != nil {
		return nil, err
	}
	defer s.end()
	// Subscribe first: the response can overtake a subscription that follows the call.
	err = s.subscribe(ctx, s.signalsOf(requestInterface, "Response"),
		ownerChanges(dbus.WithMatchArg(0, portalName)), ownerChanges(dbus.WithMatchArg0Namespace(backEndNames)))
	if err != nil {
		return nil, err
	}

	// The call outlasts ctx a little, since its reply is needed to close the dialog.
	calling, release := outlast(ctx)
	defer release()
	options["handle_token"] = dbus.MakeVariant("uiloop" + rand.Text()) // letters and digits only
	var handle dbus.ObjectPath
	if err := s.call(calling, method, []any{parent, subject, options}, &handle); err != nil {
		return nil, err
	}
	results, err := s.awaitResponse(ctx, handle)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		s.closeRequest(handle)
	}
	return results, err
}

// outlast returns a context that ends closeGrace after ctx does.
func outlast(ctx context.Context) (_ context.Context, release func()) {
	later, cancel := context.WithCancel(context.Background())
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(closeGrace, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}

func (s *session) awaitResponse(ctx context.Context, handle dbus.ObjectPath) (results vardict, _ error) {
	const succeeded, cancelled = 0, 1
	var lostBackEnd string
	for {
		signal, err := s.next(ctx)
		if err != nil {
			return nil, err
		}
		if change, ok := asOwnerChange(signal); ok && change.from != "" {
			if change.name == portalName {
				return nil, errors.New("xdg-desktop-portal ended before it answered")
			}
			lostBackEnd = change.name // the portal will respond, if the request was that one's
		}
		if signal.Path != handle || signal.Name != requestInterface+".Response" {
			continue
		}
		var code uint32
		switch err := dbus.Store(signal.Body, &code, &results); {
		case err != nil:
			return nil, fmt.Errorf("the portal's response is malformed: %w", err)
		case code == succeeded:
			return results, nil
		case code == cancelled:
			return nil, ErrCancelled
		case lostBackEnd != "":
			return nil, fmt.Errorf("the portal's back end, %s, ended before it answered", lostBackEnd)
		}
		return nil, errEnded
	}
}

// closeRequest takes a request's dialog off the screen. The portal refuses that while its back
// end is still building the dialog, which would then stay, so it asks until the request has gone.
func (s *session) closeRequest(handle dbus.ObjectPath) {
	call := func(method string, results ...any) error {
		return s.within(context.Background(), closeGrace, portalName, func() error {
			return s.conn.Object(portalName, handle).Call(method, dbus.FlagNoAutoStart).Store(results...)
		})
	}
	exists := func() bool {
		var description string
		return call("org.freedesktop.DBus.Introspectable.Introspect", &description) == nil && strings.Contains(description, requestInterface)
	}
	for limit := time.Now().Add(closeLimit); call(requestInterface+".Close") != nil && exists() && time.Now().Before(limit); {
		time.Sleep(20 * time.Millisecond)
	}
}
