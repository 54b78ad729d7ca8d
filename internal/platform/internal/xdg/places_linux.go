package xdg

import (
	"slices"

	"github.com/veandco/go-sdl2/sdl"
)

// places holds the USB HID usage of each of the kernel's key numbers, sixteen to a line.
var places = [...]sdl.Scancode{
	0, 41, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 45, 46, 42, 43,
	20, 26, 8, 21, 23, 28, 24, 12, 18, 19, 47, 48, 40, 224, 4, 22,
	7, 9, 10, 11, 13, 14, 15, 51, 52, 53, 225, 49, 29, 27, 6, 25,
	5, 17, 16, 54, 55, 56, 229, 85, 226, 44, 57, 58, 59, 60, 61, 62,
	63, 64, 65, 66, 67, 83, 71, 95, 96, 97, 86, 92, 93, 94, 87, 89,
	90, 91, 98, 99, 0, 148, 100, 68, 69, 135, 146, 147, 138, 136, 139, 140,
	88, 228, 84, 70, 230, 0, 74, 82, 75, 80, 79, 77, 81, 78, 73, 76,
	0, 127, 129, 128, 102, 103, 215, 72, 0, 133, 144, 145, 137, 227, 231, 101,
}

// scancodeOf returns the place of a key in the main block, where all of Linux's
// X servers number them alike, or 0.
func scancodeOf(code Keycode) sdl.Scancode {
	const lastOfBlock = 88
	if code < 8 || code > lastOfBlock+8 {
		return 0
	}
	return places[code-8]
}

// KeycodeOf returns the kernel's key in a place, or 0.
func KeycodeOf(place sdl.Scancode) Keycode {
	if i := slices.Index(places[:], place); i > 0 {
		return Keycode(i + 8)
	}
	return 0
}
