package headless

import (
	"fmt"
	"image"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
)

// A Button is an X11 mouse button.
type Button byte

// The buttons.
const (
	Left Button = iota + 1
	Middle
	Right
	wheelUp
	wheelDown
)

// keysyms holds the names of the keys that bear no character.
var keysyms = map[string]xproto.Keysym{
	"space": ' ', "backspace": 0xff08, "tab": 0xff09, "enter": 0xff0d, "escape": 0xff1b, "delete": 0xffff,
	"home": 0xff50, "left": 0xff51, "up": 0xff52, "right": 0xff53, "down": 0xff54,
	"pageup": 0xff55, "pagedown": 0xff56, "end": 0xff57,
	"f1": 0xffbe, "f2": 0xffbf, "f3": 0xffc0, "f4": 0xffc1, "f5": 0xffc2, "f6": 0xffc3,
	"f7": 0xffc4, "f8": 0xffc5, "f9": 0xffc6, "f10": 0xffc7, "f11": 0xffc8, "f12": 0xffc9,
	"insert": 0xff63, "kp_up": 0xff97, "kp_begin": 0xff9d, "kp_right": 0xff98, "kp_pageup": 0xff9a,
	"shift": 0xffe1, "ctrl": 0xffe3, "alt": 0xffe9, "super": 0xffeb,
	"rightalt": 0xffea, "rightctrl": 0xffe4, "capslock": 0xffe5, "numlock": 0xff7f, "keypad4": 0xff96,
}

type keyboard struct {
	plain, shifted map[xproto.Keysym]byte
	released       [256]time.Time // when each key last came up
}

func (k *keyboard) load(conn *xgb.Conn) error {
	setup := xproto.Setup(conn)
	m, err := xproto.GetKeyboardMapping(conn, setup.MinKeycode, byte(setup.MaxKeycode-setup.MinKeycode+1)).Reply()
	if err != nil {
		return err
	}
	k.plain, k.shifted = map[xproto.Keysym]byte{}, map[xproto.Keysym]byte{}
	for i, syms := range slices.Backward(slices.Collect(slices.Chunk(m.Keysyms, int(m.KeysymsPerKeycode)))) {
		code := byte(setup.MinKeycode) + byte(i)
		k.plain[syms[0]], k.shifted[syms[1]] = code, code
	}
	return nil
}

func (d *Display) fake(kind, detail byte, p image.Point) {
	if d.mutter != nil {
		d.fakeOnMutter(kind, detail, p)
		return
	}
	d.check(xtest.FakeInputChecked(d.conn, kind, detail, 0, d.root, int16(p.X), int16(p.Y), 0).Check())
}

func (d *Display) keycode(name string) byte {
	sym, ok := keysyms[strings.ToLower(name)]
	if !ok && len(name) == 1 {
		sym = xproto.Keysym(name[0])
	}
	code, ok := d.keys.plain[sym]
	if !ok || sym == 0 {
		d.check(fmt.Errorf("no key is named %q", name))
	}
	return code
}

func (d *Display) press(code byte) {
	// SDL takes a quicker second press for auto-repeat, even with other keys in between.
	time.Sleep(time.Until(d.keys.released[code].Add(3 * time.Millisecond)))
	d.fake(xproto.KeyPress, code, image.Point{})
}

func (d *Display) release(code byte) {
	d.fake(xproto.KeyRelease, code, image.Point{})
	d.keys.released[code] = time.Now()
}

// SetLayout changes the keyboard's layout, by setxkbmap's arguments. Keys keep
// the names that they have on a US keyboard.
func (d *Display) SetLayout(args ...string) {
	cmd := exec.Command("setxkbmap", append([]string{"-option", ""}, args...)...)
	cmd.Env = d.x11Env()
	if out, err := cmd.CombinedOutput(); err != nil {
		d.check(fmt.Errorf("setxkbmap: %w: %s", err, out))
	}
}

// KeyFor returns the name of the key that has a character in the present layout,
// or that character if no key has.
func (d *Display) KeyFor(char byte) string {
	var now keyboard
	d.check(now.load(d.conn))
	if code, ok := now.plain[xproto.Keysym(char)]; ok {
		for sym := range xproto.Keysym('~') {
			if d.keys.plain[sym] == code {
				return string(rune(sym))
			}
		}
	}
	return string(rune(char))
}

// KeyDown presses a key and holds it. Its name is its unshifted character, or
// a word such as "enter", "left", "pagedown", "f1" or "ctrl".
func (d *Display) KeyDown(name string) { d.press(d.keycode(name)) }

// KeyUp lets go of a key.
func (d *Display) KeyUp(name string) { d.release(d.keycode(name)) }

// Key taps each chord in turn, such as "tab" or "ctrl+shift+z".
func (d *Display) Key(chords ...string) {
	for _, chord := range chords {
		names := strings.Split(chord, "+")
		for _, name := range names {
			d.KeyDown(name)
		}
		for _, name := range slices.Backward(names) {
			d.KeyUp(name)
		}
	}
}

// Type types text on a US keyboard.
func (d *Display) Type(text string) {
	for _, r := range text {
		if code, ok := d.keys.plain[xproto.Keysym(r)]; ok {
			d.press(code)
			d.release(code)
		} else if code, ok := d.keys.shifted[xproto.Keysym(r)]; ok {
			d.KeyDown("shift")
			d.press(code)
			d.release(code)
			d.KeyUp("shift")
		} else {
			d.check(fmt.Errorf("no key types %q", r))
		}
	}
}

// Move puts the pointer at p.
func (d *Display) Move(p image.Point) { d.fake(xproto.MotionNotify, 0, p) }

// ButtonDown presses a mouse button and holds it.
func (d *Display) ButtonDown(b Button) { d.fake(xproto.ButtonPress, byte(b), image.Point{}) }

// ButtonUp lets go of a mouse button.
func (d *Display) ButtonUp(b Button) { d.fake(xproto.ButtonRelease, byte(b), image.Point{}) }

// Click clicks the left button at p.
func (d *Display) Click(p image.Point) {
	d.Move(p)
	d.ButtonDown(Left)
	d.ButtonUp(Left)
}

// Drag drags with the left button at an even speed, and lets go while moving.
func (d *Display) Drag(from, to image.Point, over time.Duration) {
	const pace = 4 * time.Millisecond
	steps := max(int(over/pace), 1)
	d.Move(from)
	d.ButtonDown(Left)
	for i := range steps {
		time.Sleep(pace)
		d.Move(from.Add(to.Sub(from).Mul(i + 1).Div(steps)))
	}
	d.ButtonUp(Left)
}

// Scroll turns the wheel by some notches: down if positive, up if negative.
func (d *Display) Scroll(notches int) {
	b := wheelDown
	if notches < 0 {
		b, notches = wheelUp, -notches
	}
	for range notches {
		d.ButtonDown(b)
		d.ButtonUp(b)
	}
}
