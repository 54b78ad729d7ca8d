package busime

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/internal/platform/ime"
)

const (
	ibusCanPreedit, ibusCanFocus = 1 << 0, 1 << 3 // capabilities
	ibusRelease                  = 1 << 30        // in a key's state
	ibusBackground               = 3              // the type of an attribute
	ibusFactory                  = "/org/freedesktop/IBus"

	voidSymbol = 0xffffff // the keysym that means nothing
	keycodeGap = 8        // IBus numbers keys as the kernel does, and X11 adds this
)

type ibus struct {
	inputContext
	report func(ime.Event)

	preedit ime.Preedit // the latest, shown or not; for the goroutine that delivers signals
	active  atomic.Bool // the engine may be composing: it has used a key or sent a preedit
	muted   atomic.Bool // signals are about a composition that Blur has ended
}

// IBus is the [ime.Dialer] for IBus. It uses the daemon's own bus or, as it must in a sandbox, the portal on the session bus.
func IBus(ctx context.Context, report func(ime.Event)) (ime.Conn, error) {
	b := &ibus{report: report}
	b.iface, b.onSignal = "org.freedesktop.IBus.InputContext", b.signal
	factory := "org.freedesktop.IBus"
	err := b.connect(ctx, ibusAddress(), "org.freedesktop.IBus")
	if err != nil {
		factory, err = "org.freedesktop.IBus.Portal", b.connectSession(ctx, "org.freedesktop.portal.IBus")
	}
	if err != nil {
		return nil, err
	}
	if err = b.create(ibusFactory, factory+".CreateInputContext", programName()); err == nil {
		err = b.call("SetCapabilities", uint32(ibusCanPreedit|ibusCanFocus)).Err
	}
	if err != nil {
		b.conn.Close()
		return nil, err
	}
	return b, nil
}

// ibusAddress returns the address of the daemon's bus, or "".
func ibusAddress() string {
	address := os.Getenv("IBUS_ADDRESS")
	if address != "" && !filepath.IsAbs(address) {
		return address
	}
	// SDL takes IBUS_ADDRESS for the name of the file, so a user may have set it to that.
	for _, name := range append([]string{address, os.Getenv("IBUS_ADDRESS_FILE")}, ibusFiles()...) {
		text, _ := os.ReadFile(name) // most do not exist
		for line := range strings.Lines(string(text)) {
			if address, ok := strings.CutPrefix(line, "IBUS_ADDRESS="); ok {
				return strings.TrimSpace(address)
			}
		}
	}
	return ""
}

// ibusFiles returns where the daemon leaves its address. The name depends on the machine and the display.
func ibusFiles() (names []string) {
	config, err := os.UserConfigDir()
	if err != nil {
		return nil
	}
	machine, err := os.ReadFile("/var/lib/dbus/machine-id")
	if err != nil {
		machine, _ = os.ReadFile("/etc/machine-id")
	}
	prefix := filepath.Join(config, "ibus", "bus", cmp.Or(strings.TrimSpace(string(machine)), "machine-id"))
	if wayland := os.Getenv("WAYLAND_DISPLAY"); wayland != "" { // we are on XWayland
		names = append(names, prefix+"-unix-"+wayland)
	}
	host, number, _ := strings.Cut(os.Getenv("DISPLAY"), ":")
	number, _, _ = strings.Cut(number, ".")
	return append(names, prefix+"-"+cmp.Or(host, "unix")+"-"+cmp.Or(number, "0"))
}

// Focus waits until the engine has dealt with the last Blur. The engine is another
// process, which the daemon does not wait for, so it may commit the old composition
// only now. A key is the one call whose reply comes from the engine, behind such a commit.
func (b *ibus) Focus(caret ime.Caret) error {
	err := b.call("FocusIn").Err
	if err == nil && b.muted.Load() {
		_, err = b.Key(ime.Key{Keysym: voidSymbol, Release: true})
		b.muted.Store(false)
	}
	if err != nil {
		return err
	}
	return b.Move(caret)
}

func (b *ibus) Move(caret ime.Caret) error {
	r := caret.Rect.Add(caret.Origin)
	return b.call("SetCursorLocation", int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy())).Err
}

func (b *ibus) Key(k ime.Key) (used bool, err error) {
	state := k.State & modifiers
	if k.Release {
		state |= ibusRelease
	}
	if err = b.call("ProcessKeyEvent", k.Keysym, max(k.Keycode, keycodeGap)-keycodeGap, state).Store(&used); used {
		b.active.Store(true)
	}
	return used, err
}

func (b *ibus) Blur() error {
	err := b.call("Reset").Err
	if err == nil {
		err = b.call("FocusOut").Err
	}
	b.muted.Store(b.active.Swap(false))
	return err
}

func (b *ibus) signal(member string, args []any) {
	var (
		text    ibusText
		cursor  uint32
		visible bool
		key     ime.Key
	)
	switch {
	case b.muted.Load():
		b.preedit = ime.Preedit{}
	case member == "CommitText" && store(args, &text):
		b.report(ime.Commit(text.Text))
	case member == "UpdatePreeditText" && store(args, &text, &cursor, &visible):
		b.preedit = text.preedit(int(cursor))
		b.show(visible)
	case member == "ShowPreeditText", member == "HidePreeditText":
		b.show(member == "ShowPreeditText")
	case member == "ForwardKeyEvent" && store(args, &key.Keysym, &key.Keycode, &key.State):
		b.report(ime.Key{Keysym: key.Keysym, State: key.State & modifiers, Release: key.State&ibusRelease != 0})
	}
}

func (b *ibus) show(visible bool) {
	if visible && b.preedit.Text != "" {
		b.active.Store(true)
		b.report(b.preedit)
	} else {
		b.report(ime.Preedit{})
	}
}

// Each of IBus's objects starts with the name of its type and some attachments.
type (
	ibusText struct {
		Type        string
		Attachments map[string]dbus.Variant
		Text        string
		Attributes  ibusAttributes
	}
	ibusAttributes struct {
		Type        string
		Attachments map[string]dbus.Variant
		List        []ibusAttribute
	}
	ibusAttribute struct {
		Type                    string
		Attachments             map[string]dbus.Variant
		Kind, Value, Start, End uint32
	}
)

// preedit takes the text that has a background for the part being converted.
func (t ibusText) preedit(cursor int) ime.Preedit {
	for _, a := range t.Attributes.List {
		if a.Kind == ibusBackground && a.Start < a.End {
			return ime.Preedit{Text: t.Text, Start: int(a.Start), Length: int(a.End - a.Start)}
		}
	}
	return ime.Preedit{Text: t.Text, Start: cursor}
}
