package x11

/*
#cgo pkg-config: sdl2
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

// After a change of the display's mode, SDL holds focus events back for a while, and lets them go in a pump.
const settleFor, settlePeriod = 700 * time.Millisecond, 50 * time.Millisecond

type display struct {
	*platform.Generic
	bus     xdg.IMEBus
	notice  uint32 // the type of the events that ux_own turns on, or 0
	windows map[C.Window]*window

	exclusive   bool // the last window to be resized had set the display's mode
	settleUntil time.Time
}

// New returns the back end.
func New(g *platform.Generic) (platform.Display, error) {
	if !C.ux_load() {
		return nil, errors.New("cannot load libX11")
	}
	d := &display{Generic: g, windows: map[C.Window]*window{}}
	if g.Owned {
		d.notice = uint32(C.ux_own())
	}
	return d, nil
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

// takeString copies and frees a string that SDL has allocated.
func takeString(s *C.char) string {
	defer C.SDL_free(unsafe.Pointer(s))
	return C.GoString(s)
}

func (d *display) Connect(w *sdl.Window, pump func()) (fd int, err error) {
	if _, err := d.Generic.Connect(w, pump); err != nil {
		return -1, err
	}
	if fd = int(C.ux_connect(native(w))); fd < 0 {
		return -1, lastError()
	}
	return fd, d.bus.Open(d.Looper, pump)
}

func (d *display) Disconnect() {
	d.bus.Close()
	if !Wrecked() { // otherwise a stray call must still find it
		C.ux_display = nil
	}
}

func (*display) Quit()      { C.ux_quit() }
func (*display) Pump()      { C.ux_pump() }
func (*display) HangUp()    { C.ux_wrecked = true }
func (*display) Lost() bool { return Wrecked() }

func (d *display) Take(events []platform.Event) []platform.Event {
	first := len(events)
	events = d.Generic.Take(events)
	for i := first; i < len(events); i++ {
		switch e := events[i].Event.(type) {
		case *sdl.WindowEvent:
			d.observe(e)
		case *sdl.UserEvent:
			if e.Type == d.notice {
				events[i].Event = d.noticed(e)
			}
		}
	}
	return events
}

func (d *display) noticed(e *sdl.UserEvent) *platform.Notice {
	if e.Code == C.UX_SETTINGS_CHANGED {
		return &platform.Notice{Kind: platform.Rescaled}
	}
	n := &platform.Notice{Kind: platform.Destroyed}
	if w := d.windows[C.Window(e.WindowID)]; w != nil {
		w.destroyed = true
		n.WindowID, _ = w.SDL().GetID() // SDL has not destroyed it
	}
	return n
}

func (d *display) observe(e *sdl.WindowEvent) {
	switch e.Event {
	case sdl.WINDOWEVENT_FOCUS_GAINED:
		d.bus.Refresh()
	case sdl.WINDOWEVENT_SIZE_CHANGED:
		w, err := sdl.GetWindowFromID(e.WindowID)
		exclusive := err == nil && w.GetFlags()&sdl.WINDOW_FULLSCREEN_DESKTOP == sdl.WINDOW_FULLSCREEN
		if exclusive || d.exclusive {
			d.settleUntil = d.Looper.Now().Add(settleFor)
		}
		d.exclusive = exclusive
	}
}

func (d *display) Period() time.Duration {
	if d.Looper.Now().Before(d.settleUntil) {
		return settlePeriod
	}
	return 0
}

func (*display) Scale() float32 { return scaleOf(takeString(C.ux_resources())) }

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

// StopTextInput switches SDL's text events off as well if there is an input
// method on D-Bus, which gets every key for as long as they are on.
func (d *display) StopTextInput() {
	d.Generic.StopTextInput()
	if setting := os.Getenv("XMODIFIERS") + os.Getenv("SDL_IM_MODULE"); strings.Contains(setting, "ibus") || strings.Contains(setting, "fcitx") {
		sdl.EventState(sdl.TEXTINPUT, sdl.DISABLE)
	}
}

func (*display) Clipboard() (string, error) {
	text := C.ux_clipboard(platform.MaxText)
	if text == nil {
		return "", lastError()
	}
	return takeString(text), nil
}
