package sdlwindow

import (
	"os"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/sdlnative"
)

// ime switches the input method, of which SDL has one for all windows.
//
// SDL throws typed text away while text input is off, and decides so when it
// reads the key, which may be before the Tab ahead of that key has been handled.
// So text stays on, unless that would let an input method swallow the keys that
// are meant for buttons and lists.
type ime struct {
	onBus bool    // an input method gets every key for as long as SDL's text events are on
	owner *Window // whose editor has the focus; nil if none has
}

func (m *ime) open() {
	setting := os.Getenv("XMODIFIERS") + os.Getenv("SDL_IM_MODULE")
	m.onBus = sdlnative.X11() && (strings.Contains(setting, "ibus") || strings.Contains(setting, "fcitx"))
	sdl.StartTextInput() // it starts off if there was no keyboard
	m.stop()
}

func (m *ime) start(w *Window, caret sdl.Rect) {
	if !usable() {
		return
	}
	sdl.SetTextInputRect(&caret)
	if m.owner != w {
		m.owner = w
		sdl.StartTextInput()
	}
}

// release ends w's use of the input method. Another window may have taken it already.
func (m *ime) release(w *Window) {
	if m.owner == w {
		m.owner = nil
		m.stop()
	}
}

// focusGained undoes what SDL does then on Wayland, which is to switch the compositor's input method on.
func (m *ime) focusGained() {
	if m.owner == nil && sdlnative.Wayland() {
		m.stop()
	}
}

// stop also ends a composition.
func (m *ime) stop() {
	if !usable() {
		return
	}
	sdl.StopTextInput()
	if !m.onBus {
		sdl.EventState(sdl.TEXTINPUT, sdl.ENABLE)
	}
}
