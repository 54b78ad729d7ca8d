package x11

/*
#cgo pkg-config: sdl2
#cgo CFLAGS: -DSDL_DISABLE_IMMINTRIN_H
#cgo LDFLAGS: -ldl
#include "x11.h"
*/
import "C"

import (
	"errors"
	"os"
	"strconv"
	"strings"
	"time"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// After a change of the display's mode SDL delays focus events, and only a later pump delivers them.
const settleFor, settlePeriod = 700 * time.Millisecond, 50 * time.Millisecond

type display struct {
	xdg.Desktop
	server  string // the display's name; empty until SDL's connection has been found
	windows map[C.Window]*window
	keys    keys
	drag    drag
	owner   *owner // nil until there is a use for it
	session platform.Session

	exclusive   bool // the last window to be resized had set the display's mode
	settleUntil time.Time
}

// New returns the back end.
func New(g *platform.Generic) (platform.Display, error) {
	if !C.ux_load() {
		return nil, errors.New("cannot load libX11")
	}
	d := &display{windows: map[C.Window]*window{}}
	method := os.Getenv("XMODIFIERS") + os.Getenv("SDL_IM_MODULE")
	d.Generic, d.BusTakesKeys = g, strings.Contains(method, "ibus") || strings.Contains(method, "fcitx")
	d.Keyboard.Filtered = !platform.Compat()
	d.Keyboard.Keymap = func(code xdg.Keycode, s xdg.State) xdg.Keysym {
		return xdg.Keysym(C.ux_keysym(C.uint32_t(code), C.uint32_t(s)))
	}
	if g.Owned {
		C.ux_own()
	}
	if g.Owned && replaced {
		later := func(fn func()) { d.Later(func() []platform.Event { fn(); return nil }) }
		d.Keyboard.Method = &xdg.InputMethod{Looper: g.Looper, Keymap: d.Keyboard.Keymap, Later: later, Locate: d.locate}
	}
	return d, nil
}

// SurviveErrors keeps a failed X request from ending the process when the generic
// back end runs on X11. SDL's own requests can fail: it may ask about a window
// manager's frame, or send a window a wake-up, just as that window is destroyed.
func SurviveErrors() {
	if C.ux_load() {
		C.ux_survive_errors()
	}
}

// Wrecked reports whether an X server was ever lost. SDL can then be neither
// used nor shut down.
func Wrecked() bool { return bool(C.ux_wrecked) }

func native(w *sdl.Window) *C.SDL_Window { return (*C.SDL_Window)(unsafe.Pointer(w)) }

// lastError returns why a call has just failed.
func lastError() error {
	if Wrecked() {
		return platform.ErrLost
	}
	return errors.New(C.GoString(C.SDL_GetError()))
}

// find looks up SDL's connection, which SDL reveals only through a window.
func (d *display) find(w *sdl.Window) error {
	if d.server == "" {
		if !C.ux_connect(native(w)) {
			return lastError()
		}
		d.server = C.GoString(C.ux_display_name())
	}
	return nil
}

func (d *display) Connect(w *sdl.Window, pump func()) (fd int, err error) {
	if _, err := d.Generic.Connect(w, pump); err != nil {
		return -1, err
	}
	if err := d.find(w); err != nil {
		return -1, err
	}
	if d.Input {
		C.ux_watch(xdg.NoteType)
	}
	if d.Owned {
		sdl.EventState(sdl.SYSWMEVENT, sdl.ENABLE) // so that a pump of the program's own loses nothing
	}
	if d.Keyboard.Method == nil {
		err = d.Bus.Open(d.Looper, pump)
	}
	return int(C.ux_fd()), err
}

func (d *display) Disconnect() {
	if watched == d {
		watched = nil
	}
	if d.owner != nil {
		d.owner.close()
		d.owner = nil
	}
	if m := d.Keyboard.Method; m != nil {
		m.Close()
	}
	d.Bus.Close()
	C.ux_unwatch()
	C.ux_disconnect()
}

func (*display) Abandon()   { C.ux_abandon() }
func (*display) Quit()      { C.ux_quit() }
func (d *display) Pump()    { C.ux_pump(C.bool(d.Owned)) }
func (*display) HangUp()    { C.ux_wrecked = true }
func (*display) Lost() bool { return Wrecked() }

func (d *display) Period() time.Duration {
	if d.Looper.Now().Before(d.settleUntil) {
		return settlePeriod
	}
	return 0
}

func (*display) Scale() float32 {
	resources := C.ux_resources()
	defer C.free(unsafe.Pointer(resources))
	return scaleOf(C.GoString(resources))
}

// scaleOf returns the scale that an X server's resources ask for.
func scaleOf(resources string) float32 {
	for line := range strings.Lines(resources) {
		name, value, _ := strings.Cut(line, ":")
		if dpi, err := strconv.ParseFloat(strings.TrimSpace(value), 32); name == "Xft.dpi" && err == nil && dpi > 0 {
			return float32(dpi) / 96
		}
	}
	return 1
}

// lenient makes SDL's brief calls return if the server dies during one, until restore is called.
func lenient() (restore func()) {
	was := C.ux_lenient
	C.ux_lenient = true
	return func() { C.ux_lenient = was }
}

func (d *display) SetCursor(shape sdl.SystemCursor) {
	defer lenient()()
	d.Desktop.SetCursor(shape)
}

func (d *display) StartTextInput(caret sdl.Rect) {
	defer lenient()()
	d.Desktop.StartTextInput(caret)
}

func (d *display) StopTextInput() {
	defer lenient()()
	d.Desktop.StopTextInput()
}
