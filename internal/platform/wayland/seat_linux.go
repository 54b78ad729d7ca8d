package wayland

// #include "wayland.h"
import "C"

import (
	"sync"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

const (
	seatGetKeyboard  = 1
	seatCapabilities = 0
	hasKeyboard      = 2

	keyboardRelease   = 0
	releaseSince      = 3
	keyboardKeymap    = 0
	keyboardEnter     = 1
	keyboardLeave     = 2
	keyboardKey       = 3
	keyboardModifiers = 4
)

// A seat has a keyboard beside SDL's, for what SDL keeps to itself: the keymap,
// the true modifiers, and the serial that entitles us to the clipboard. It has
// no pointer, whose events would fill the socket twice as fast during a stall.
type seat struct {
	proxy
	keyboard proxy
	serial   uint32 // of the last key or focus; 0 before the first

	// These are as of the event that is being taken, which may be behind the compositor.
	keymap keymap // nil before the first
	state  xdg.State

	keymaps []keymap      // those whose notes are still in SDL's queue
	keys    [256]keyState // by xdg.Keycode
}

// A keymap returns libxkbcommon's, or nil if SDL's scancodes do not fit it.
type keymap func() unsafe.Pointer

// compile takes some milliseconds, so it works beside the opening of the first window.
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

// A note keeps a change of the keyboard in its place among SDL's events.
type note struct {
	sdl.CommonEvent
	state     xdg.State
	newKeymap bool
}

func pushNote(n note) {
	n.Type = xdg.NoteType
	platform.Push(n)
}

func (d *display) onSeat(e event) {
	switch s := &d.seat; {
	case e.opcode != seatCapabilities:
	case e.args[0].uint()&hasKeyboard == 0:
		s.release()
	case !s.keyboard.valid():
		s.keyboard = s.make(seatGetKeyboard, "wl_keyboard", newID)
		s.keyboard.listen(d.onKeyboard)
	}
}

func (d *display) onKeyboard(e event) {
	switch s := &d.seat; e.opcode {
	case keyboardKeymap:
		s.keymaps = append(s.keymaps, compile(int(e.args[1].uint()), e.args[2].uint()))
		pushNote(note{newKeymap: true})
	case keyboardEnter:
		first := s.serial == 0
		if s.serial = e.args[0].uint(); first { // a copy may have been made before there was a window
			for i := range d.selections {
				d.selections[i].publish(s.serial)
			}
		}
	case keyboardLeave:
		for code, state := range s.keys {
			if state == keyDown {
				s.keys[code] = keyJustUp
			}
		}
		pushNote(note{})
	case keyboardKey:
		pressed := e.args[3].uint() != 0
		if code := e.args[2].uint() + 8; code < uint32(len(s.keys)) {
			if s.keys[code] = keyJustUp; pressed {
				s.keys[code] = keyDown
			}
		}
		if pressed {
			s.serial = e.args[0].uint()
		}
	case keyboardModifiers:
		pushNote(note{state: xdg.State((e.args[1].uint()|e.args[2].uint()|e.args[3].uint())&0xff | e.args[4].uint()<<xdg.LayoutShift)})
	}
}

func (s *seat) noted(n *note) {
	if s.state = n.state; n.newKeymap && len(s.keymaps) > 0 {
		s.keymap.free()
		s.keymap, s.keymaps = s.keymaps[0], s.keymaps[1:]
	}
}

// strokeOf returns what the compositor has said of one of SDL's key events, if anything.
func (s *seat) strokeOf(e *sdl.KeyboardEvent) (xdg.Stroke, bool) {
	code := xdg.KeycodeOf(e.Keysym.Scancode)
	return xdg.Stroke{Keycode: code, State: s.state}, s.keys[code] != keyUp && s.keymap != nil && s.keymap() != nil
}

func (s *seat) forgetReleased() {
	for code, state := range s.keys {
		if state == keyJustUp {
			s.keys[code] = keyUp
		}
	}
}

func (s *seat) keysym(code xdg.Keycode, state xdg.State) xdg.Keysym {
	return xdg.Keysym(C.uw_keysym(s.keymap(), C.uint32_t(code), C.uint32_t(state&0xff), C.uint32_t(state>>xdg.LayoutShift)))
}

func (s *seat) release() {
	if s.keyboard.valid() && s.version() >= releaseSince {
		s.keyboard.request(keyboardRelease)
	}
	s.keyboard.forget()
}

func (s *seat) close() {
	s.release()
	s.forget()
	for _, keymap := range append(s.keymaps, s.keymap) {
		keymap.free()
	}
	*s = seat{}
}
