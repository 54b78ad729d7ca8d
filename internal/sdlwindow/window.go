package sdlwindow

import (
	"cmp"
	"errors"
	"image"
	"image/draw"
	"slices"
	"strings"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/internal/sdlnative"
	"github.com/uiloop/uiloop/view"
)

// WindowConfig describes a [Window]. Sizes are in logical units.
type WindowConfig struct {
	Title          string
	Size, MinSize  image.Point
	Fixed, Hidden  bool
	Icon           image.Image
	Theme          *view.Theme
	StrictOrder    bool
	OnCloseRequest func() (allow bool) // may be nil
	OnClose        func()
}

// A Window is a view tree in an SDL window. Once it is closed, its methods do nothing.
type Window struct {
	// These never change.
	display *Display
	config  WindowConfig
	id      uint32
	sdl     *sdl.Window
	surface *sdlnative.Surface
	frames  *choreographer.Choreographer
	root    *view.Root

	closed  bool
	metrics metrics
	cursor  view.Cursor
	// refocused says that the last event was a key that moved the focus. What
	// that key types, such as a shortcut's "/", is not for the view it moved to.
	refocused bool

	visible bool
	unseen  bool        // the compositor has stopped asking for frames
	image   *image.RGBA // the root's, as last presented
	behind  bool        // the screen lacks some of image
	grid    grid
	asked   time.Time // for a vsync, last
}

// NewWindow opens a window that shows content.
func (d *Display) NewWindow(c WindowConfig, content view.View) (_ *Window, err error) {
	if !usable() {
		return nil, sdlinput.ErrDisconnected
	}
	if err := (metrics{scale: cmp.Or(d.config.Scale, d.desktop)}).fits(c.Size); err != nil {
		return nil, err
	}
	c.Size = image.Pt(max(c.Size.X, c.MinSize.X), max(c.Size.Y, c.MinSize.Y))
	flags := uint32(sdl.WINDOW_ALLOW_HIGHDPI)
	if !c.Fixed {
		flags |= sdl.WINDOW_RESIZABLE
	}
	w := &Window{display: d, config: c, cursor: view.CursorArrow}
	if w.sdl, err = sdlnative.CreateWindow(fitTitle(c.Title), c.Size, flags); err != nil {
		return nil, err
	}
	if err := w.open(content); err != nil {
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

func (w *Window) open(content view.View) (err error) {
	d, c := w.display, w.config
	if err = d.attach(w.sdl); err != nil {
		return err
	}
	if err = w.measure().fits(c.Size); err != nil { // only now is the scale known for sure
		return err
	}
	w.id, _ = w.sdl.GetID() // it fails only for a destroyed window
	w.shape(c.Size, true)
	w.metrics = w.measure()
	if w.surface, err = sdlnative.NewSurface(w.sdl); err != nil {
		return err
	}
	if err = w.setIcon(c.Icon); err != nil {
		return err
	}
	w.grid = newGrid(w.refreshRate())
	w.frames = choreographer.New(d.looper, choreographer.Config{Interval: w.grid.interval, StrictOrder: c.StrictOrder})
	w.frames.SetPaused(true)
	w.frames.OnFrame(w.afterFrame)
	w.root, err = view.NewRoot(w.frames, content, view.RootConfig{
		Width: w.metrics.pixels.X, Height: w.metrics.pixels.Y, Scale: w.metrics.scale,
		Theme: c.Theme, SystemFonts: true, Logger: d.config.Logger,
		Present: w.present, SetCursor: w.setCursor, TextInput: w.textInput,
		Clipboard: d.Clipboard, SetClipboard: d.SetClipboard,
	})
	if err == nil && (sdlnative.X11() || sdlnative.Wayland()) {
		w.root.Push(input.Focus{}) // until the display says otherwise
	}
	return err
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
	sdlnative.SetIcon(w.sdl, surface)
	return nil
}

// Close closes the window without asking.
func (w *Window) Close() {
	if w.closed {
		return
	}
	d := w.display
	d.windows = slices.DeleteFunc(d.windows, func(other *Window) bool { return other == w })
	if d.focused == w {
		d.focused = nil
	}
	if d.cursors.over == w {
		d.cursors.over = nil
	}
	defer w.config.OnClose()
	w.release()
}

// release undoes as much of open as was done.
func (w *Window) release() {
	w.closed, w.visible, w.image = true, false, nil
	defer func() { // even if a view panics as it is detached
		if w.frames != nil {
			w.frames.Close()
		}
		if w.surface != nil {
			w.surface.Close()
		}
		w.display.ime.release(w)
		sdlnative.Destroy(w.sdl)
	}()
	if w.root != nil {
		w.root.Close()
	}
}

func (w *Window) usable() bool { return !w.closed && usable() }

// Root returns the tree's root.
func (w *Window) Root() *view.Root { return w.root }

// SetTitle changes the title.
func (w *Window) SetTitle(title string) {
	if w.usable() {
		w.sdl.SetTitle(fitTitle(title))
	}
}

// maxTitle is the longest title, in bytes. A Wayland request holds little
// more, and one that overflows breaks the connection.
const maxTitle = 4000

// fitTitle cuts a title to maxTitle, and drops what is not UTF-8.
func fitTitle(title string) string {
	return strings.ToValidUTF8(title[:min(len(title), maxTitle)], "")
}

// Size returns the size in logical units.
func (w *Window) Size() image.Point { return w.metrics.logicalSize() }

// Scale returns the number of pixels to a logical unit.
func (w *Window) Scale() float32 { return w.metrics.scale }

// SetSize asks for a size in logical units.
func (w *Window) SetSize(size image.Point) error {
	if err := w.metrics.fits(size); err != nil || !w.usable() {
		return err
	}
	w.shape(size, false)
	w.resized()
	return nil
}

// shape asks for a logical size, and the least one, at the present scale.
func (w *Window) shape(size image.Point, center bool) {
	m := w.measure()
	if w.config.MinSize != (image.Point{}) {
		sdlnative.SetMinimumSize(w.sdl, m.coordinates(w.config.MinSize))
	}
	width, height := w.sdl.GetSize()
	if want := m.coordinates(size); want != image.Pt(int(width), int(height)) {
		sdlnative.Resize(w.sdl, want, center)
	}
}

// rescale keeps the logical size through a change of scale, where the window's size is ours to choose.
func (w *Window) rescale() {
	if !w.usable() || w.measure().scale == w.metrics.scale {
		return
	}
	if w.sdl.GetFlags()&(sdl.WINDOW_MAXIMIZED|sdl.WINDOW_FULLSCREEN) == 0 {
		w.shape(w.Size(), false)
	}
	w.resized()
}

func (w *Window) resized() {
	w.metrics = w.measure()
	if err := w.root.Resize(w.metrics.pixels.X, w.metrics.pixels.Y, w.metrics.scale); err != nil {
		w.display.config.Logger.Error("uiloop: cannot follow the window's size", "error", err)
	}
}

// Show shows the window if it is hidden, and restores it if it is minimised.
func (w *Window) Show() {
	if !w.usable() {
		return
	}
	if w.sdl.GetFlags()&sdl.WINDOW_MINIMIZED != 0 {
		sdlnative.Restore(w.sdl)
	}
	sdlnative.Show(w.sdl)
	if w.usable() {
		w.resized()
		w.updateVisible()
	}
}

// Hide takes the window off the screen.
func (w *Window) Hide() {
	if w.usable() {
		sdlnative.Hide(w.sdl)
		w.surface.Forget()
		w.unseen = false
		w.updateVisible()
	}
}

// Minimize asks for the window to be minimised.
func (w *Window) Minimize() {
	if w.usable() {
		w.sdl.Minimize()
	}
}

// Visible reports whether the window is drawn: it is not known to be hidden, minimised or out of sight.
func (w *Window) Visible() bool { return w.visible }
