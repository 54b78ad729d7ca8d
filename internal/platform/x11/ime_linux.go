package x11

// #include "x11.h"
import "C"

import (
	"cmp"
	"image"
	"os"
	"strings"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/ime"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// noInputMethod is an environment in which SDL finds no input method. SDL has
// no hint for that, and looks for one only as its video starts.
var noInputMethod = map[string]string{
	"XMODIFIERS":    "@im=uiloop-has-its-own", // no server has this name, so XOpenIM fails
	"SDL_IM_MODULE": "none",
	"IBUS_ADDRESS":  os.DevNull,
}

// replaced says that InitVideo has started SDL's X11 driver with no input method. It is for SDL's thread.
var replaced bool

// InitVideo starts SDL's video, with whichever driver SDL chooses. On X11 it keeps
// SDL away from the input method, because the back end talks to that itself.
func InitVideo() error {
	replaced = false
	if sdl.WasInit(sdl.INIT_VIDEO) != 0 || !xdg.CanType() {
		return sdl.InitSubSystem(sdl.INIT_VIDEO)
	}
	if !expectX11() { // on Wayland, SDL must find the input method
		if err := sdl.InitSubSystem(sdl.INIT_VIDEO); err != nil || !onX11() {
			return err
		}
		sdl.QuitSubSystem(sdl.INIT_VIDEO)
	}
	if platform.Compat() {
		// SDL 3 has a copy of the environment, which each such call brings up to date.
		defer func() { _ = sdl.InitSubSystem(0) }()
	}
	for name, value := range noInputMethod {
		defer setenvInC(name, value)()
	}
	err := sdl.InitSubSystem(sdl.INIT_VIDEO)
	replaced = err == nil && onX11()
	return err
}

// expectX11 reports whether X11 is the first driver that SDL will try with any hope of success.
func expectX11() bool {
	if drivers := cmp.Or(sdl.GetHint("SDL_VIDEODRIVER"), os.Getenv("SDL_VIDEO_DRIVER")); drivers != "" {
		return strings.HasPrefix(strings.ToLower(drivers), "x11")
	}
	return os.Getenv("DISPLAY") != "" && (!platform.Compat() || os.Getenv("WAYLAND_DISPLAY") == "")
}

func onX11() bool {
	driver, _ := sdl.GetCurrentVideoDriver() // it fails only if the video is not running
	return driver == "x11"
}

// setenvInC changes the C library's environment. Go has a copy of its own, which
// stays as it is: neither os.Getenv nor a child process ever sees the change.
func setenvInC(name, value string) (restore func()) {
	key, temporary := C.CString(name), C.CString(value)
	defer C.free(unsafe.Pointer(temporary))
	old := C.getenv(key)
	if old != nil {
		old = C.strdup(old)
	}
	C.setenv(key, temporary, 1)
	return func() {
		if old != nil {
			C.setenv(key, old, 1)
		} else {
			C.unsetenv(key)
		}
		C.free(unsafe.Pointer(old))
		C.free(unsafe.Pointer(key))
	}
}

// SetHost implements [ime.Client]. It chooses the servers to try, by the variables that SDL goes by.
func (d *display) SetHost(h ime.Host) {
	m := d.Keyboard.Method
	if m == nil {
		return
	}
	_, name, _ := strings.Cut(os.Getenv("XMODIFIERS"), "@im=")
	if name, _, _ = strings.Cut(name, "@"); name == "none" || name == "local" {
		name = ""
	}
	var dialers []ime.Dialer
	module := cmp.Or(os.Getenv("SDL_IM_MODULE"), name)
	switch {
	case strings.HasPrefix(module, "fcitx"):
		dialers = append(dialers, h.Fcitx)
	case module == "ibus", name == "":
		dialers = append(dialers, h.IBus)
	}
	if name != "" {
		dialers = append(dialers, d.dialXIM(name))
	}
	m.Dial, m.Expected, m.Paused = ime.First(dialers...), module != "", h.Paused
}

// locate says where a caret is, in the window that has SDL's id.
func (d *display) locate(windowID uint32, caret sdl.Rect) ime.Caret {
	c := ime.Caret{Rect: image.Rect(int(caret.X), int(caret.Y), int(caret.X+caret.W), int(caret.Y+caret.H))}
	for _, w := range d.windows {
		if w.id == windowID {
			origin := C.ux_origin(w.xid)
			c.Window, c.Origin = uint32(w.xid), image.Pt(int(origin.x), int(origin.y))
		}
	}
	return c
}
