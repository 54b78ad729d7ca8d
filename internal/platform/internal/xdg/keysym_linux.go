package xdg

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdint.h>

static uint32_t keysym_to_utf32(uint32_t sym) {
	static uint32_t (*convert)(uint32_t);
	static int tried;
	if (!tried) {
		tried = 1;
		void *lib = dlopen("libxkbcommon.so.0", RTLD_LAZY);
		convert = lib ? dlsym(lib, "xkb_keysym_to_utf32") : 0;
	}
	return convert ? convert(sym) : (uint32_t)-1;
}
*/
import "C"

import (
	"unicode"

	"github.com/uiloop/uiloop/input"
)

// A Keysym is what a layout puts on a key.
type Keysym uint32

const keysymF1, keysymF12 = 0xffbe, 0xffc9

// namedKeysyms has those of the keypad after the main ones.
var namedKeysyms = map[Keysym]input.KeyCode{
	0xff0d: input.KeyEnter, 0xff8d: input.KeyEnter, 0xff1b: input.KeyEscape, 0xff08: input.KeyBackspace,
	0xff09: input.KeyTab, 0xff89: input.KeyTab, 0xfe20: input.KeyTab,
	0xffff: input.KeyDelete, 0xff9f: input.KeyDelete, 0xff63: input.KeyInsert, 0xff9e: input.KeyInsert,
	0xff51: input.KeyLeft, 0xff96: input.KeyLeft, 0xff53: input.KeyRight, 0xff98: input.KeyRight,
	0xff52: input.KeyUp, 0xff97: input.KeyUp, 0xff54: input.KeyDown, 0xff99: input.KeyDown,
	0xff50: input.KeyHome, 0xff95: input.KeyHome, 0xff57: input.KeyEnd, 0xff9c: input.KeyEnd,
	0xff55: input.KeyPageUp, 0xff9a: input.KeyPageUp, 0xff56: input.KeyPageDown, 0xff9b: input.KeyPageDown,
	0xffe1: input.KeyShift, 0xffe2: input.KeyShift, 0xffe3: input.KeyCtrl, 0xffe4: input.KeyCtrl,
	0xffe9: input.KeyAlt, 0xffea: input.KeyAlt, 0xffeb: input.KeySuper, 0xffec: input.KeySuper,
	0xffe5: input.KeyCapsLock, 0xff67: input.KeyMenu,
}

// named returns the code of a key that bears no character, or 0.
func (s Keysym) named() input.KeyCode {
	if s >= keysymF1 && s <= keysymF12 {
		return input.KeyF1 + input.KeyCode(s-keysymF1)
	}
	return namedKeysyms[s]
}

// char returns the character that s types, or 0. Without libxkbcommon only Latin-1 is known.
func (s Keysym) char() rune {
	r := rune(s)
	if r > unicode.MaxLatin1 {
		r = rune(C.keysym_to_utf32(C.uint32_t(s)))
	}
	if r < 0 || unicode.IsControl(r) {
		return 0
	}
	return r
}
