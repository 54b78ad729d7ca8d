package windows

// #include "win.h"
import "C"

import (
	"image"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

type window struct {
	*platform.GenericWindow
	display *display
	id      uint32
	handle  C.HWND

	least    image.Point // as it was asked for
	leastDPI C.UINT      // and the DPI at that time
	blanks   vblanks
}

func (d *display) NewWindow(title string, size image.Point, fixed bool) (platform.Window, error) {
	plain, err := d.Generic.NewWindow(title, size, fixed)
	if err != nil {
		return nil, err
	}
	handle, err := handleOf(plain.SDL())
	if err != nil {
		plain.Close()
		return nil, err
	}
	w := &window{GenericWindow: plain.(*platform.GenericWindow), display: d, handle: handle}
	w.id, _ = w.SDL().GetID() // it fails only for a destroyed window
	C.uw_subclass(w.handle, C.bool(!platform.AtLeast(2, 24, 0)))
	d.windows[w.id] = w
	return w, nil
}

func handleOf(w *sdl.Window) (C.HWND, error) {
	info, err := w.GetWMInfo()
	if err != nil {
		return nil, err
	}
	return C.HWND(info.GetWindowsInfo().Window), nil
}

func (w *window) Vsync() (platform.Vsync, bool) { return w.blanks.report(w.display.Looper, w.SDL()) }

func (w *window) Close() {
	delete(w.display.windows, w.id)
	C.uw_end_modal_of(w.handle)
	w.GenericWindow.Close()
}

func (w *window) State() platform.State {
	return withDPI(w.GenericWindow.State(), C.uw_window_dpi(w.handle))
}

func withDPI(s platform.State, dpi C.UINT) platform.State {
	if s.Pixels == s.Size { // or else SDL is scaling; see display.Scale
		s.Scale = float32(dpi) / baseDPI
	}
	return s
}

func (w *window) Resize(size, least image.Point, center bool) {
	w.least, w.leastDPI = least, C.uw_window_dpi(w.handle)
	w.GenericWindow.Resize(size, least, center)
	// An older SDL assumes that the frame is as thick as on the main monitor.
	if s := w.State(); !platform.AtLeast(2, 24, 0) && !s.Filling() && w.SDL().GetFlags()&sdl.WINDOW_MINIMIZED == 0 {
		C.uw_fit_client(w.handle, C.int(max(size.X, least.X)), C.int(max(size.Y, least.Y)))
	}
}

func (w *window) SetOwner(owner platform.Window, modal bool) {
	w.GenericWindow.SetOwner(owner, modal)
	C.uw_set_owner(w.handle, owner.(*window).handle)
}

// rescaleLeast keeps the least size the same in logical units.
func (w *window) rescaleLeast() {
	if w.least != (image.Point{}) {
		least := w.least.Mul(int(C.uw_window_dpi(w.handle))).Div(int(w.leastDPI))
		w.SDL().SetMinimumSize(int32(max(least.X, 1)), int32(max(least.Y, 1)))
	}
}

// An adopted window keeps the window procedure that the program has given it.
type adopted struct {
	platform.Window
	display *display
	blanks  vblanks
}

func (d *display) Adopt(w *sdl.Window) platform.Window {
	d.adoptedID, _ = w.GetID() // it fails only for a destroyed window
	return &adopted{Window: d.Generic.Adopt(w), display: d}
}

func (w *adopted) State() platform.State {
	handle, err := handleOf(w.SDL()) // a new renderer may have SDL replace it
	if err != nil {
		return w.Window.State()
	}
	return withDPI(w.Window.State(), C.uw_monitor_dpi(handle))
}

func (w *adopted) Vsync() (platform.Vsync, bool) { return w.blanks.report(w.display.Looper, w.SDL()) }
