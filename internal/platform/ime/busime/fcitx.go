package busime

import (
	"context"
	"unicode/utf8"

	"github.com/uiloop/uiloop/internal/platform/ime"
)

const (
	fcitxCanPreedit   = 1<<1 | 1<<4 // the capabilities Preedit and FormattedPreedit
	fcitxHighlighted  = 1 << 4      // in a segment's format
	fcitxFactory      = "/org/freedesktop/portal/inputmethod"
	fcitxCreateMethod = "org.fcitx.Fcitx.InputMethod1.CreateInputContext"
)

type fcitx struct {
	inputContext
	report func(ime.Event)
}

// Fcitx is the [ime.Dialer] for Fcitx 5, on the session bus.
func Fcitx(ctx context.Context, report func(ime.Event)) (ime.Conn, error) {
	f := &fcitx{report: report}
	f.iface, f.onSignal = "org.fcitx.Fcitx.InputContext1", f.signal
	// A Fcitx that replaces a hung one gets only the first name at once. A sandbox shows only the second.
	err := f.connectSession(ctx, "org.fcitx.Fcitx5", "org.freedesktop.portal.Fcitx")
	if err != nil {
		return nil, err
	}
	err = f.create(fcitxFactory, fcitxCreateMethod, []struct{ Name, Value string }{{"program", programName()}, {"display", "x11:"}})
	if err == nil {
		err = f.call("SetCapability", uint64(fcitxCanPreedit)).Err
	}
	if err != nil {
		f.conn.Close()
		return nil, err
	}
	return f, nil
}

func (f *fcitx) Focus(caret ime.Caret) error {
	if err := f.Move(caret); err != nil {
		return err
	}
	return f.call("FocusIn").Err
}

func (f *fcitx) Move(caret ime.Caret) error {
	r := caret.Rect.Add(caret.Origin)
	return f.call("SetCursorRect", int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy())).Err
}

func (f *fcitx) Key(k ime.Key) (used bool, err error) {
	err = f.call("ProcessKeyEvent", k.Keysym, k.Keycode, k.State&modifiers, k.Release, k.Time).Store(&used)
	return used, err
}

// modifiers are the bits of a key's state that mean the same to X11, Fcitx and IBus.
const modifiers = 0xff

// Blur needs only one call: Fcitx resets its engine, and sends any commit, before it replies.
func (f *fcitx) Blur() error { return f.call("FocusOut").Err }

func (f *fcitx) signal(member string, args []any) {
	var (
		text     string
		segments []fcitxSegment
		cursor   int32
		key      ime.Key
	)
	switch {
	case member == "CommitString" && store(args, &text):
		f.report(ime.Commit(text))
	case member == "UpdateFormattedPreedit" && store(args, &segments, &cursor):
		f.report(fcitxPreedit(segments, int(cursor)))
	case member == "ForwardKey" && store(args, &key.Keysym, &key.State, &key.Release):
		f.report(key)
	}
}

type fcitxSegment struct {
	Text   string
	Format int32
}

// fcitxPreedit joins the segments. The cursor counts bytes, and is negative if there is none.
func fcitxPreedit(segments []fcitxSegment, cursor int) (p ime.Preedit) {
	for _, s := range segments {
		if s.Format&fcitxHighlighted != 0 && p.Length == 0 {
			p.Start, p.Length = utf8.RuneCountInString(p.Text), utf8.RuneCountInString(s.Text)
		}
		p.Text += s.Text
	}
	if cursor < 0 || cursor > len(p.Text) {
		cursor = len(p.Text)
	}
	if p.Length == 0 {
		p.Start = utf8.RuneCountInString(p.Text[:cursor])
	}
	return p
}
