package x11

// #include "x11.h"
import "C"

import (
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

func (d *display) Take(events []platform.Event) []platform.Event {
	platform.Drain(func(raw *platform.RawEvent) {
		kind := d.keys.pending
		if t := raw.Type(); t != sdl.SYSWMEVENT { // which is the program's copy of the event that was noted
			if d.keys.pending = 0; kind == input.Press && t != sdl.KEYDOWN || kind == input.Release && t != sdl.KEYUP {
				events = d.Keyboard.AppendStroke(events, d.keys.stroke, kind)
			}
		}
		if raw.Type() == xdg.NoteType {
			if n := d.noted((*C.ux_note)(unsafe.Pointer(raw))); n != nil {
				events = d.Keyboard.Append(events, platform.Event{Event: n})
			}
			return
		}
		e := raw.Decode()
		if w, ok := e.Event.(*sdl.WindowEvent); ok {
			d.observe(w)
		}
		if kind != 0 && e.Key.Kind == kind {
			events = d.Keyboard.AppendKey(events, e, d.keys.stroke)
			return
		}
		// Before 2.0.22, SDL makes up a press for every key that is down as the focus or the mouse comes.
		if d.Input && d.keys.arrived && e.Key.Kind == input.Press && !platform.AtLeast(2, 0, 22) && (e.Key.Code < input.KeyShift || e.Key.Code > input.KeySuper) {
			return
		}
		events = d.Keyboard.Append(events, e)
	})
	if kind := d.keys.pending; kind != 0 {
		events = d.Keyboard.AppendStroke(events, d.keys.stroke, kind)
	}
	d.keys.pending, d.keys.arrived = 0, false
	events = d.Collect(events)
	for _, w := range d.windows {
		if w.stale {
			w.reread()
			events = append(events, platform.Event{Event: &platform.Notice{Kind: platform.Changed, WindowID: w.id}})
		}
	}
	return events
}

// noted acts on a note, and returns the notice to deliver for it, if any.
func (d *display) noted(n *C.ux_note) *platform.Notice {
	switch w := d.windows[C.Window(n.window)]; {
	case n.kind <= C.UX_DRAG_DROP:
		d.dragged(n.kind, xid(n.window), *(*[5]uint32)(unsafe.Pointer(&n.data)))
	case n.kind == C.UX_POINTER:
		return &platform.Notice{Kind: platform.Modified, Modifiers: xdg.State(n.data[0]).Modifiers()}
	case n.kind <= C.UX_KEYS:
		d.keys.noted(n)
	case n.kind == C.UX_SETTINGS:
		return &platform.Notice{Kind: platform.Rescaled}
	case w == nil:
	case n.kind == C.UX_DESTROYED:
		w.destroyed = true
		return &platform.Notice{Kind: platform.Destroyed, WindowID: w.id}
	case w.noted(n):
		return &platform.Notice{Kind: platform.Changed, WindowID: w.id}
	}
	return nil
}

func (d *display) observe(e *sdl.WindowEvent) {
	switch d.Observe(e); e.Event {
	case sdl.WINDOWEVENT_FOCUS_GAINED, sdl.WINDOWEVENT_ENTER:
		d.keys.arrived = true
	case sdl.WINDOWEVENT_EXPOSED: // the only sign that a window manager has mapped its frame
		for _, w := range d.windows {
			w.stale = w.stale || w.id == e.WindowID && !bool(w.state.viewable)
		}
	case sdl.WINDOWEVENT_SIZE_CHANGED:
		w, err := sdl.GetWindowFromID(e.WindowID)
		exclusive := err == nil && w.GetFlags()&sdl.WINDOW_FULLSCREEN_DESKTOP == sdl.WINDOW_FULLSCREEN
		if exclusive || d.exclusive {
			d.settleUntil = d.Looper.Now().Add(settleFor)
		}
		d.exclusive = exclusive
	}
}

// keys is what the notes have told of the keyboard.
type keys struct {
	stroke  xdg.Stroke
	pending input.Kind // of stroke, if SDL's event for it may come next; or 0
	arrived bool       // the focus or the mouse has entered a window during this Take
	stale   [32]byte   // a bit for each key that has been down since before the focus came
}

func (k *keys) noted(n *C.ux_note) {
	down := (*[32]byte)(unsafe.Pointer(&n.data))
	code := uint8(n.data[0])
	switch n.kind {
	case C.UX_KEYS_AT_FOCUS:
		k.stale = *down
		return
	case C.UX_KEYS:
		for i := range k.stale {
			k.stale[i] &= down[i]
		}
		return
	case C.UX_KEY_DOWN:
		k.pending = input.Press
	default:
		k.pending = input.Release
		k.stale[code/8] &^= 1 << (code % 8)
	}
	k.stroke = xdg.Stroke{Keycode: xdg.Keycode(code), State: xdg.State(n.data[1]), Time: uint32(n.data[2]), Stale: k.stale[code/8]&(1<<(code%8)) != 0}
}
