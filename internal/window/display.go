// Package window keeps the life of SDL's windows: their size and scale, whether
// they can be seen, and when their frames are. It knows nothing of what they show.
//
// Everything here is for the loop's thread.
package window

import (
	"image"
	"log/slog"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/pick"
	"github.com/uiloop/uiloop/internal/sdlevents"
	"github.com/uiloop/uiloop/mainloop"
)

// ErrNoDisplay says that SDL found no display to open.
var ErrNoDisplay = pick.ErrNoDisplay

// DisplayConfig describes a [Display].
type DisplayConfig struct {
	Scale        float32 // 0: the desktop's
	Logger       *slog.Logger
	OnDisconnect func(error)
}

// A Display is SDL's video, and the windows on it.
type Display struct {
	platform platform.Display
	looper   *mainloop.Looper
	config   DisplayConfig
	source   *sdlevents.Source                      // nil until there has been a window
	dialogs  func() []Dialog                        // nil until there are views
	desktop  float32                                // the desktop's own scale
	windows  []*Window                              // oldest first
	focused  *Window                                // the last to have had the keyboard; may be nil
	guest    func(sdl.Event, uint32, []input.Event) // gets the events if the video is the program's
	asked    bool                                   // the last event was a window's close request
}

// Open starts SDL's video.
func Open(l *mainloop.Looper, c DisplayConfig) (*Display, error) {
	if err := checkScale(c.Scale); err != nil {
		return nil, err
	}
	p, err := pick.Start(l)
	if err != nil {
		return nil, err
	}
	return &Display{platform: p, looper: l, config: c, desktop: 1}, nil
}

// Platform returns the back end.
func (d *Display) Platform() platform.Display { return d.platform }

// Logger returns where failures go that no caller can be told of.
func (d *Display) Logger() *slog.Logger { return d.config.Logger }

// Listen makes sure that the display's death is noticed, even if it never gets a window.
func (d *Display) Listen() error {
	if d.source != nil {
		return nil
	}
	probe, err := d.platform.NewWindow("", image.Pt(1, 1), true)
	if err != nil {
		return err
	}
	defer probe.Close()
	return d.attach(probe.SDL())
}

func (d *Display) attach(w *sdl.Window) (err error) {
	if d.source != nil {
		return nil
	}
	c := sdlevents.Config{Deliver: d.deliver, Translate: true, OnDisconnect: d.config.OnDisconnect}
	if d.source, err = sdlevents.Open(d.looper, d.platform, w, c); err == nil {
		d.readScale()
	}
	return err
}

// Close closes the windows, newest first, and shuts SDL's video down, even if
// a window's OnClose panics.
func (d *Display) Close() {
	if d.guest == nil {
		defer d.platform.Quit()
	}
	if d.source != nil {
		defer d.source.Close()
	}
	d.closeWindows()
}

func (d *Display) closeWindows() {
	for _, w := range d.windows {
		defer w.Close()
	}
}

// SetScale sets the scale of every window; 0 is the desktop's.
func (d *Display) SetScale(scale float32) error {
	if err := checkScale(scale); err != nil {
		return err
	}
	d.config.Scale = scale
	d.rescale()
	return nil
}

func (d *Display) readScale() { d.desktop = min(max(d.platform.Scale(), minScale), maxScale) }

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

func (d *Display) deliver(event sdl.Event, _ time.Time, id uint32, inputs []input.Event) {
	if d.guest != nil {
		d.guest(event, id, inputs)
		return
	}
	d.onEvent(event)
	for _, e := range inputs {
		w := d.window(id)
		if _, pointer := e.(input.Pointer); id == 0 && !pointer { // keys can come with no focus, where there is no window manager
			w = d.focused
		}
		if w != nil && w.usable() {
			w.input(e)
		}
	}
}

func (d *Display) onEvent(event sdl.Event) {
	asked := d.asked
	d.asked = false
	switch e := event.(type) {
	case *sdl.WindowEvent:
		d.asked = e.Event == sdl.WINDOWEVENT_CLOSE
		if w := d.window(e.WindowID); w != nil {
			w.onEvent(e)
		}
	case *sdl.QuitEvent:
		if !asked { // SDL follows the last window's request with this, unless it has a hint not to
			d.requestQuit()
		}
	case *platform.Notice:
		d.onNotice(e)
	}
}

func (d *Display) onNotice(n *platform.Notice) {
	switch w := d.window(n.WindowID); {
	case n.Kind == platform.Rescaled:
		d.readScale()
		d.rescale()
	case n.Kind == platform.Answered:
		n.Call()
	case w == nil:
	case n.Kind == platform.Destroyed:
		w.Close()
	case n.Kind == platform.Changed:
		w.refresh()
	}
}
