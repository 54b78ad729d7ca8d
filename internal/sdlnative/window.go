package sdlnative

// #include "native.h"
import "C"

import (
	"image"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
)

// The calls in this file are those in which SDL waits for the display. Unlike
// go-sdl2's, they return if it dies meanwhile.

// CreateWindow makes a hidden window.
func CreateWindow(title string, size image.Point, flags uint32) (*sdl.Window, error) {
	text := C.CString(title)
	defer C.free(unsafe.Pointer(text))
	w := C.ul_create_window(text, C.int(size.X), C.int(size.Y), C.Uint32(flags|sdl.WINDOW_HIDDEN))
	if w == nil {
		return nil, lastError()
	}
	return (*sdl.Window)(unsafe.Pointer(w)), nil
}

// Show shows w.
func Show(w *sdl.Window) { C.ul_show_window(native(w)) }

// Hide hides w.
func Hide(w *sdl.Window) { C.ul_window_call((*[0]byte)(C.SDL_HideWindow), native(w)) }

// Restore brings w back from being minimised.
func Restore(w *sdl.Window) { C.ul_window_call((*[0]byte)(C.SDL_RestoreWindow), native(w)) }

// Destroy destroys w.
func Destroy(w *sdl.Window) { C.ul_window_call((*[0]byte)(C.SDL_DestroyWindow), native(w)) }

// Resize sets w's size in SDL's coordinates.
func Resize(w *sdl.Window, size image.Point, center bool) {
	C.ul_resize_window(native(w), C.int(size.X), C.int(size.Y), C.bool(center))
}

// SetMinimumSize sets w's least size in SDL's coordinates.
func SetMinimumSize(w *sdl.Window, size image.Point) {
	C.ul_set_minimum_size(native(w), C.int(size.X), C.int(size.Y))
}

// SetIcon gives w a copy of icon.
func SetIcon(w *sdl.Window, icon *sdl.Surface) {
	C.ul_set_icon(native(w), (*C.SDL_Surface)(unsafe.Pointer(icon)))
}

// Quit shuts SDL's video down, and the rest of it unless the program uses some.
func Quit() { C.ul_quit() }
