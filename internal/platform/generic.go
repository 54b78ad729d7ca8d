package platform

/*
#include <stdbool.h>
#include <stdint.h>

extern void *SDL_GetWindowFromID(uint32_t id);

// SDL has no list of its windows, but it numbers them upwards from 1.
static bool is_open(uintptr_t window) {
	for (uint32_t id = 1; window && id < 1 << 22; id++) {
		if ((uintptr_t)SDL_GetWindowFromID(id) == window) {
			return true;
		}
	}
	return false;
}
*/
import "C"

import (
	"errors"
	"slices"
	"time"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
)

// DevicePeriod is how often to pump for devices that SDL reads only then.
const DevicePeriod = 4 * time.Millisecond

// Generic is the [Display] that asks nothing of the system but through SDL.
type Generic struct {
	Config
	unseen  bool
	cursors [sdl.NUM_SYSTEM_CURSORS]*sdl.Cursor // SDL frees them when it quits
	theirs  *sdl.Cursor                         // the program's own: the last cursor shown that was not in cursors
	levels  Levels
	editing bool // between StartTextInput and StopTextInput
}

// NewGeneric returns the generic back end. SDL's video must be running.
func NewGeneric(c Config) *Generic {
	driver, _ := sdl.GetCurrentVideoDriver() // it fails only if the video is not running
	return &Generic{Config: c, unseen: driver == "dummy" || driver == "offscreen"}
}

// Connect implements [Display]. SDL reveals no descriptor, so the loop polls at [Generic.Period].
func (*Generic) Connect(w *sdl.Window, _ func()) (fd int, err error) {
	if !C.is_open(C.uintptr_t(uintptr(unsafe.Pointer(w)))) { // by address alone: a destroyed window must not be read
		return -1, errors.New("the window has been destroyed")
	}
	return -1, nil
}

// Disconnect implements [Display].
func (*Generic) Disconnect() {}

// Quit implements [Display]. It leaves SDL running if the program uses more of it than the video.
func (*Generic) Quit() {
	if sdl.QuitSubSystem(sdl.INIT_VIDEO); sdl.WasInit(0) == 0 {
		sdl.Quit()
	}
}

// Pump implements [Display].
func (*Generic) Pump() { sdl.PumpEvents() }

// Flush implements [Display].
func (*Generic) Flush() bool { return true }

// Period implements [Display].
func (g *Generic) Period() time.Duration {
	if g.unseen {
		return 0
	}
	return DevicePeriod
}

// HangUp implements [Display].
func (*Generic) HangUp() {}

// Lost implements [Display]. SDL does not tell: it sends a quit event, or Xlib exits.
func (*Generic) Lost() bool { return false }

// Abandon implements [Display].
func (*Generic) Abandon() {}

// Scale implements [Display].
func (*Generic) Scale() float32 { return 1 }

// Unseen implements [Display].
func (g *Generic) Unseen() bool { return g.unseen }

// SetCursor implements [Display].
func (g *Generic) SetCursor(shape sdl.SystemCursor) {
	current := sdl.GetCursor()
	if !slices.Contains(g.cursors[:], current) {
		g.theirs = current
	}
	if !g.Owned && shape == sdl.SYSTEM_CURSOR_ARROW {
		if current != g.theirs {
			// If the program has freed its cursor meanwhile, the default one stays: SDL
			// looks the address up in its list of cursors, and does not read from it.
			sdl.SetCursor(sdl.GetDefaultCursor())
			sdl.SetCursor(g.theirs)
		}
		return
	}
	if g.cursors[shape] == nil {
		g.cursors[shape] = sdl.CreateSystemCursor(shape)
	}
	if cursor := g.cursors[shape]; cursor != nil && cursor != current {
		sdl.SetCursor(cursor)
	}
}

// StartTextInput implements [Display].
func (g *Generic) StartTextInput(caret sdl.Rect) {
	sdl.SetTextInputRect(&caret)
	if !g.editing {
		g.editing = true
		sdl.StartTextInput()
		sdl.SetTextInputRect(&caret) // on Windows, SDL ignores it while the input method is off
	}
}

// StopTextInput implements [Display].
//
// It leaves SDL's text events on. SDL discards text while they are off, and it may read a
// key before the loop has handled the Tab that moves the focus to the next field.
//
// On a Mac and with sdl2-compat, text comes only through the input method: Cocoa makes it in a
// view that SDL_StopTextInput removes. So there it ends the composition, and starts SDL's text
// input again. SDL_StopTextInput discards any commit that it has caused.
func (g *Generic) StopTextInput() {
	g.editing = false
	if sdl.StopTextInput(); mac || Compat() {
		sdl.StartTextInput()
	} else {
		sdl.EventState(sdl.TEXTINPUT, sdl.ENABLE)
	}
}

// mac is true on macOS, and in tests with the build tag uiloop_mac.
const mac = input.ModShortcut == input.ModSuper

// dropLateCommits removes the text that an input method commits just after a window has lost
// the focus, as Cocoa's may. The views' host has committed that composition itself.
func dropLateCommits(events []Event) []Event {
	lost := false
	return slices.DeleteFunc(events, func(event Event) bool {
		switch e := event.Event.(type) {
		case *sdl.WindowEvent:
			lost = e.Event == sdl.WINDOWEVENT_FOCUS_LOST || lost && e.Event != sdl.WINDOWEVENT_FOCUS_GAINED
		case *sdl.TextInputEvent:
			return lost
		}
		return false
	})
}

// Editing reports whether the input method has been switched on.
func (g *Generic) Editing() bool { return g.editing }

// Text implements [Display].
func (*Generic) Text(s Selection) (string, error) {
	if s != Clipboard || !sdl.HasClipboardText() {
		return "", nil
	}
	return sdl.GetClipboardText()
}

// Fetch implements [Display]. SDL can only read the clipboard by waiting.
func (g *Generic) Fetch(s Selection, done func(string, error)) { done(g.Text(s)) }

// SetText implements [Display].
func (*Generic) SetText(s Selection, text string) error {
	if s != Clipboard {
		return nil
	}
	return sdl.SetClipboardText(text)
}

// PadOpen reports whether the program has a joystick or a game controller open.
func PadOpen() bool {
	if sdl.WasInit(sdl.INIT_JOYSTICK) == 0 {
		return false
	}
	for i := range sdl.NumJoysticks() {
		if sdl.JoystickFromInstanceID(sdl.JoystickGetDeviceInstanceID(i)) != nil {
			return true
		}
	}
	return false
}
