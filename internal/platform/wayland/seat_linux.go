package wayland

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

const (
	seatGetPointer   = 0
	seatGetKeyboard  = 1
	seatGetTouch     = 2
	seatCapabilities = 0

	hasPointer  = 1
	hasKeyboard = 2
	hasTouch    = 4

	pointerRelease = 1
	pointerButton  = 3
	releaseSince   = 3
)

// A seat has input devices beside SDL's, for what SDL does not pass on: the keymap, the true
// modifiers, cancelled touches, and the serials that the compositor wants with a copy.
// Of several seats it is the first.
type seat struct {
	proxy
	pointer, touch proxy
	keyboard       keyboard

	// Serials, which are 0 before the first.
	pressed uint32 // of the last press of a key, button or finger, or of the focus arriving
	latest  uint32 // of that, or of a release since
}

// A note is an event of ours in SDL's queue. It keeps what our devices report in order with what SDL's do.
type note struct {
	sdl.CommonEvent
	kind      noteKind
	state     xdg.State // for modifiersNote
	cancelled int32     // for touchNote: the number of fingers
}

type noteKind uint8

const (
	modifiersNote noteKind = iota
	keymapNote
	touchNote
)

func pushNote(n note) {
	n.Type = xdg.NoteType
	platform.Push(n)
}

func (d *display) onSeat(e event) {
	if e.opcode != seatCapabilities {
		return
	}
	s, has := &d.seat, e.args[0].uint()
	if has&hasTouch == 0 {
		d.touches.cancel() // the touch screen has been unplugged
	}
	s.releaseAllBut(has)
	get := func(device *proxy, capability, request uint32, kind string, listener func(event)) {
		if has&capability != 0 && !device.valid() {
			*device = s.make(request, kind, newID)
			device.listen(listener)
		}
	}
	get(&s.pointer, hasPointer, seatGetPointer, "wl_pointer", d.onPointer)
	get(&s.keyboard.proxy, hasKeyboard, seatGetKeyboard, "wl_keyboard", d.onKeyboard)
	get(&s.touch, hasTouch, seatGetTouch, "wl_touch", d.onTouch)
}

func (d *display) onPointer(e event) {
	if e.opcode == pointerButton {
		d.noteSerial(e.args[0].uint(), e.args[3].uint() != 0)
	}
}

// noteSerial records an input event, and sends a copy that has been waiting for one. It does
// so at a release, because a compositor takes one copy for each serial and a press may bring its own.
func (d *display) noteSerial(serial uint32, press bool) {
	s := &d.seat
	first := s.latest == 0 // a copy may have been made before there was a window
	if s.latest = serial; press {
		s.pressed = serial
	}
	if first || !press {
		for i := range d.selections {
			d.selections[i].retry(serial)
		}
	}
}

func (s *seat) releaseAllBut(capabilities uint32) {
	if capabilities&hasPointer == 0 {
		s.pointer.release(pointerRelease, releaseSince)
	}
	if capabilities&hasKeyboard == 0 {
		s.keyboard.release(destructor, releaseSince)
	}
	if capabilities&hasTouch == 0 {
		s.touch.release(destructor, releaseSince)
	}
}

func (s *seat) close() {
	s.releaseAllBut(0)
	s.keyboard.freeKeymaps()
	s.forget()
	*s = seat{}
}
