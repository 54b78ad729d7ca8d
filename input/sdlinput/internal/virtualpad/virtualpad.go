//go:build !windows

// Package virtualpad gives tests SDL's virtual joystick, which go-sdl2 does not
// bind and which a test file, having no cgo, cannot reach.
package virtualpad

/*
#cgo pkg-config: sdl2
#include <SDL.h>
*/
import "C"

import (
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
)

// Attach plugs in a joystick with one button, and returns its device index.
func Attach() (int, error) {
	index := C.SDL_JoystickAttachVirtual(C.SDL_JOYSTICK_TYPE_UNKNOWN, 0, 1, 0)
	if index < 0 {
		return 0, sdl.GetError()
	}
	return int(index), nil
}

// Press holds the button down. SDL finds out at its next pump.
func Press(pad *sdl.Joystick) error {
	if C.SDL_JoystickSetVirtualButton((*C.SDL_Joystick)(unsafe.Pointer(pad)), 0, C.SDL_PRESSED) < 0 {
		return sdl.GetError()
	}
	return nil
}
