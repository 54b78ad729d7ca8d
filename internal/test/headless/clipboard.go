package headless

import (
	"cmp"
	"errors"
	"os/exec"
	"regexp"
	"strings"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// SetClipboard puts text on the clipboard, as another program would, and returns that program.
func (d *Display) SetClipboard(text string) *Process { return d.Offer("", text) }

// FillClipboard is SetClipboard for a test that has no use for the owner. On Wayland, the compositor then serves
// the text itself. SDL gives an owner 14 ms, and on a busy machine wl-copy, which starts a process for each paste, needs longer.
func (d *Display) FillClipboard(text string) {
	if owner := d.SetClipboard(text); owner != nil && d.kind.Wayland() {
		owner.Kill()
		d.check(Until("the compositor to take the clipboard over", func() bool { return d.Clipboard() == text }))
	}
}

// Offer is SetClipboard with one format. The empty one is the usual for text.
func (d *Display) Offer(format, data string) *Process {
	offer := d.tool(format, "-quiet", "wl-copy", "--foreground")
	offer.Stdin = strings.NewReader(data)
	offer.Env = append(offer.Env, "WAYLAND_DEBUG=client")
	owner, err := d.serve(offer)
	if !d.check(err) {
		return nil
	}
	if d.kind.Wayland() { // reading takes the focus, without which mutter refuses the copy
		d.check(Until("wl-copy to copy", func() bool { return copied.MatchString(owner.Output()) }))
	}
	d.check(Until("the clipboard to change", func() bool { return d.read(format) == data }))
	return owner
}

// copied matches libwayland's trace of a copy that the compositor has taken.
var copied = regexp.MustCompile(`(?s)\.set_selection\(.*\.selection\(`)

// Clipboard returns the text that another program would paste.
func (d *Display) Clipboard() string { return d.read("") }

func (d *Display) read(format string) string {
	data, err := d.tool(format, "-out", "wl-paste", "--no-newline").Output()
	if _, empty := errors.AsType[*exec.ExitError](err); !empty {
		d.check(err)
	}
	return string(data)
}

// tool returns xclip with a flag, or one of wl-clipboard's commands with its own.
func (d *Display) tool(format, xclipFlag, name, flag string) *exec.Cmd {
	if d.kind.Wayland() {
		return d.Command(name, flag, "--type", cmp.Or(format, "text/plain;charset=utf-8"))
	}
	return d.Command("xclip", xclipFlag, "-selection", "clipboard", "-target", cmp.Or(format, "UTF8_STRING"))
}

// An Answer is what the owner of X11's clipboard has given.
type Answer struct{ Target, Type, Data string }

// listener makes a window, and returns a function that waits for its next selection event.
func (d *Display) listener() (xproto.Window, func() xgb.Event) {
	w, err := xproto.NewWindowId(d.conn)
	d.check(err)
	xproto.CreateWindow(d.conn, 0, w, d.root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil)
	return w, func() (e xgb.Event) {
		d.check(Until("a selection event", func() bool {
			e, _ = d.conn.PollForEvent() // an error is some earlier request's
			_, mapping := e.(xproto.MappingNotifyEvent)
			return e != nil && !mapping
		}))
		return e
	}
}

// Ask asks the owner of X11's clipboard for a target.
func (d *Display) Ask(target string) Answer {
	w, next := d.listener()
	into := d.atom("ANSWER")
	xproto.ConvertSelection(d.conn, w, d.atom("CLIPBOARD"), d.atom(target), into, 0)
	notice, _ := next().(xproto.SelectionNotifyEvent)
	value, err := xproto.GetProperty(d.conn, false, w, into, xproto.GetPropertyTypeAny, 0, 1<<22).Reply()
	if !d.check(err) || notice.Property == 0 {
		return Answer{}
	}
	return Answer{d.nameOf(notice.Target), d.nameOf(value.Type), string(value.Value)}
}

func (d *Display) nameOf(atom xproto.Atom) string {
	reply, err := xproto.GetAtomName(d.conn, atom).Reply()
	if !d.check(err) {
		return ""
	}
	return reply.Name
}

// ManageClipboard plays X11's clipboard manager while quit ends a program, and returns the text that it is handed.
func (d *Display) ManageClipboard(quit func()) string {
	w, next := d.listener()
	d.check(xproto.SetSelectionOwnerChecked(d.conn, w, d.atom("CLIPBOARD_MANAGER"), 0).Check())
	quit()
	r, ok := next().(xproto.SelectionRequestEvent)
	if !ok || r.Target != d.atom("SAVE_TARGETS") {
		return ""
	}
	text := d.Ask("UTF8_STRING").Data
	done := xproto.SelectionNotifyEvent{Time: r.Time, Requestor: r.Requestor, Selection: r.Selection, Target: r.Target, Property: r.Property}
	xproto.SendEvent(d.conn, false, r.Requestor, 0, string(done.Bytes()))
	return text
}
