package windows

// #include "win.h"
import "C"

import (
	"image"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// sampleEvery is how often the compositor is asked for its vsync while frames run.
const sampleEvery = 250 * time.Millisecond

type window struct {
	*platform.GenericWindow
	display *display
	id      uint32
	handle  C.HWND

	monitor  int
	least    image.Point // as it was asked for
	leastDPI C.UINT      // and the DPI at that time

	vsync  time.Time // the last that was reported
	vsyncs uint64    // its number
}

func (d *display) NewWindow(title string, size image.Point, fixed bool) (platform.Window, error) {
	plain, err := d.Generic.NewWindow(title, size, fixed)
	if err != nil {
		return nil, err
	}
	info, err := plain.SDL().GetWMInfo()
	if err != nil {
		plain.Close()
		return nil, err
	}
	w := &window{GenericWindow: plain.(*platform.GenericWindow), display: d, handle: C.HWND(info.GetWindowsInfo().Window)}
	w.id, _ = w.SDL().GetID() // it fails only for a destroyed window
	w.changedMonitor()
	C.uw_subclass(w.handle)
	d.windows[w.id] = w
	return w, nil
}

func (w *window) Close() {
	delete(w.display.windows, w.id)
	C.uw_end_modal_of(w.handle)
	w.GenericWindow.Close()
}

func (w *window) State() platform.State {
	s := w.GenericWindow.State()
	if s.Pixels == s.Size { // or else SDL is scaling; see display.Scale
		s.Scale = float32(C.uw_window_dpi(w.handle)) / baseDPI
	}
	return s
}

func (w *window) Resize(size, least image.Point, center bool) {
	w.least, w.leastDPI = least, C.uw_window_dpi(w.handle)
	w.GenericWindow.Resize(size, least, center)
	// An older SDL reckons with the frame that the main monitor would give it.
	if s := w.State(); !platform.AtLeast(2, 24, 0) && !s.Filling && w.SDL().GetFlags()&sdl.WINDOW_MINIMIZED == 0 {
		C.uw_fit_client(w.handle, C.int(max(size.X, least.X)), C.int(max(size.Y, least.Y)))
	}
}

// rescaleLeast keeps the least size the same in logical units.
func (w *window) rescaleLeast() {
	if w.least != (image.Point{}) {
		least := w.least.Mul(int(C.uw_window_dpi(w.handle))).Div(int(w.leastDPI))
		w.SDL().SetMinimumSize(int32(max(least.X, 1)), int32(max(least.Y, 1)))
	}
}

// changedMonitor reports whether the window is on another than when it was last asked.
func (w *window) changedMonitor() bool {
	was := w.monitor
	w.monitor, _ = w.SDL().GetDisplayIndex() // an error leaves it unknown
	return w.monitor != was
}

// Vsync asks the compositor, which goes by one monitor. A window on a monitor
// with another rate keeps the rate that SDL gives, in whole hertz.
func (w *window) Vsync() (platform.Vsync, bool) {
	if w.display.Looper.Now().Sub(w.vsync) < sampleEvery {
		return platform.Vsync{}, false
	}
	mode, _ := sdl.GetCurrentDisplayMode(w.monitor) // an error leaves the rate unknown
	blank, now := C.uw_last_vblank(), w.display.Looper.Now()
	age, period, hertz := time.Duration(blank.age), time.Duration(blank.period), int64(mode.RefreshRate)
	if period <= 0 || hertz > 0 && time.Duration(hertz*int64(period)-int64(time.Second)).Abs() > period {
		w.vsync = now
		return platform.Vsync{}, false
	}
	at := now.Add(-age)
	w.vsyncs += uint64(min(at.Sub(w.vsync), time.Hour).Round(period) / period)
	w.vsync = at
	return platform.Vsync{Age: age, Count: w.vsyncs}, true
}
