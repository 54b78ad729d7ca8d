package atspi

import (
	"fmt"
	"unicode"

	"github.com/uiloop/uiloop/input"
)

// The protocol speaks of keys as X11 does, on Wayland too.

// A symbol is an X11 keysym and its name.
type symbol struct {
	number uint32
	name   string
}

var modifiers = [...]struct {
	modifier input.Modifiers
	mask     int16
	name     string
}{{input.ModCtrl, 1 << 2, "Control"}, {input.ModAlt, 1 << 3, "Alt"}, {input.ModShift, 1 << 0, "Shift"}, {input.ModSuper, 1 << 6, "Super"}}

var namedKeys = map[input.KeyCode]symbol{
	input.KeyUnknown: {0xFFFFFF, "VoidSymbol"}, input.KeySpace: {' ', "space"},
	input.KeyEnter: {0xFF0D, "Return"}, input.KeyEscape: {0xFF1B, "Escape"}, input.KeyTab: {0xFF09, "Tab"},
	input.KeyBackspace: {0xFF08, "BackSpace"}, input.KeyDelete: {0xFFFF, "Delete"}, input.KeyInsert: {0xFF63, "Insert"},
	input.KeyLeft: {0xFF51, "Left"}, input.KeyUp: {0xFF52, "Up"}, input.KeyRight: {0xFF53, "Right"}, input.KeyDown: {0xFF54, "Down"},
	input.KeyHome: {0xFF50, "Home"}, input.KeyEnd: {0xFF57, "End"},
	input.KeyPageUp: {0xFF55, "Page_Up"}, input.KeyPageDown: {0xFF56, "Page_Down"},
	input.KeyShift: {0xFFE1, "Shift_L"}, input.KeyCtrl: {0xFFE3, "Control_L"}, input.KeyAlt: {0xFFE9, "Alt_L"},
	input.KeySuper: {0xFFEB, "Super_L"}, input.KeyCapsLock: {0xFFE5, "Caps_Lock"}, input.KeyMenu: {0xFF67, "Menu"},
}

func symbolOf(code input.KeyCode) symbol {
	switch s, ok := namedKeys[code]; {
	case ok:
		return s
	case code >= input.KeyF1 && code <= input.KeyF12:
		return symbol{0xFFBE + uint32(code-input.KeyF1), fmt.Sprint("F", int(code-input.KeyF1)+1)}
	case code > unicode.MaxRune || code < ' ':
		return namedKeys[input.KeyUnknown]
	case code <= unicode.MaxLatin1:
		return symbol{uint32(code), string(code)}
	}
	return symbol{1<<24 | uint32(code), string(code)}
}

// keypad has, by scancode, what the keypad's keys are with Num Lock off. Orca's commands are on them.
var keypad = map[int]symbol{
	83: {0xFF7F, "Num_Lock"}, 84: {0xFFAF, "KP_Divide"}, 85: {0xFFAA, "KP_Multiply"}, 86: {0xFFAD, "KP_Subtract"},
	87: {0xFFAB, "KP_Add"}, 88: {0xFF8D, "KP_Enter"}, 89: {0xFF9C, "KP_End"}, 90: {0xFF99, "KP_Down"},
	91: {0xFF9B, "KP_Next"}, 92: {0xFF96, "KP_Left"}, 93: {0xFF9D, "KP_Begin"}, 94: {0xFF98, "KP_Right"},
	95: {0xFF95, "KP_Home"}, 96: {0xFF97, "KP_Up"}, 97: {0xFF9A, "KP_Prior"}, 98: {0xFF9E, "KP_Insert"}, 99: {0xFF9F, "KP_Delete"},
}

// The keypad's digits and point start at this scancode.
const keypadDigits = 89

// linuxKeys has Linux's number for each key, by its USB usage from 4.
var linuxKeys = [...]uint8{
	30, 48, 46, 32, 18, 33, 34, 35, 23, 36, 37, 38, 50, 49, 24, 25, 16, 19, 31, 20, 22, 47, 17, 45, 21, 44, // A to Z
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, // 1 to 0
	28, 1, 14, 15, 57, 12, 13, 26, 27, 43, 43, 39, 40, 41, 51, 52, 53, 58, // Enter to Caps Lock
	59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 87, 88, // F1 to F12
	99, 70, 119, 110, 102, 104, 111, 107, 109, 106, 105, 108, 103, // Print Screen to Up
	69, 98, 55, 74, 78, 96, 79, 80, 81, 75, 76, 77, 71, 72, 73, 82, 83, // the keypad
	86, 127, // the key beside the left Shift, and Menu
}

// linuxModifiers is the same for the modifier keys, from usage 224.
var linuxModifiers = [...]uint8{29, 42, 56, 125, 97, 54, 100, 126}

// noKeycode stands for a key whose place is secret or unknown. It cannot be 0: from version 48,
// Orca's key grabs have that code, so they would take every such key for a command.
const noKeycode = 255

// keycode returns X11's number for a key's place, by which a screen reader knows its commands.
func keycode(scancode int) int16 {
	const fromLinux = 8
	if i := scancode - 4; i >= 0 && i < len(linuxKeys) {
		return int16(linuxKeys[i]) + fromLinux
	}
	if i := scancode - 224; i >= 0 && i < len(linuxModifiers) {
		return int16(linuxModifiers[i]) + fromLinux
	}
	return noKeycode
}
