package sdlnative

// #include "native.h"
import "C"

import (
	"errors"
	"time"

	"github.com/veandco/go-sdl2/sdl"
)

// The codes of the notices that [OwnX11] turns on.
const (
	SettingsChanged = C.UL_SETTINGS_CHANGED
	WindowDestroyed = C.UL_WINDOW_DESTROYED // the event's WindowID is a [Surface.XID]
)

// OwnX11 takes over SDL's event filter and Xlib's error handler until SDL
// quits. Notices then come as an [sdl.UserEvent] of the type it returns.
func OwnX11() (noticeType uint32) { return uint32(C.ul_x11_own()) }

// FakeUnmap must come just before [Destroy] for a window that another program
// has destroyed. SDL would wait for ever to hear that it is unmapped.
func FakeUnmap(xid uint32) { C.ul_x11_fake_unmap(C.Window(xid)) }

// Resources returns the X server's resource settings, or "" on another display.
func Resources() string {
	if !X11() {
		return ""
	}
	return takeString(C.ul_x11_resources())
}

// Clipboard returns the clipboard's text. On X11 it refuses more than limit bytes.
func Clipboard(limit int) (string, error) {
	switch {
	case Lost():
		return "", ErrLost
	case X11():
		text := C.ul_x11_clipboard(C.size_t(limit))
		if text == nil {
			return "", lastError()
		}
		return takeString(text), nil
	case !sdl.HasClipboardText():
		return "", nil
	}
	// On Wayland SDL gives the owner 14 ms, then returns whatever it has. Two
	// readings that agree were not cut short.
	var last string
	for start := time.Now(); time.Since(start) < time.Second; {
		text := takeString(C.SDL_GetClipboardText())
		switch text {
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
