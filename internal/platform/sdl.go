package platform

// The calls of SDL that go-sdl2 lacks, or wraps with an allocation.

/*
#include <stdint.h>

extern void SDL_GetWindowSize(void *window, int32_t *w, int32_t *h);
extern int SDL_SetWindowModalFor(void *window, void *owner);
extern void SDL_GL_GetDrawableSize(void *window, int32_t *w, int32_t *h);
*/
import "C"

import (
	"image"
	"sync"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
)

var linked = sync.OnceValue(func() (v sdl.Version) {
	sdl.GetVersion(&v)
	return v
})

// AtLeast reports whether the SDL that is running, not the one built against, has this version.
func AtLeast(major, minor, patch int) bool {
	v := linked()
	return int(v.Major)<<16|int(v.Minor)<<8|int(v.Patch) >= major<<16|minor<<8|patch
}

// Compat reports whether SDL is sdl2-compat, which is SDL 3 underneath. Its patch numbers start at 50.
func Compat() bool { return AtLeast(2, 28, 0) && linked().Patch >= 50 }

func (w *GenericWindow) size() image.Point {
	C.SDL_GetWindowSize(unsafe.Pointer(w.window), (*C.int32_t)(&w.w), (*C.int32_t)(&w.h))
	return image.Pt(int(w.w), int(w.h))
}

// keepAbove does no more than that, despite SDL's name for it, and on some systems nothing.
func (w *GenericWindow) keepAbove(owner *sdl.Window) {
	C.SDL_SetWindowModalFor(unsafe.Pointer(w.window), unsafe.Pointer(owner))
}

// DrawableSize returns the size in the screen's own pixels.
func (w *GenericWindow) DrawableSize() image.Point {
	C.SDL_GL_GetDrawableSize(unsafe.Pointer(w.window), (*C.int32_t)(&w.w), (*C.int32_t)(&w.h))
	return image.Pt(int(w.w), int(w.h))
}
