package sdlevents

import (
	"slices"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
)

// A translator turns SDL's events into those of package input. It keeps the
// state that SDL leaves out of them, as of the event in hand: SDL's own is
// already at the end of the batch.
type translator struct {
	out    []input.Event // what the last event came to
	target uint32        // and the window that it is for

	modifiers input.Modifiers
	mouse     input.Point
	entered   uint32 // a window that the mouse has entered, at a place not yet known
	focused   uint32
	fingers   []finger // by input.Pointer.ID, less one
	text      string   // the pieces so far
	drop      input.Drop
	dropping  bool // between the begin and the end of a drop
}

type finger struct {
	down   bool
	device sdl.TouchID
	id     sdl.FingerID
}

// mouseTouchID is the device of the touches that SDL makes up from the mouse.
const mouseTouchID = -1

var buttons = map[uint8]input.Buttons{
	sdl.BUTTON_LEFT:   input.ButtonPrimary,
	sdl.BUTTON_RIGHT:  input.ButtonSecondary,
	sdl.BUTTON_MIDDLE: input.ButtonMiddle,
	sdl.BUTTON_X1:     input.ButtonBack,
	sdl.BUTTON_X2:     input.ButtonForward,
}

func (t *translator) emit(window uint32, e input.Event) { t.target, t.out = window, append(t.out, e) }

func (t *translator) translate(d *delivery) {
	clear(t.out)
	t.out = t.out[:0]
	switch e := d.Event.Event.(type) {
	case *sdl.WindowEvent:
		t.window(e, d.at)
	case *sdl.KeyboardEvent:
		key := d.Key
		if d.revoked {
			key.Kind = input.Cancel
		}
		key.Time, t.modifiers = d.at, key.Modifiers
		t.emit(e.WindowID, key)
	case *sdl.TextInputEvent:
		if d.silent {
			return
		}
		t.text += e.GetText()
		if text := t.text; !d.continued {
			t.text = ""
			t.emit(e.WindowID, input.Text{Time: d.at, Text: text})
		}
	case *sdl.TextEditingEvent:
		t.emit(e.WindowID, composition(d.at, e.GetText(), e.Start, e.Length))
	case *platform.LongEdit:
		t.emit(e.WindowID, composition(d.at, e.Text, e.Start, e.Length))
	case *sdl.MouseMotionEvent:
		if e.Which != sdl.TOUCH_MOUSEID {
			t.pointer(e.WindowID, e.X, e.Y, input.Pointer{Time: d.at, Kind: input.Move})
		}
	case *sdl.MouseButtonEvent:
		t.button(e, d.at)
	case *sdl.MouseWheelEvent:
		delta := input.Point{X: e.PreciseX, Y: -e.PreciseY}
		if delta == (input.Point{}) {
			delta = input.Point{X: float32(e.X), Y: float32(-e.Y)}
		}
		t.emit(e.WindowID, input.Wheel{Time: d.at, Position: t.mouse, Delta: delta, Modifiers: t.modifiers})
	case *sdl.TouchFingerEvent:
		t.touch(e, d)
	case *sdl.DropEvent:
		t.dropped(e, d)
	case *platform.Notice:
		if e.Kind == platform.Modified {
			t.modifiers = e.Modifiers
		}
	}
}

func (t *translator) window(e *sdl.WindowEvent, at time.Time) {
	switch e.Event {
	case sdl.WINDOWEVENT_FOCUS_GAINED:
		t.focused = e.WindowID
		t.emit(e.WindowID, input.Focus{Time: at, Focused: true})
	case sdl.WINDOWEVENT_FOCUS_LOST:
		t.modifiers = 0
		t.emit(e.WindowID, input.Focus{Time: at})
	case sdl.WINDOWEVENT_ENTER:
		t.entered = e.WindowID
	case sdl.WINDOWEVENT_LEAVE:
		if t.entered == e.WindowID {
			t.entered = 0
			return
		}
		t.emit(e.WindowID, input.Pointer{Time: at, Kind: input.Leave, Position: t.mouse, Modifiers: t.modifiers})
	}
}

func (t *translator) button(e *sdl.MouseButtonEvent, at time.Time) {
	p := input.Pointer{Time: at, Kind: input.Press, Button: buttons[e.Button]}
	if e.Type == sdl.MOUSEBUTTONUP {
		p.Kind = input.Release
	}
	if e.Which != sdl.TOUCH_MOUSEID && p.Button != 0 {
		t.pointer(e.WindowID, e.X, e.Y, p)
	}
}

func (t *translator) pointer(window uint32, x, y int32, p input.Pointer) {
	t.mouse = input.Point{X: float32(x), Y: float32(y)}
	p.Position, p.Modifiers = t.mouse, t.modifiers
	if window != 0 && t.entered == window {
		t.entered = 0
		t.emit(window, input.Pointer{Time: p.Time, Kind: input.Enter, Position: p.Position, Modifiers: p.Modifiers})
	}
	t.emit(window, p)
}

func (t *translator) touch(e *sdl.TouchFingerEvent, d *delivery) {
	window := d.TouchWindow
	if window == 0 { // go-sdl2's type, as given to Push, names none
		window = t.focused
	}
	f := finger{down: true, device: e.TouchID, id: e.FingerID}
	slot := slices.Index(t.fingers, f)
	p := input.Pointer{Time: d.at, Kind: input.Move, Source: input.Touch, Modifiers: t.modifiers}
	switch {
	case e.TouchID == mouseTouchID, (slot < 0) != (e.Type == sdl.FINGERDOWN):
		return
	case e.Type == sdl.FINGERDOWN:
		if slot = slices.Index(t.fingers, finger{}); slot < 0 {
			slot, t.fingers = len(t.fingers), append(t.fingers, f)
		}
		t.fingers[slot] = f
		p.Kind, p.Button = input.Press, input.ButtonPrimary
	case d.Cancelled:
		t.fingers[slot] = finger{}
		p.Kind = input.Cancel
	case e.Type == sdl.FINGERUP:
		t.fingers[slot] = finger{}
		p.Kind, p.Button = input.Release, input.ButtonPrimary
	}
	if w, err := sdl.GetWindowFromID(window); err == nil {
		width, height := w.GetSize()
		p.ID, p.Position = slot+1, input.Point{X: e.X * float32(width), Y: e.Y * float32(height)}
		t.emit(window, p)
	}
}

// dropped gathers the files of one drop, which SDL sends one by one.
func (t *translator) dropped(e *sdl.DropEvent, d *delivery) {
	switch e.Type {
	case sdl.DROPBEGIN:
		t.dropping = true
	case sdl.DROPFILE:
		t.drop.Files = append(t.drop.Files, e.File)
	case sdl.DROPTEXT: // line by line
		if t.drop.Text != "" {
			t.drop.Text += "\n"
		}
		t.drop.Text += e.File
	case sdl.DROPCOMPLETE:
		t.dropping = false
	}
	if drop := t.drop; !t.dropping && (drop.Files != nil || drop.Text != "") {
		t.drop = input.Drop{}
		if drop.Position = t.mouse; d.Drop != nil {
			drop = *d.Drop
		}
		drop.Time = d.at
		t.emit(e.WindowID, drop)
	}
}

// composition converts SDL's range, which counts characters and may be unknown.
func composition(at time.Time, text string, start, length int32) input.Composition {
	c := input.Composition{Time: at, Text: text, Start: len(text), End: len(text)}
	var n int32
	for offset := range text {
		if n == start {
			c.Start = offset
		}
		if start >= 0 && n == start+max(length, 0) {
			c.End = offset
		}
		n++
	}
	return c
}
