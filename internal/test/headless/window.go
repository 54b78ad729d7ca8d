package headless

import (
	"fmt"
	"image"
	"strings"

	"github.com/jezek/xgb/xproto"
)

// A Window is a top-level X11 window. Wayland shows no program another's
// windows: on weston, use [Display.Find].
type Window struct {
	d  *Display
	id xproto.Window
}

// Window waits for a visible window whose title starts with title.
func (d *Display) Window(title string) (Window, error) {
	w := Window{d: d}
	err := Until(fmt.Sprintf("a window titled %q", title), func() bool {
		w.id = d.search(d.root, title)
		return w.id != 0
	})
	return w, err
}

// search ignores errors, since windows come and go while it looks.
func (d *Display) search(id xproto.Window, title string) xproto.Window {
	if attrs, err := xproto.GetWindowAttributes(d.conn, id).Reply(); err != nil || attrs.MapState != xproto.MapStateViewable {
		return 0
	}
	if name := (Window{d, id}).Title(); name != "" && strings.HasPrefix(name, title) {
		return id
	}
	tree, err := xproto.QueryTree(d.conn, id).Reply()
	if err != nil {
		return 0
	}
	for _, child := range tree.Children {
		if found := d.search(child, title); found != 0 {
			return found
		}
	}
	return 0
}

func (d *Display) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(d.conn, false, uint16(len(name)), name).Reply()
	if !d.check(err) {
		return 0
	}
	return reply.Atom
}

func (d *Display) property(id xproto.Window, name string) []byte {
	reply, err := xproto.GetProperty(d.conn, false, id, d.atom(name), xproto.GetPropertyTypeAny, 0, 1<<20).Reply()
	if err != nil {
		return nil
	}
	return reply.Value
}

func (d *Display) send(to xproto.Window, mask uint32, about xproto.Window, kind string, args ...uint32) {
	var data [5]uint32
	copy(data[:], args)
	e := xproto.ClientMessageEvent{Format: 32, Window: about, Type: d.atom(kind), Data: xproto.ClientMessageDataUnionData32New(data[:])}
	d.check(xproto.SendEventChecked(d.conn, false, to, mask, string(e.Bytes())).Check())
}

func (d *Display) tellManager(about xproto.Window, kind string, args ...uint32) {
	d.send(d.root, xproto.EventMaskSubstructureRedirect|xproto.EventMaskSubstructureNotify, about, kind, args...)
}

// Property returns the bytes of one of the window's properties, or nil.
func (w Window) Property(name string) []byte { return w.d.property(w.id, name) }

// Title returns the window's title.
func (w Window) Title() string {
	if name := w.Property("_NET_WM_NAME"); len(name) > 0 {
		return string(name)
	}
	return string(w.Property("WM_NAME"))
}

// Bounds returns where the window's content is on the screen.
func (w Window) Bounds() image.Rectangle {
	size, err := xproto.GetGeometry(w.d.conn, xproto.Drawable(w.id)).Reply()
	if !w.d.check(err) {
		return image.Rectangle{}
	}
	at, err := xproto.TranslateCoordinates(w.d.conn, w.id, w.d.root, 0, 0).Reply()
	if !w.d.check(err) {
		return image.Rectangle{}
	}
	return image.Rect(0, 0, int(size.Width), int(size.Height)).Add(image.Pt(int(at.DstX), int(at.DstY)))
}

// At returns the screen position of a pixel of the window.
func (w Window) At(x, y int) image.Point { return w.Bounds().Min.Add(image.Pt(x, y)) }

// Screenshot returns what the screen shows in the window's place.
func (w Window) Screenshot() *image.RGBA { return w.d.Screenshot(w.Bounds()) }

// Focus restores the window if it is minimised, and waits until it has the keyboard.
func (w Window) Focus() {
	d := w.d
	if d.kind == Xvfb {
		d.check(xproto.SetInputFocusChecked(d.conn, xproto.InputFocusParent, w.id, xproto.TimeCurrentTime).Check())
		return
	}
	const fromPager = 2
	d.tellManager(w.id, "_NET_ACTIVE_WINDOW", fromPager)
	d.check(Until("the focus", func() bool {
		reply, err := xproto.GetInputFocus(d.conn).Reply()
		if !d.check(err) || reply.Focus == w.id {
			return true
		}
		tree, err := xproto.QueryTree(d.conn, reply.Focus).Reply() // GTK passes the focus on to a child
		return err == nil && tree.Parent == w.id
	}))
}

// Move asks for a new place.
func (w Window) Move(to image.Point) {
	w.d.check(xproto.ConfigureWindowChecked(w.d.conn, w.id, xproto.ConfigWindowX|xproto.ConfigWindowY, []uint32{uint32(to.X), uint32(to.Y)}).Check())
}

// Resize asks for a new size, as a drag on the window's corner would.
func (w Window) Resize(width, height int) {
	w.d.check(xproto.ConfigureWindowChecked(w.d.conn, w.id,
		xproto.ConfigWindowWidth|xproto.ConfigWindowHeight, []uint32{uint32(width), uint32(height)}).Check())
}

// Minimize asks the window manager to minimise the window.
func (w Window) Minimize() {
	const iconic = 3
	w.d.tellManager(w.id, "WM_CHANGE_STATE", iconic)
}

// RequestClose does what the close button does.
func (w Window) RequestClose() {
	w.d.send(w.id, xproto.EventMaskNoEvent, w.id, "WM_PROTOCOLS", uint32(w.d.atom("WM_DELETE_WINDOW")))
}

// Destroy destroys the window without asking its program.
func (w Window) Destroy() { w.d.check(xproto.DestroyWindowChecked(w.d.conn, w.id).Check()) }
