package desktop

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

// Notifications go straight to the server. The portal does not say whether there
// is one, and some of its back ends pass a body on as markup, while others escape it.
const notifications = "org.freedesktop.Notifications"

var (
	notifying = make(chan struct{}, 1) // a lock, for which a call can stop waiting
	// GNOME Shell withdraws a program's notifications when their sender leaves the bus, so its session is kept.
	gnomeSession *session // guarded by notifying
)

func notify(ctx context.Context, title, body string) error {
	select {
	case notifying <- struct{}{}:
		defer func() { <-notifying }()
	case <-ctx.Done():
		return ctx.Err()
	}
	calling, release := outlast(ctx) // a call that is cut short ends its session, so only one that hangs should be
	defer release()
	if gnomeSession != nil && gnomeSession.conn.Connected() {
		return gnomeSession.notify(calling, title, body)
	}
	s, err := connect(ctx, service{notifications, "/org/freedesktop/Notifications", "a notification server, such as dunst"})
	if err != nil {
		return err
	}
	if err = s.notify(calling, title, body); err == nil && s.isGNOME(calling) {
		gnomeSession = s
	} else {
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
