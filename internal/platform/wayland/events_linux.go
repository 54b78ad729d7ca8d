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
			d.seat.noted((*note)(unsafe.Pointer(raw)))
			events = d.Keyboard.Append(events, platform.Event{Event: &platform.Notice{Kind: platform.Modified, Modifiers: d.seat.state.Modifiers()}})
			return
		}
		e := raw.Decode()
		switch raw := e.Event.(type) {
		case *sdl.WindowEvent:
			d.observe(raw)
		case *sdl.DropEvent:
			if d.drag.heard { // a compositor that tells SDL too would have it come twice
				return
			}
		case *sdl.KeyboardEvent:
			d.followRepeat(raw)
			if s, ok := d.seat.strokeOf(raw); ok {
				events = d.Keyboard.AppendKey(events, e, s)
				return
			}
		}
		events = d.Keyboard.Append(events, e)
	})
	d.seat.forgetReleased()
	events = d.Collect(events)
	return events[:first+len(dropLateRepeats(events[first:]))]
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

// followRepeat counts on a key-up, which always comes: SDL lets go of every key when the focus leaves.
func (d *display) followRepeat(e *sdl.KeyboardEvent) {
	key := e.Keysym.Scancode
	if e.Type == sdl.KEYDOWN && (key < sdl.SCANCODE_LCTRL || key > sdl.SCANCODE_RGUI) {
		d.repeating = key
	} else if e.Type == sdl.KEYUP && key == d.repeating {
		d.repeating = 0
	}
}

// dropLateRepeats keeps one of each run of key repeats. After a stall SDL makes up all that were missed.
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
