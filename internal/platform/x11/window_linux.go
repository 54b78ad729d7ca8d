package x11

// #include "x11.h"
import "C"

import (
	"image"
	"time"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// sampleEvery is how often the server is asked for a vsync while frames run.
const sampleEvery = 250 * time.Millisecond

// A window makes the calls in which SDL waits for the server so that they return if it dies.
type window struct {
	*platform.GenericWindow
	display   *display
	clock     *C.ux_clock
	asked     time.Time // for a vsync, last
	destroyed bool      // by another program
}

func (d *display) NewWindow(title string, size image.Point, fixed bool) (platform.Window, error) {
	text := C.CString(title)
	defer C.free(unsafe.Pointer(text))
	made := C.ux_create_window(text, C.int(size.X), C.int(size.Y), C.Uint32(platform.WindowFlags(fixed)))
	if made == nil {
		return nil, lastError()
	}
	w := &window{GenericWindow: platform.NewGenericWindow((*sdl.Window)(unsafe.Pointer(made))), display: d, clock: &C.ux_clock{window: C.ux_xid(made)}}
	d.windows[w.clock.window] = w
	return w, nil
}

func (w *window) call(fn unsafe.Pointer) { C.ux_window_call((*[0]byte)(fn), native(w.SDL())) }

func (w *window) Show() {
	if w.SDL().GetFlags()&sdl.WINDOW_MINIMIZED != 0 {
		w.call(C.SDL_RestoreWindow)
	}
	w.call(C.SDL_ShowWindow)
}

func (w *window) Hide() { w.call(C.SDL_HideWindow) }

func (w *window) Resize(size, least image.Point, center bool) {
	C.ux_resize_window(native(w.SDL()), C.int(size.X), C.int(size.Y), C.int(least.X), C.int(least.Y), C.bool(center))
}

func (w *window) SetIcon(icon *sdl.Surface) {
	C.ux_set_icon(native(w.SDL()), (*C.SDL_Surface)(unsafe.Pointer(icon)))
}

func (w *window) Close() {
	delete(w.display.windows, w.clock.window)
	C.ux_stop(w.clock)
	if w.destroyed {
		C.ux_fake_unmap(w.clock.window) // SDL would wait for ever to hear that it is unmapped
	}
	w.call(C.SDL_DestroyWindow)
}

func (w *window) Vsync() (platform.Vsync, bool) {
	now := w.display.Looper.Now()
	ask := now.Sub(w.asked) >= sampleEvery
	if ask {
		w.asked = now
	}
	v := C.ux_tick(w.clock, C.bool(ask))
	return platform.Vsync{Age: time.Duration(v.age), Count: uint64(v.count)}, bool(v.ok)
}
