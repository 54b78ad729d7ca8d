package windows

// #cgo LDFLAGS: -ldwmapi -lgdi32
// #include "win.h"
import "C"

import (
	"errors"
	"fmt"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/platform"
)

// baseDPI is the DPI of a scale of 1.
const baseDPI = 96

type display struct {
	*platform.Generic
	windows map[uint32]*window // ours, by SDL's id
	polled  bool               // the looper's poller does not see messages
	nesting engine.Nesting     // from the first turn in a modal loop until the pump returns
	yielded bool               // the last nested turn was put off, to let input through
	fetched answers
	typing  typing
	buttons uint32 // the mouse buttons that are down

	session   *platform.Session // may be nil
	adoptedID uint32            // of the program's own window, or 0
}

// connected is the display whose looper runs inside modal loops, or nil. It is for the loop thread.
var connected *display

// New returns the back end for SDL's driver "windows".
func New(g *platform.Generic) platform.Display {
	if g.Owned {
		C.uw_become_dpi_aware()             // or Windows would stretch our pixels
		sdl.SetHint("SDL_IME_SHOW_UI", "1") // or SDL would hide an input method's candidates
	}
	return &display{Generic: g, windows: map[uint32]*window{}}
}

func (d *display) Connect(w *sdl.Window, pump func()) (fd int, err error) {
	if fd, err = d.Generic.Connect(w, pump); err != nil {
		return fd, err
	}
	connected = d
	if ok, err := C.uw_connect(platform.NativeEvent); !ok {
		return fd, fmt.Errorf("listening to the thread's messages: %w", err)
	}
	return fd, nil
}

func (d *display) Disconnect() {
	if connected == d {
		connected = nil
		C.uw_release_ime()
		C.uw_disconnect()
		sdl.FlushEvent(platform.NativeEvent)
	}
	d.Generic.Disconnect()
}

func (d *display) WakeLoop(on bool) error {
	err := engine.Of(d.Looper).Waiting().WakeOnMessages(on)
	if d.polled = errors.Is(err, errors.ErrUnsupported); d.polled {
		return nil
	}
	return err
}

func (d *display) Period() time.Duration {
	if d.polled {
		return platform.DevicePeriod
	}
	return 0
}

// Scale returns the main monitor's scale. It is 1 if a hint has SDL do the scaling, since
// the scale then appears as each window's pixel density.
func (*display) Scale() float32 {
	if platform.AtLeast(2, 24, 0) && sdl.GetHint("SDL_WINDOWS_DPI_SCALING") == "1" {
		return 1
	}
	return float32(C.uw_system_dpi()) / baseDPI
}

// Pump does nothing in a nested turn, where the system's modal loop is reading the messages.
func (d *display) Pump() {
	if C.uw_pumping() {
		return
	}
	defer d.endPump()
	C.uw_pump()
}

func (d *display) endPump() {
	C.uw_end_pump()
	if n := d.nesting; n != nil {
		d.nesting = nil
		n.End()
	}
}

func askTurn() { C.uw_ask_turn() }

// uwTurn runs the looper from a modal loop.
//
//export uwTurn
func uwTurn() {
	d := connected
	if d.nesting == nil {
		if d.nesting = engine.Of(d.Looper).BeginNesting(askTurn); d.nesting == nil {
			return
		}
	}
	// Windows serves posted messages before input, so a busy looper would keep
	// the window from following the mouse.
	if d.yielded = !d.yielded && bool(C.uw_input_waits()); d.yielded {
		time.AfterFunc(time.Millisecond, askTurn)
	} else if !d.nesting.Turn() {
		C.uw_end_modal()
	}
}

func (d *display) Take(events []platform.Event) []platform.Event {
	events = d.fetched.take(events)
	first := len(events)
	take := func(raw *platform.RawEvent) { events = append(events, raw.Decode()) }
	if platform.Drain(take); len(events) == first {
		return events
	}
	C.uw_finish_typing()
	platform.Drain(take)
	events = append(events[:first], d.typing.mend(events[first:])...)
	for i := first; i < len(events); i++ {
		switch e := events[i].Event.(type) {
		case *sdl.UserEvent:
			if isNote(e, C.UW_RESCALED) {
				events[i].Event = &platform.Notice{Kind: platform.Rescaled}
				for _, w := range d.windows {
					w.rescaleLeast()
				}
			}
		case *sdl.MouseButtonEvent:
			d.capture(e)
		}
	}
	return events
}

func isNote(event sdl.Event, code int32) bool {
	e, ok := event.(*sdl.UserEvent)
	return ok && e.Type == platform.NativeEvent && e.Code == code
}

// capture lets a drag go on outside the window, as SDL does by itself from 2.0.22.
func (d *display) capture(e *sdl.MouseButtonEvent) {
	if !d.Input || platform.AtLeast(2, 0, 22) {
		return
	}
	if d.buttons &^= 1 << e.Button; e.State == sdl.PRESSED {
		d.buttons |= 1 << e.Button
	}
	_ = sdl.CaptureMouse(d.buttons != 0) // it fails with no focus, and the drag then ends at the edge
}
