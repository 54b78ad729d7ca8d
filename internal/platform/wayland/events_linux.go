package wayland

import (
	"slices"
	"time"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// repeatPeriod is how often to pump while a key is held: SDL makes its repeats there.
const repeatPeriod = 10 * time.Millisecond

func (d *display) Take(events []platform.Event) []platform.Event {
	first := len(events)
	platform.Drain(func(raw *platform.RawEvent) {
		if raw.Type() == xdg.NoteType {
			events = d.appendNote(events, (*note)(unsafe.Pointer(raw)))
			return
		}
		e := raw.Decode()
		switch raw := e.Event.(type) {
		case *sdl.WindowEvent:
			d.observe(raw)
		case *sdl.TouchFingerEvent:
			events = d.touches.appendFinger(events, e)
			return
		case *sdl.DropEvent:
			if d.drag.heard { // some compositors tell SDL of the drop too
				return
			}
		case *sdl.KeyboardEvent:
			d.followRepeat(raw)
			if s, ok := d.seat.keyboard.strokeOf(raw); ok {
				events = d.Keyboard.AppendKey(events, e, s)
				return
			}
		}
		events = d.Keyboard.Append(events, e)
	})
	d.seat.keyboard.replace(keyJustUp, keyUp)
	events = d.Collect(events)
	return events[:first+len(dropLateRepeats(events[first:]))]
}

func (d *display) appendNote(events []platform.Event, n *note) []platform.Event {
	if n.kind == touchNote {
		return d.touches.appendCancels(events, int(n.cancelled))
	}
	k := &d.seat.keyboard
	k.noted(n)
	return d.Keyboard.Append(events, platform.Event{Event: &platform.Notice{Kind: platform.Modified, Modifiers: k.state.Modifiers()}})
}

func (d *display) observe(e *sdl.WindowEvent) {
	if d.Observe(e); e.Event == sdl.WINDOWEVENT_FOCUS_GAINED && d.Stopped {
		d.StopTextInput() // SDL has just switched the compositor's input method on
	}
	switch w := d.windows[e.WindowID]; {
	case w == nil:
	case e.Event == sdl.WINDOWEVENT_HIDDEN && !d.Owned:
		w.restart()
	case e.Event == sdl.WINDOWEVENT_FOCUS_GAINED, e.Event == sdl.WINDOWEVENT_FOCUS_LOST:
		w.commitDecorations()
	}
}

// followRepeat tracks the key that SDL repeats. Its key-up always comes: SDL releases every key when the focus leaves.
func (d *display) followRepeat(e *sdl.KeyboardEvent) {
	key := e.Keysym.Scancode
	if e.Type == sdl.KEYDOWN && (key < sdl.SCANCODE_LCTRL || key > sdl.SCANCODE_RGUI) {
		d.repeating = key
	} else if e.Type == sdl.KEYUP && key == d.repeating {
		d.repeating = 0
	}
}

// dropLateRepeats keeps one of each run of key repeats. After a stall, SDL sends all that were missed at once.
func dropLateRepeats(events []platform.Event) []platform.Event {
	repeats := 0
	return slices.DeleteFunc(events, func(e platform.Event) bool {
		if key, ok := e.Event.(*sdl.KeyboardEvent); ok && key.Repeat != 0 {
			repeats++
		} else if e.GetType() != sdl.TEXTINPUT {
			repeats = 0
		}
		return repeats > 1
	})
}

func (d *display) Period() time.Duration {
	if d.repeating != 0 {
		return repeatPeriod
	}
	return 0
}
