package wayland

// #include "wayland.h"
import "C"

import (
	"errors"
	"sync"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

type display struct {
	xdg.Desktop
	wl       proxy // the wl_display; none until Connect
	lost     bool
	reader   reader
	registry registry
	guard    guard
	windows  map[uint32]*window // by SDL's id: ours, or the one that we have adopted
	outputs  []*output
	rescale  bool // an output, or a window's place among them, has changed since the last pump

	seat      seat
	touches   touches
	repeating sdl.Scancode // the held key that SDL repeats, or 0

	selections [2]selection // by platform.Selection
	drag       drag
	senders    sync.WaitGroup // the goroutines that write our text to other programs
}

// New returns the back end.
func New(g *platform.Generic) (platform.Display, error) {
	if !C.uw_load() {
		return nil, errors.New("cannot load libwayland-client")
	}
	d := &display{windows: map[uint32]*window{}}
	d.Generic, d.Keyboard.Keymap = g, d.seat.keyboard.keysym
	return d, nil
}

// handles are the protocol objects behind one of SDL's windows.
type handles struct {
	display, surface       proxy
	shellSurface, toplevel proxy // none while the window is hidden
}

func handlesOf(w *sdl.Window) handles {
	h := C.uw_handles_of((*C.SDL_Window)(unsafe.Pointer(w)))
	return handles{proxy{h.display}, proxy{h.surface}, proxy{h.shell_surface}, proxy{h.toplevel}}
}

func (d *display) Connect(w *sdl.Window, pump func()) (fd int, err error) {
	if _, err := d.Generic.Connect(w, pump); err != nil {
		return -1, err
	}
	if d.wl = handlesOf(w).display; !d.wl.valid() {
		return -1, errors.New("SDL does not tell its connection to the compositor")
	}
	if d.Input {
		d.bindGlobals()
		d.followScales()
	}
	if d.Owned && needsGuard() {
		d.guard.open(d.wl)
	}
	if platform.Compat() {
		if err := d.reader.start(d, pump); err != nil {
			return -1, err
		}
	}
	return int(C.uw_fd(d.wl.p)), d.Bus.Open(d.Looper, pump)
}

func (d *display) roundtrip() {
	if !d.lost {
		C.uw_roundtrip(d.wl.p)
	}
}

func (d *display) Disconnect() {
	d.Bus.Close()
	if !d.wl.valid() || sdl.WasInit(sdl.INIT_VIDEO) == 0 { // the program has closed the connection
		return
	}
	d.finishSending()
	d.reader.stop(d)
	for i := range d.selections {
		d.selections[i].close()
	}
	d.seat.close()
	for _, o := range d.outputs {
		o.close()
	}
	d.registry.close()
	sdl.FlushEvent(xdg.NoteType)
}

// Quit leaves SDL running if it has windows that it cannot destroy without a crash.
func (d *display) Quit() {
	if len(d.guard.waiting) == 0 {
		d.Generic.Quit()
	}
}

func (d *display) Pump() {
	if !C.uw_failed(d.wl.p) { // or libdecor would try for ever to dispatch the events that are left
		sdl.PumpEvents()
		d.catchUp()
		d.followScales()
		d.drag.accept()
	}
	d.lost = d.lost || bool(C.uw_failed(d.wl.p))
}

func (d *display) Flush() bool { return bool(C.uw_flush(d.wl.p)) }
func (d *display) HangUp()     { d.lost = true }
func (d *display) Lost() bool  { return d.lost }

// alive polls the socket, to see a hang-up that has come since the last pump.
func (d *display) alive() bool {
	if n, _ := unix.Poll([]unix.PollFd{{Fd: int32(C.uw_fd(d.wl.p))}}, 0); n > 0 {
		d.lost = true
	}
	return !d.lost
}
