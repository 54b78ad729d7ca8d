package sdlnative

// #include "native.h"
import "C"

import (
	"image"
	"time"

	"github.com/veandco/go-sdl2/sdl"
)

// A Surface puts pixels on a window of the connected display, with no GPU.
type Surface struct {
	c     *C.ul_surface
	rects []C.SDL_Rect // kept so that presenting allocates nothing
}

// NewSurface returns a surface for w, to be closed before w is destroyed.
func NewSurface(w *sdl.Window) (*Surface, error) {
	c := C.ul_surface_new(native(w))
	if c == nil {
		return nil, lastError()
	}
	return &Surface{c: c}, nil
}

// Close releases the surface.
func (s *Surface) Close() {
	C.ul_surface_free(s.c)
	s.c = nil
}

// Forget lets go of what a compositor drops when the window is hidden.
func (s *Surface) Forget() { C.ul_surface_forget(s.c) }

// XID returns the X11 id of the window, or 0.
func (s *Surface) XID() uint32 { return uint32(s.c.x11) }

// Present shows img, which starts at (0, 0) and differs from the last one only
// within damage. It never waits for a vsync. If the compositor has no room for
// the frame, the window gets an expose event once it has.
func (s *Surface) Present(img *image.RGBA, damage []image.Rectangle) error {
	s.rects = s.rects[:0]
	for _, r := range damage {
		if r = r.Intersect(img.Rect); !r.Empty() {
			s.rects = append(s.rects, C.SDL_Rect{x: C.int(r.Min.X), y: C.int(r.Min.Y), w: C.int(r.Dx()), h: C.int(r.Dy())})
		}
	}
	if len(s.rects) == 0 {
		return nil
	}
	if !C.ul_present(s.c, (*C.uint8_t)(&img.Pix[0]), C.int(img.Stride), C.int(img.Rect.Dx()), C.int(img.Rect.Dy()), &s.rects[0], C.int(len(s.rects))) {
		return lastError()
	}
	return nil
}

// AskVsync asks the display to report its next vsync, unless it has been asked already.
func (s *Surface) AskVsync() { C.ul_ask_vsync(s.c) }

// CollectVsync returns the display's answer, if a new one has come: how long
// ago the vsync was, and on X11 how many there had been.
func (s *Surface) CollectVsync() (age time.Duration, count uint64, ok bool) {
	v := C.ul_collect_vsync(s.c)
	return time.Duration(v.age), uint64(v.count), bool(v.ok)
}

// Stalled reports whether a compositor has kept its answer back for longer
// than patience, which is the only sign it gives that the window is out of
// sight. If so, the window gets an expose event when the answer comes.
func (s *Surface) Stalled(patience time.Duration) bool {
	return bool(C.ul_stalled(s.c, C.int64_t(patience)))
}
