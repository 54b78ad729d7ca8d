package desktop

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/godbus/dbus/v5"
)

// Notifications go straight to the server. The portal does not say whether there
// is one, and some of its back ends pass a body on as markup, while others escape it.
const notifications = "org.freedesktop.Notifications"

// gnomeSession is the session that has notified GNOME Shell, while no call is using it. That server
// withdraws a program's notifications when their sender leaves the bus, so the session is kept.
var gnomeSession atomic.Pointer[session]

func notify(ctx context.Context, title, body string) (err error) {
	s := gnomeSession.Swap(nil)
	if s == nil || !s.conn.Connected() {
		s, err = connect(ctx, service{notifications, "/org/freedesktop/Notifications", "a notification server, such as dunst"})
		if err != nil {
			return err
		}
	}
	if err = s.notify(ctx, title, body); err != nil || !s.isGNOME(ctx) || !gnomeSession.CompareAndSwap(nil, s) {
		s.end()
	}
	return err
}

func (s *session) notify(ctx context.Context, title, body string) error {
	var capabilities []string
	if err := s.call(ctx, notifications+".GetCapabilities", nil, &capabilities); err != nil {
		return err
	}
	if slices.Contains(capabilities, "body-markup") { // a title is never markup
		body = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(body)
	}
	const replacesNone, noIcon, usualTimeout = uint32(0), "", int32(-1)
	var id uint32
	return s.call(ctx, notifications+".Notify",
		[]any{programName(), replacesNone, noIcon, title, body, []string{}, map[string]dbus.Variant{}, usualTimeout}, &id)
}

func (s *session) isGNOME(ctx context.Context) bool {
	var name, vendor, version, specification string
	return s.call(ctx, notifications+".GetServerInformation", nil, &name, &vendor, &version, &specification) == nil && name == "gnome-shell"
}

func programName() string {
	path, _ := os.Executable() // with none, the name is "."
	return cleanText(filepath.Base(path))
}
