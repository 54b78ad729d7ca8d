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

// Requests and events, by their numbers in the protocol.
const (
	displaySync        = 0
	displayGetRegistry = 1
	registryBind       = 0
	registryGlobal     = 0
)

type display struct {
	xdg.Desktop
	wl      proxy // none until Connect
	lost    bool
	reader  reader
	shm     proxy
	windows map[uint32]*window // by SDL's id; ours, or the one that we have adopted

	exporter   proxy // none if the compositor lacks xdg-foreign
	seat       seat
	selections [2]selection // by platform.Selection
	drag       drag
	senders    sync.WaitGroup // the goroutines that write our text to other programs
	repeating  sdl.Scancode   // the held key that SDL repeats, or 0
}

// New returns the back end.
func New(g *platform.Generic) (platform.Display, error) {
	if !C.uw_load() {
		return nil, errors.New("cannot load libwayland-client")
	}
	d := &display{windows: map[uint32]*window{}}
	d.Generic, d.Keyboard.Keymap = g, d.seat.keysym
	return d, nil
}

func handlesOf(w *sdl.Window) (display, surface proxy) {
	h := C.uw_handles_of((*C.SDL_Window)(unsafe.Pointer(w)))
	return proxy{h.display}, proxy{h.surface}
}

func toplevelOf(w *sdl.Window) proxy {
	return proxy{C.uw_handles_of((*C.SDL_Window)(unsafe.Pointer(w))).toplevel}
}

func (d *display) Connect(w *sdl.Window, pump func()) (fd int, err error) {
	if _, err := d.Generic.Connect(w, pump); err != nil {
		return -1, err
	}
	if d.wl, _ = handlesOf(w); !d.wl.valid() {
		return -1, errors.New("SDL does not tell its connection to the compositor")
	}
	if d.Input {
		d.bindGlobals()
	}
	if platform.Compat() {
		if err := d.reader.start(d, pump); err != nil {
			return -1, err
		}
	}
	return int(C.uw_fd(d.wl.p)), d.Bus.Open(d.Looper, pump)
}

// bindGlobals makes our own objects. Of several seats it takes the first.
func (d *display) bindGlobals() {
	wanted := map[string]struct {
		to      *proxy
		version uint32
	}{
		"wl_shm": {&d.shm, 1}, "wl_seat": {&d.seat.proxy, releaseSince},
		exporterInterface:         {&d.exporter, 1},
		clipboardProtocol.manager: {&d.selections[platform.Clipboard].manager, actionsSince},
		primaryProtocol.manager:   {&d.selections[platform.Primary].manager, 1},
	}
	registry := d.wl.make(displayGetRegistry, "wl_registry", newID)
	defer registry.forget()
	registry.listen(func(e event) {
		if e.opcode != registryGlobal {
			return
		}
		name := e.args[1].string()
		if want, ok := wanted[name]; ok && !want.to.valid() {
			k, version := kindOf(name), min(want.version, e.args[2].uint())
			*want.to = registry.marshal(registryBind, k, version, []argument{e.args[0], k.name(), number(version), newID})
		}
	})
	d.roundtrip()
	if d.seat.valid() {
		d.seat.listen(d.onSeat)
		d.selections[platform.Clipboard].open(d, &clipboardProtocol)
		d.selections[platform.Primary].open(d, &primaryProtocol)
	}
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
	d.shm.forget()
	d.exporter.destroy(exporterDestroy)
	sdl.FlushEvent(xdg.NoteType)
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
