// Package sdlwindow hosts view trees in SDL windows: their pixels, input,
// scale and vsync, and the clipboard, cursor and input method that they share.
//
// Everything here is for the loop's thread.
package sdlwindow

import (
	"errors"
	"fmt"
	"image"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/internal/sdlnative"
	"github.com/uiloop/uiloop/mainloop"
)

// ErrNoDisplay says that SDL found no display to open.
var ErrNoDisplay = errors.New("no display")

// hints yield to environment variables of the same names.
var hints = map[string]string{
	"SDL_NO_SIGNAL_HANDLERS":                 "1",
	"SDL_QUIT_ON_LAST_WINDOW_CLOSE":          "0", // a close request can be vetoed
	"SDL_VIDEO_ALLOW_SCREENSAVER":            "1",
	"SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR": "0",
	"SDL_MOUSE_FOCUS_CLICKTHROUGH":           "1",
	"SDL_TOUCH_MOUSE_EVENTS":                 "0",
}

// DisplayConfig describes a [Display].
type DisplayConfig struct {
	Scale        float32 // 0: the desktop's
	Logger       *slog.Logger
	OnDisconnect func(error)
}

// A Display is SDL's video, and the windows on it.
type Display struct {
	looper  *mainloop.Looper
	config  DisplayConfig
	source  *sdlinput.Source // nil until there has been a window
	notice  uint32           // the type of the events that sdlnative.OwnX11 turns on, or 0
	desktop float32          // the scale that Xft.dpi asks for
	windows []*Window        // oldest first
	focused *Window          // the last to have had the keyboard; may be nil
	cursors cursors
	ime     ime
}

// Open starts SDL's video.
func Open(l *mainloop.Looper, c DisplayConfig) (*Display, error) {
	if err := checkScale(c.Scale); err != nil {
		return nil, err
	}
	if sdlnative.Wrecked() {
		return nil, fmt.Errorf("%w earlier, and on X11 SDL cannot start again in the same process", sdlinput.ErrDisconnected)
	}
	for name, value := range hints {
		sdl.SetHint(name, value)
	}
	if err := sdl.InitSubSystem(sdl.INIT_VIDEO); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoDisplay, err)
	}
	d := &Display{looper: l, config: c, desktop: 1}
	switch driver, _ := sdl.GetCurrentVideoDriver(); driver {
	case "offscreen", "dummy":
		if !strings.Contains(strings.ToLower(sdl.GetHint("SDL_VIDEODRIVER")), driver) {
			sdlnative.Quit()
			return nil, fmt.Errorf("%w: neither DISPLAY nor WAYLAND_DISPLAY leads to one (to run unseen, set SDL_VIDEODRIVER=offscreen)", ErrNoDisplay)
		}
		sdl.SetHint(sdl.HINT_FRAMEBUFFER_ACCELERATION, "0")
	case "x11":
		sdl.SetHint(sdl.HINT_FRAMEBUFFER_ACCELERATION, "0") // or SDL loads OpenGL only to copy our pixels
		d.notice = sdlnative.OwnX11()
	}
	return d, nil
}

// Listen makes sure that the display's death is noticed, even if it never gets a window.
func (d *Display) Listen() error {
	if d.source != nil {
		return nil
	}
	probe, err := sdlnative.CreateWindow("", image.Pt(1, 1), 0)
	if err != nil {
		return err
	}
	defer sdlnative.Destroy(probe)
	return d.attach(probe)
}

func (d *Display) attach(w *sdl.Window) (err error) {
	if d.source != nil {
		return nil
	}
	d.source, err = sdlinput.Attach(d.looper, w, sdlinput.Config{OnEvent: d.onEvent, OnInput: d.onInput, OnDisconnect: d.config.OnDisconnect})
	if err == nil {
		d.desktop = desktopScale(sdlnative.Resources())
		d.ime.open()
	}
	return err
}

// Close closes the windows, newest first, and shuts SDL's video down, even if
// a window's OnClose panics.
func (d *Display) Close() {
	defer sdlnative.Quit()
	if d.source != nil {
		defer func() { _ = d.source.Close() }()
	}
	for _, w := range d.windows {
		defer w.Close()
	}
}

// Windows returns the open windows, oldest first.
func (d *Display) Windows() []*Window { return slices.Clone(d.windows) }

// SetScale sets the scale of every window; 0 is the desktop's.
func (d *Display) SetScale(scale float32) error {
	if err := checkScale(scale); err != nil {
		return err
	}
	d.config.Scale = scale
	d.rescale()
	return nil
}

func (d *Display) rescale() {
	for _, w := range d.windows {
		w.rescale()
	}
}

func (d *Display) window(id uint32) *Window {
	for _, w := range d.windows {
		if w.id == id {
			return w
		}
	}
	return nil
}

func (d *Display) onEvent(event sdl.Event, _ time.Time) {
	switch e := event.(type) {
	case *sdl.WindowEvent:
		if w := d.window(e.WindowID); w != nil {
			w.onEvent(e)
		}
	case *sdl.QuitEvent:
		for _, w := range d.Windows() {
			w.requestClose()
		}
	case *sdl.UserEvent:
		if e.Type == d.notice {
			d.onNotice(e)
		}
	}
}

func (d *Display) onNotice(e *sdl.UserEvent) {
	switch e.Code {
	case sdlnative.SettingsChanged:
		d.desktop = desktopScale(sdlnative.Resources())
		d.rescale()
	case sdlnative.WindowDestroyed:
		if i := slices.IndexFunc(d.windows, func(w *Window) bool { return w.surface.XID() == e.WindowID }); i >= 0 {
			sdlnative.FakeUnmap(e.WindowID)
			d.windows[i].Close()
		}
	}
}

func (d *Display) onInput(id uint32, e input.Event) {
	w := d.window(id)
	if _, pointer := e.(input.Pointer); id == 0 && !pointer { // keys can come with no focus, where there is no window manager
		w = d.focused
	}
	if w != nil {
		w.onInput(e)
	}
}

// usable reports whether SDL may be called.
func usable() bool { return !sdlnative.Lost() }
