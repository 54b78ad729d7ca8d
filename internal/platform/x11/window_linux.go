package x11

// #include "x11.h"
import "C"

import (
	"image"
	"time"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// sampleEvery is how often the server is asked for a vsync while frames run.
const sampleEvery = 250 * time.Millisecond

// A window believes what it has asked for, until the desktop says otherwise.
type window struct {
	*platform.GenericWindow
	display *display
	xid     C.Window
	id      uint32 // SDL's
	fixed   bool

	size, least image.Point
	unpinned    image.Point // a fixed window's own size while it may fill the screen; or zero
	resized     uint32      // the number of the last request for a size

	state      C.ux_state // as last read
	preset     C.ux_state // for when it is next shown
	stale      bool       // state is to be read again
	hidden     bool       // by us
	showing    bool       // taken to be visible, and not yet heard of
	mapping    bool       // shown after being hidden, and not yet mapped
	minimizing bool       // asked for, and not undone by us
	destroyed  bool       // by another program

	canvas *C.ux_canvas
	lent   *image.RGBA  // the canvas's pixels, if they have been lent
	rects  []C.SDL_Rect // kept so that presenting allocates nothing
	clock  clock
}

func (d *display) NewWindow(title string, size image.Point, fixed bool) (platform.Window, error) {
	text := C.CString(title)
	defer C.free(unsafe.Pointer(text))
	made := C.ux_create_window(text, C.int(size.X), C.int(size.Y), C.Uint32(platform.WindowFlags(fixed)))
	if made == nil {
		return nil, lastError()
	}
	w := &window{
		GenericWindow: platform.NewGenericWindow((*sdl.Window)(unsafe.Pointer(made))),
		display:       d, xid: C.ux_xid(made), id: uint32(C.SDL_GetWindowID(made)),
		fixed: fixed, size: size, hidden: true,
	}
	d.windows[w.xid] = w
	if err := d.find(w.SDL()); err != nil {
		w.Close()
		return nil, err
	}
	w.SetTitle(title)
	return w, nil
}

func (w *window) State() platform.State {
	return platform.State{
		Size: w.size, Pixels: w.size,
		Visible: !w.hidden && (w.showing || bool(w.state.viewable && !w.state.iconic)),

		Maximized: bool(w.state.maximized), Fullscreen: bool(w.state.fullscreen),
	}
}

// noted takes in what the server has said of the window, and reports whether its size has changed.
func (w *window) noted(n *C.ux_note) (resized bool) {
	switch n.kind {
	case C.UX_CONFIGURED:
		size := image.Pt(int(n.data[0]), int(n.data[1]))
		if resized = size != w.size && int32(uint32(n.data[2])-w.resized) >= 0; resized {
			w.size = size
		}
		return resized
	case C.UX_MAPPED:
		if w.hidden { // the window manager has only now got round to an earlier Show
			C.ux_hide(w.xid)
		} else if w.mapping { // it clears the preset if it has only now got round to an earlier Hide
			C.ux_restate(w.xid, w.preset)
		}
		w.mapping = false
	}
	w.stale = true
	return false
}

// reread asks the server for the window's state, once for any number of notes.
func (w *window) reread() {
	was := w.state
	w.state, w.stale = C.ux_state_of(w.xid), false
	if was.fullscreen && !w.state.fullscreen && w.state.viewable && !C.bool(w.hidden || w.mapping) { // the user's doing
		w.pin()
	}
	w.showing = w.showing && !bool(w.state.viewable || w.state.iconic)
}

func (w *window) Show() {
	restore := w.minimizing || bool(w.state.minimized)
	if w.hidden {
		C.ux_preset(w.xid, w.preset)
		w.mapping = true
	}
	if C.ux_show(w.xid); !w.hidden && restore {
		w.Raise() // mapping does nothing if the window manager has yet to unmap it
	}
	if w.hidden || restore {
		w.showing = true
	} else { // on another workspace it stays out of sight, and nobody will say so
		w.state.viewable, w.state.iconic, w.stale = true, false, true
	}
	w.hidden, w.minimizing = false, false
}

func (w *window) Hide() {
	if !w.hidden && !w.showing {
		w.preset.maximized, w.preset.fullscreen = w.state.maximized, w.state.fullscreen
	}
	w.hidden, w.showing = true, false
	C.ux_hide(w.xid)
}

func (w *window) Raise() { C.ux_raise(w.xid) }

func (w *window) SetMaximized(on bool) {
	w.preset.maximized, w.state.maximized = C.bool(on), w.state.maximized && C.bool(on) // so that a size can follow at once
	if !w.hidden {
		C.ux_maximize(w.xid, C.bool(on))
	}
}

func (w *window) SetFullscreen(on bool) {
	w.preset.fullscreen, w.state.fullscreen = C.bool(on), w.state.fullscreen && C.bool(on)
	if on && w.fixed && w.unpinned == (image.Point{}) { // some window managers keep it from the full screen otherwise
		w.unpinned = w.size
		C.ux_unpin(w.xid)
	}
	if !w.hidden {
		C.ux_fullscreen(w.xid, C.bool(on))
	}
	if !on {
		w.pin()
	}
}

// pin gives a fixed window back its size, if it has been let go of.
func (w *window) pin() {
	if size := w.unpinned; size != (image.Point{}) {
		w.unpinned = image.Point{}
		w.resize(size, w.least, false)
	}
}

func (w *window) SetOwner(owner platform.Window, modal bool) {
	at := platform.Over(owner, w.size)
	w.preset.modal = C.bool(modal)
	C.ux_set_owner(w.xid, owner.(*window).xid, C.int(at.X), C.int(at.Y))
}

func (w *window) Minimize() {
	if !w.hidden {
		w.minimizing = true
		C.ux_minimize(w.xid)
	}
}

func (w *window) Resize(size, least image.Point, center bool) {
	size = image.Pt(max(size.X, least.X), max(size.Y, least.Y))
	if size == w.size && least == w.least || w.State().Filling() {
		return
	}
	if w.unpinned != (image.Point{}) {
		w.unpinned = size
	}
	w.resize(size, least, center && size != w.size)
}

func (w *window) resize(size, least image.Point, center bool) {
	fixed := w.fixed && w.unpinned == image.Point{}
	w.resized = uint32(C.ux_resize(w.xid, C.int(size.X), C.int(size.Y), C.int(least.X), C.int(least.Y), C.bool(fixed), C.bool(center)))
	w.size, w.least = size, least
}

func (w *window) SetTitle(title string) {
	text, latin1 := C.CString(title), C.CString(string(xdg.Encode("STRING", title)))
	defer C.free(unsafe.Pointer(text))
	defer C.free(unsafe.Pointer(latin1))
	C.ux_set_title(native(w.SDL()), w.xid, text, latin1)
}

func (w *window) SetIcon(icon *sdl.Surface) {
	C.ux_set_icon(native(w.SDL()), (*C.SDL_Surface)(unsafe.Pointer(icon)))
}

func (w *window) Close() {
	delete(w.display.windows, w.xid)
	w.clock.stop()
	w.freeCanvas()
	C.ux_destroy_window(native(w.SDL()), w.xid, C.bool(w.destroyed))
}

func (w *window) Vsync() (platform.Vsync, bool) { return w.clock.tick(w.xid) }

// An adopted window is as SDL knows it, with our clock.
type adopted struct {
	platform.Window
	clock clock
}

func (d *display) Adopt(w *sdl.Window) platform.Window { return &adopted{Window: d.Generic.Adopt(w)} }

func (w *adopted) Close() { w.clock.stop() }

func (w *adopted) Vsync() (platform.Vsync, bool) {
	xid := C.ux_xid(native(w.SDL())) // SDL makes a new one for a new renderer
	if xid == 0 {
		return platform.Vsync{}, false
	}
	return w.clock.tick(xid)
}

// A clock samples the vertical blanks of the screen that a window is on.
type clock struct {
	c     *C.ux_clock // nil before the first tick
	asked time.Time
}

func (c *clock) tick(xid C.Window) (platform.Vsync, bool) {
	if c.c == nil || c.c.window != xid {
		c.stop()
		c.c = &C.ux_clock{window: xid}
	}
	ask := time.Since(c.asked) >= sampleEvery
	if ask {
		c.asked = time.Now()
	}
	v := C.ux_tick(c.c, C.bool(ask))
	return platform.Vsync{Age: time.Duration(v.age), Count: uint64(v.count)}, bool(v.ok)
}

func (c *clock) stop() {
	if c.c != nil {
		C.ux_stop(c.c)
		c.c = nil
	}
}
