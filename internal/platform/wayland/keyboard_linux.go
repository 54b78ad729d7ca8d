package wayland

// #include "wayland.h"
import "C"

import (
	"sync"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

const (
	keyboardKeymap    = 0
	keyboardEnter     = 1
	keyboardLeave     = 2
	keyboardKey       = 3
	keyboardModifiers = 4
)

// A keyboard is our own wl_keyboard, and what it has reported.
type keyboard struct {
	proxy
	focused bool // one of the program's windows has the focus

	// These are as of the event that is being taken, which may be behind the compositor.
	keymap keymap // nil before the first
	state  xdg.State

	keymaps []keymap      // those whose notes are still in SDL's queue
	keys    [256]keyState // by xdg.Keycode
}

// A keymap returns libxkbcommon's keymap once it is compiled, or nil if SDL's scancodes do not fit it.
type keymap func() unsafe.Pointer

// compile takes some milliseconds, so it runs on a goroutine while the first window opens.
func compile(fd int, size uint32) keymap {
	k := sync.OnceValue(func() unsafe.Pointer {
		defer func() { _ = unix.Close(fd) }()
		return C.uw_keymap_new(C.int(fd), C.uint32_t(size))
	})
	go k()
	return k
}

func (k keymap) free() {
	if k != nil {
		C.uw_keymap_free(k())
	}
}

// keyState tells a real key from an event that the program has pushed.
type keyState uint8

const (
	keyUp keyState = iota
	keyDown
	keyJustUp // since the last Take
)

func (d *display) onKeyboard(e event) {
	switch k := &d.seat.keyboard; e.opcode {
	case keyboardKeymap:
		k.keymaps = append(k.keymaps, compile(e.args[1].int(), e.args[2].uint()))
		pushNote(note{kind: keymapNote})
	case keyboardEnter:
		k.focused = true
		d.noteSerial(e.args[0].uint(), true)
	case keyboardLeave:
		k.focused = false
		k.replace(keyDown, keyJustUp)
		pushNote(note{kind: modifiersNote})
	case keyboardKey:
		pressed := e.args[3].uint() != 0
		if code := e.args[2].uint() + 8; code < uint32(len(k.keys)) {
			if k.keys[code] = keyJustUp; pressed {
				k.keys[code] = keyDown
			}
		}
		d.noteSerial(e.args[0].uint(), pressed)
	case keyboardModifiers:
		modifiers, layout := e.args[1].uint()|e.args[2].uint()|e.args[3].uint(), e.args[4].uint()
		pushNote(note{kind: modifiersNote, state: xdg.State(modifiers&0xff | layout<<xdg.LayoutShift)})
	}
}

func (k *keyboard) noted(n *note) {
	if k.state = n.state; n.kind == keymapNote && len(k.keymaps) > 0 {
		k.keymap.free()
		k.keymap, k.keymaps = k.keymaps[0], k.keymaps[1:]
	}
}

// strokeOf returns what the compositor has said of one of SDL's key events, if anything.
func (k *keyboard) strokeOf(e *sdl.KeyboardEvent) (xdg.Stroke, bool) {
	code := xdg.KeycodeOf(e.Keysym.Scancode)
	return xdg.Stroke{Keycode: code, State: k.state}, k.keys[code] != keyUp && k.keymap != nil && k.keymap() != nil
}

// replace moves every key that is in one state to another.
func (k *keyboard) replace(from, to keyState) {
	for code, state := range k.keys {
		if state == from {
			k.keys[code] = to
		}
	}
}

func (k *keyboard) keysym(code xdg.Keycode, state xdg.State) xdg.Keysym {
	return xdg.Keysym(C.uw_keysym(k.keymap(), C.uint32_t(code), C.uint32_t(state&0xff), C.uint32_t(state>>xdg.LayoutShift)))
}

func (k *keyboard) freeKeymaps() {
	for _, keymap := range append(k.keymaps, k.keymap) {
		keymap.free()
	}
}
