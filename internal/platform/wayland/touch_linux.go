package wayland

import (
	"slices"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

const (
	touchDown   = 0
	touchUp     = 1
	touchCancel = 4
)

// touches marks the fingers that the compositor takes over, as it does for a gesture of its own.
//
// SDL before 2.32 ignores wl_touch.cancel, and reports such a finger as lifted when its id is next
// used. A later SDL reports that at once. Either would click whatever was under the finger.
type touches struct {
	count int32 // of the fingers that are down on our own wl_touch

	// These are as of the event that is being taken. Each finger is known by its last event.
	down      []platform.Event
	cancelled []platform.Event // SDL has yet to lift these
}

func (d *display) onTouch(e event) {
	switch t := &d.touches; e.opcode {
	case touchDown:
		t.count++
		d.noteSerial(e.args[0].uint(), true)
	case touchUp:
		t.count = max(t.count-1, 0)
		d.noteSerial(e.args[0].uint(), false)
	case touchCancel:
		t.cancel()
	}
}

func (t *touches) cancel() {
	if t.count > 0 {
		pushNote(note{kind: touchNote, cancelled: t.count})
		t.count = 0
	}
}

// appendFinger appends one of SDL's finger events, unless it lifts a finger that has been cancelled.
func (t *touches) appendFinger(events []platform.Event, e platform.Event) []platform.Event {
	finger := e.Event.(*sdl.TouchFingerEvent)
	if finger.TouchID < 0 { // SDL has made it of the mouse or a pen
		return append(events, e)
	}
	same := func(other platform.Event) bool {
		o := other.Event.(*sdl.TouchFingerEvent)
		return o.TouchID == finger.TouchID && o.FingerID == finger.FingerID
	}
	stale := slices.ContainsFunc(t.cancelled, same)
	t.cancelled, t.down = slices.DeleteFunc(t.cancelled, same), slices.DeleteFunc(t.down, same)
	if finger.Type != sdl.FINGERUP {
		kept := e
		kept.Event = new(*finger) // the program may change the original
		t.down = append(t.down, kept)
	} else if stale {
		return events
	}
	return append(events, e)
}

// appendCancels ends n fingers. The compositor tells SDL's wl_touch and ours in either order,
// so those that are no longer down are the ones that SDL has lifted at the end of events.
func (t *touches) appendCancels(events []platform.Event, n int) []platform.Event {
	for i, lifted := len(events)-1, n-len(t.down); i >= 0 && lifted > 0; i-- {
		if finger, ok := events[i].Event.(*sdl.TouchFingerEvent); ok {
			if finger.Type != sdl.FINGERUP {
				break
			}
			events[i].Cancelled = true
			lifted--
		}
	}
	for _, e := range t.down {
		up := *e.Event.(*sdl.TouchFingerEvent)
		up.Type, up.DX, up.DY, up.Pressure = sdl.FINGERUP, 0, 0, 0
		events = append(events, platform.Event{Event: &up, TouchWindow: e.TouchWindow, Cancelled: true})
	}
	t.down, t.cancelled = t.down[:0], append(t.cancelled, t.down...)
	return events
}
