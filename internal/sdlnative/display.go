// Package sdlnative is the C that go-sdl2 lacks: the display's fd, a pump that
// outlives the display, events that are safe to keep, presenting with damage,
// and the display's vsync.
//
// Everything here is for the thread that runs SDL.
package sdlnative

/*
#cgo pkg-config: sdl2
#cgo LDFLAGS: -ldl
#include "native.h"
*/
import "C"

import (
	"errors"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
)

// ErrLost says that the X server or the compositor has gone.
var ErrLost = errors.New("the connection to the display was lost")

func native(w *sdl.Window) *C.SDL_Window { return (*C.SDL_Window)(unsafe.Pointer(w)) }

// lastError returns why a call has just failed.
func lastError() error {
	if Lost() {
		return ErrLost
	}
	return errors.New(C.GoString(C.SDL_GetError()))
}

// Connect finds the display behind w, and from then on keeps its death from
// ending the process. It returns the display's fd, or -1 if the driver has none.
func Connect(w *sdl.Window) (fd int, err error) {
	if Wrecked() {
		return -1, ErrLost
	}
	if C.SDL_GetWindowID(native(w)) == 0 {
		return -1, errors.New("the window has been destroyed")
	}
	if !C.ul_connect(native(w)) {
		Disconnect()
		return -1, errors.New("cannot load the display's client library")
	}
	return int(C.ul_display.fd), nil
}

// Disconnect undoes [Connect].
func Disconnect() { C.ul_disconnect() }

// X11 reports whether the connected display is an X server.
func X11() bool { return C.ul_display.driver == C.UL_X11 }

// Wayland reports whether the connected display is a Wayland compositor.
func Wayland() bool { return C.ul_display.driver == C.UL_WAYLAND }

// HangUp records that the display's fd has hung up.
func HangUp() { C.ul_hang_up() }

// Lost reports whether the connected display is known to be gone.
func Lost() bool { return bool(C.ul_display.lost) }

// Wrecked reports whether an X server was ever lost. SDL can then be neither
// used nor shut down, and the functions of this package leave it alone.
func Wrecked() bool { return bool(C.ul_wrecked) }

// Pump moves what the display has sent into SDL's queue.
func Pump() { C.ul_pump() }

// Flush sends the requests that a pump has left behind, and reports whether the socket took them all.
func Flush() bool { return !Wayland() || bool(C.ul_wayland_flush()) }

// PadOpen reports whether the program has a joystick or a game controller open.
func PadOpen() bool { return bool(C.ul_pad_open()) }
