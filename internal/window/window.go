package window

import (
	"cmp"
	"errors"
	"image"
	"image/draw"
	"slices"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/platform"
)

// Config describes a [Window]. Sizes are in logical units.
type Config struct {
	Title          string
	Size, MinSize  image.Point
	Fixed, Hidden  bool
	Icon           image.Image
	Owner          *Window // may be nil
	Modal          bool
	StrictOrder    bool
	OnCloseRequest func() (allow bool) // may be nil
	OnClose        func()              // may be nil
}

// Content is what fills a window.
type Content interface {
	// Input takes an event whose position is in SDL's coordinates.
	Input(input.Event)
	// Resized says that the window's [Metrics] have changed.
	Resized()
	// Exposed says that the screen has lost the window's pixels.
	Exposed()
	// Close says that the window is closing.
	Close()
}

// A Window is an SDL window and its frames. Once it is closed, its methods do nothing.
type Window struct {
	// These never change once it is open.
	display *Display
	config  Config
	native  platform.Window
	id      uint32
	frames  *choreographer.Choreographer
	content Content

	closed     bool
	shown      bool     // by Show, whether or not it can be seen
	placed     bool     // over its owner
	blocked    bool     // by a modal window
	requesting bool     // OnCloseRequest is running
	asking     []Dialog // those that the last close request opened
	metrics    Metrics
	visible    bool
	monitor    int
	grid       grid
	title      string // empty while it is whatever SDL says
	onMove     map[*func()]bool
}

// NewWindow opens a window, and has fill make its content before it is shown.
func (d *Display) NewWindow(c Config, fill func(*Window) (Content, error)) (_ *Window, err error) {
	if d.platform.Lost() {
		return nil, platform.ErrLost
	}
	if err := (Metrics{Scale: cmp.Or(d.config.Scale, d.desktop)}).fits(c.Size); err != nil {
		return nil, err
	}
	if err := d.checkOwner(c); err != nil {
		return nil, err
	}
	c.Size = image.Pt(max(c.Size.X, c.MinSize.X), max(c.Size.Y, c.MinSize.Y))
	w := &Window{display: d, config: c, title: fitTitle(c.Title)}
	if w.native, err = d.platform.NewWindow(w.title, c.Size, c.Fixed); err != nil {
		return nil, err
	}
	if err = w.prepare(); err == nil {
		w.startFrames()
		w.content, err = fill(w)
	}
	if err == nil {
		err = d.checkOwner(c) // a view may have closed it as it was attached
	}
	if err != nil {
		w.release()
		return nil, err
	}
	d.windows = append(d.windows, w)
	d.focused = cmp.Or(d.focused, w)
	if !c.Hidden {
		w.Show()
	}
	return w, nil
}

// prepare gives a new window its size and icon.
func (w *Window) prepare() error {
	if err := w.display.attach(w.SDL()); err != nil {
		return err
	}
	if err := w.measure(w.native.State()).fits(w.config.Size); err != nil { // only now is the scale known for sure
		return err
	}
	w.id, _ = w.SDL().GetID() // it fails only for a destroyed window
	w.shape(w.config.Size, true)
	w.metrics = w.measure(w.native.State())
	return w.setIcon(w.config.Icon)
}

// maxIcon is the longest side of an icon.
const maxIcon = 1024

func (w *Window) setIcon(icon image.Image) error {
	size := icon.Bounds().Size()
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > maxIcon {
		return errors.New("each side of an icon may be 1 to 1024 pixels")
	}
	surface, err := sdl.CreateRGBSurfaceWithFormat(0, int32(size.X), int32(size.Y), 32, uint32(sdl.PIXELFORMAT_RGBA32))
	if err != nil {
		return err
	}
	defer surface.Free()
	to := &image.NRGBA{Pix: surface.Pixels(), Stride: int(surface.Pitch), Rect: image.Rectangle{Max: size}}
	draw.Draw(to, to.Rect, icon, icon.Bounds().Min, draw.Src)
	w.native.SetIcon(surface)
	return nil
}

func (w *Window) requestClose() {
	if !w.usable() {
		return
	}
	if w.blocked {
		w.raiseBlocker()
	} else if w.mayClose() {
		w.Close()
	}
}

// Close closes the window without asking.
func (w *Window) Close() {
	if !w.closed {
		engine.Of(w.display.looper).WhileClosing(w.close)
	}
}

func (w *Window) close() {
	d := w.display
	d.windows = slices.DeleteFunc(d.windows, func(other *Window) bool { return other == w })
	if d.focused == w {
		d.focused = nil
	}
	if w.config.OnClose != nil {
		defer w.config.OnClose()
	}
	defer d.reblock()
	defer w.release()
	w.closed = true // so that no OnClose can give it another
	w.closeOwned()
}

// release undoes as much of NewWindow as was done.
func (w *Window) release() {
	w.closed, w.visible = true, false
	defer w.native.Close() // even if the content panics
	if w.frames != nil {
		defer w.frames.Close()
	}
	if w.content != nil {
		w.content.Close()
	}
}

func (w *Window) usable() bool { return !w.closed && !w.display.platform.Lost() }

// Display returns the display that the window is on.
func (w *Window) Display() *Display { return w.display }

// SDL returns SDL's window.
func (w *Window) SDL() *sdl.Window { return w.native.SDL() }

// SetTitle changes the title.
func (w *Window) SetTitle(title string) {
	if w.usable() {
		w.title = fitTitle(title)
		w.native.SetTitle(w.title)
		w.moved()
	}
}

// maxTitle is the longest title, in bytes. A Wayland request holds little
// more, and one that overflows breaks the connection.
const maxTitle = 4000

// fitTitle cuts a title to maxTitle, and drops what is not UTF-8.
func fitTitle(title string) string {
	return strings.ToValidUTF8(title[:min(len(title), maxTitle)], "")
}
