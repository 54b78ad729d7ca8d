package wayland

// #include "wayland.h"
import "C"

import (
	"errors"
	"slices"
	"time"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// repeatPeriod is how often to pump while a key is held: SDL makes its repeats there.
const repeatPeriod = 10 * time.Millisecond

// Requests and events, by their numbers in the protocol.
const (
	displayGetRegistry = 1
	registryBind       = 0
	registryGlobal     = 0
)

type display struct {
	*platform.Generic
	wl        proxy // none until Connect
	lost      bool
	bus       xdg.IMEBus
	shm       proxy
	repeating sdl.Scancode // the held key that SDL repeats, or 0
}

// New returns the back end.
func New(g *platform.Generic) (platform.Display, error) {
	if !C.uw_load() {
		return nil, errors.New("cannot load libwayland-client")
	}
	return &display{Generic: g}, nil
}

func handlesOf(w *sdl.Window) (display, surface proxy) {
	h := C.uw_handles_of((*C.SDL_Window)(unsafe.Pointer(w)))
	return proxy{h.display}, proxy{h.surface}
}

func (d *display) Connect(w *sdl.Window, pump func()) (fd int, err error) {
	if _, err := d.Generic.Connect(w, pump); err != nil {
		return -1, err
	}
	if d.wl, _ = handlesOf(w); !d.wl.valid() {
		return -1, errors.New("SDL does not tell its connection to the compositor")
	}
	if d.Owned {
		d.bindGlobals()
	}
	return int(C.uw_fd(d.wl.p)), d.bus.Open(d.Looper, pump)
}

func (d *display) bindGlobals() {
	registry := d.wl.make(displayGetRegistry, "wl_registry", newID)
	defer registry.forget()
	registry.listen(func(e event) {
		if e.opcode == registryGlobal && e.args[1].string() == "wl_shm" && !d.shm.valid() {
			k := kindOf("wl_shm")
			d.shm = registry.marshal(registryBind, k, 1, []argument{e.args[0], k.name(), number(1), newID})
		}
	})
	C.uw_roundtrip(d.wl.p)
}

func (d *display) Disconnect() {
	d.bus.Close()
	d.shm.forget()
}

func (d *display) Pump() {
	if !C.uw_failed(d.wl.p) { // or libdecor would try for ever to dispatch the events that are left
		sdl.PumpEvents()
	}
	d.lost = d.lost || bool(C.uw_failed(d.wl.p))
}

func (d *display) Flush() bool { return bool(C.uw_flush(d.wl.p)) }
func (d *display) HangUp()     { d.lost = true }
func (d *display) Lost() bool  { return d.lost }

// alive looks for a hang-up that no pump has met yet.
func (d *display) alive() bool {
	if n, _ := unix.Poll([]unix.PollFd{{Fd: int32(C.uw_fd(d.wl.p))}}, 0); n > 0 {
		d.lost = true
	}
	return !d.lost
}

func (d *display) Take(events []platform.Event) []platform.Event {
	first := len(events)
	events = d.Generic.Take(events)
	for _, e := range events[first:] {
		d.observe(e.Event)
	}
	return events[:first+len(dropLateRepeats(events[first:]))]
}

func (d *display) observe(event sdl.Event) {
	switch e := event.(type) {
	case *sdl.KeyboardEvent:
		// SDL lets go of every key when the focus leaves, so a key-up always comes.
		key := e.Keysym.Scancode
		if e.Type == sdl.KEYDOWN && (key < sdl.SCANCODE_LCTRL || key > sdl.SCANCODE_RGUI) {
			d.repeating = key
		} else if e.Type == sdl.KEYUP && key == d.repeating {
			d.repeating = 0
		}
	case *sdl.WindowEvent:
		if e.Event != sdl.WINDOWEVENT_FOCUS_GAINED {
			return
		}
		d.bus.Refresh()
		if d.Owned && !d.Editing() {
			d.StopTextInput() // SDL has just switched the compositor's input method on
		}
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

// Clipboard asks until two readings agree: SDL gives the owner 14 ms, then returns whatever it has.
func (*display) Clipboard() (string, error) {
	if !sdl.HasClipboardText() {
		return "", nil
	}
	var last string
	for start := time.Now(); time.Since(start) < time.Second; {
		switch text, _ := sdl.GetClipboardText(); text {
		case "":
			time.Sleep(time.Millisecond) // let the owner run
		case last:
			return text, nil
		default:
			last = text
		}
	}
	return "", errors.New("the program that owns the text does not answer")
}
