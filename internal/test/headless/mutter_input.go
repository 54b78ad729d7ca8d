package headless

import (
	"image"

	"github.com/jezek/xgb/xproto"
)

// loadUS gives the keys their X11 numbers on a US keyboard, which are the kernel's plus 8.
func (k *keyboard) loadUS() {
	k.plain, k.shifted = map[xproto.Keysym]byte{}, map[xproto.Keysym]byte{}
	for first, row := range map[byte][2]string{
		2: {"1234567890-=", "!@#$%^&*()_+"}, 16: {"qwertyuiop[]", "QWERTYUIOP{}"},
		30: {"asdfghjkl;'`", `ASDFGHJKL:"~`}, 43: {`\zxcvbnm,./`, "|ZXCVBNM<>?"},
	} {
		for i := range byte(len(row[0])) {
			k.plain[xproto.Keysym(row[0][i])], k.shifted[xproto.Keysym(row[1][i])] = first+i+8, first+i+8
		}
	}
	for name, code := range map[string]byte{
		"escape": 1, "backspace": 14, "tab": 15, "enter": 28, "ctrl": 29, "shift": 42, "alt": 56, "space": 57,
		"f1": 59, "f2": 60, "f3": 61, "f4": 62, "f5": 63, "f6": 64, "f7": 65, "f8": 66, "f9": 67, "f10": 68,
		"home": 102, "up": 103, "pageup": 104, "left": 105, "right": 106, "end": 107, "down": 108, "pagedown": 109,
		"insert": 110, "delete": 111, "super": 125,
	} {
		k.plain[keysyms[name]] = code + 8
	}
}

// kernelButtons has the kernel's number of each button.
var kernelButtons = map[Button]int32{Left: 0x110, Right: 0x111, Middle: 0x112}

// fakeOnMutter does what an XTEST request would.
func (d *Display) fakeOnMutter(kind, detail byte, p image.Point) {
	switch m, button := d.mutter, Button(detail); {
	case kind == xproto.KeyPress, kind == xproto.KeyRelease:
		d.tell(m.devices, "NotifyKeyboardKeycode", uint32(detail-8), kind == xproto.KeyPress)
	case kind == xproto.MotionNotify:
		d.onScreen("NotifyPointerMotionAbsolute", float64(p.X), float64(p.Y))
	case button < wheelUp:
		d.tell(m.devices, "NotifyPointerButton", kernelButtons[button], kind == xproto.ButtonPress)
	case kind == xproto.ButtonPress:
		const vertical = uint32(0)
		d.tell(m.devices, "NotifyPointerAxisDiscrete", vertical, map[Button]int32{wheelUp: -1, wheelDown: 1}[button])
	}
}

// onScreen sends input that has a place on the screen.
func (d *Display) onScreen(method string, args ...any) {
	if c := d.mutter.cast; c != nil {
		d.tell(c.session, method, append([]any{string(c.stream.Path())}, args...)...)
	}
}

// FingerDown puts a finger on the touch screen, which only mutter has.
func (d *Display) FingerDown(finger int, p image.Point) {
	d.onScreen("NotifyTouchDown", uint32(finger), float64(p.X), float64(p.Y))
}

// FingerUp lifts a finger.
func (d *Display) FingerUp(finger int) {
	if c := d.mutter.cast; c != nil {
		d.tell(c.session, "NotifyTouchUp", uint32(finger))
	}
}
