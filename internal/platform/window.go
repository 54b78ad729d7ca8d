package platform

import (
	"image"

	"github.com/veandco/go-sdl2/sdl"
)

// GenericWindow is the [Window] of [Generic].
type GenericWindow struct {
	window   *sdl.Window
	maximize bool        // once it is shown
	shown    sdl.Surface // SDL's surface, as it was at the last Present
	rects    []sdl.Rect  // kept so that presenting allocates nothing
	w, h     int32       // scratch: what is lent to C would be allocated
}

// NewWindow implements [Display].
func (*Generic) NewWindow(title string, size image.Point, fixed bool) (Window, error) {
	w, err := sdl.CreateWindow(title, sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, int32(size.X), int32(size.Y), WindowFlags(fixed))
	if err != nil {
		return nil, err
	}
	return NewGenericWindow(w), nil
}

// WindowFlags returns SDL's flags for a new window.
func WindowFlags(fixed bool) uint32 {
	const flags = sdl.WINDOW_HIDDEN | sdl.WINDOW_ALLOW_HIGHDPI
	if fixed {
		return flags
	}
	return flags | sdl.WINDOW_RESIZABLE
}

// NewGenericWindow wraps w.
func NewGenericWindow(w *sdl.Window) *GenericWindow { return &GenericWindow{window: w} }

// SDL implements [Window].
func (w *GenericWindow) SDL() *sdl.Window { return w.window }

// State implements [Window].
func (w *GenericWindow) State() State {
	flags := w.window.GetFlags()
	s := State{
		Size:    w.size(),
		Visible: flags&(sdl.WINDOW_SHOWN|sdl.WINDOW_MINIMIZED) == sdl.WINDOW_SHOWN,

		Maximized: flags&sdl.WINDOW_MAXIMIZED != 0, Fullscreen: flags&sdl.WINDOW_FULLSCREEN != 0,
	}
	if s.Pixels = s.Size; AtLeast(2, 28, 0) { // before that, a window's surface has no more
		s.Pixels = w.DrawableSize()
	}
	return s
}

// Show implements [Window].
func (w *GenericWindow) Show() {
	if w.window.GetFlags()&sdl.WINDOW_MINIMIZED != 0 {
		w.window.Restore()
	}
	if w.window.Show(); w.maximize {
		w.SetMaximized(true)
	}
}

// Hide implements [Window].
func (w *GenericWindow) Hide() { w.window.Hide() }

// Minimize implements [Window].
func (w *GenericWindow) Minimize() { w.window.Minimize() }

// Raise implements [Window].
func (w *GenericWindow) Raise() { w.window.Raise() }

// SetMaximized implements [Window]. On some systems SDL would show a hidden window for it.
func (w *GenericWindow) SetMaximized(on bool) {
	switch w.maximize = on && w.hidden(); {
	case w.hidden():
	case on:
		w.window.Maximize()
	default:
		w.window.Restore()
	}
}

// hidden leaves out a minimised window, which SDL may also call that.
func (w *GenericWindow) hidden() bool {
	return w.window.GetFlags()&(sdl.WINDOW_SHOWN|sdl.WINDOW_MINIMIZED) == 0
}

// SetFullscreen implements [Window].
func (w *GenericWindow) SetFullscreen(on bool) {
	var flags uint32
	if on {
		flags = sdl.WINDOW_FULLSCREEN_DESKTOP
	}
	_ = w.window.SetFullscreen(flags) // a refusal shows in the state
}

// SetOwner implements [Window].
func (w *GenericWindow) SetOwner(owner Window, _ bool) {
	at := Over(owner, w.size())
	w.window.SetPosition(int32(at.X), int32(at.Y))
	w.keepAbove(owner.SDL())
}

// Over returns where on the screen a window of some size has its middle over owner's.
func Over(owner Window, size image.Point) image.Point {
	x, y := owner.SDL().GetPosition()
	return image.Pt(int(x), int(y)).Add(owner.State().Size.Sub(size).Div(2))
}

// Resize implements [Window].
func (w *GenericWindow) Resize(size, least image.Point, center bool) {
	if least != (image.Point{}) {
		w.window.SetMinimumSize(int32(least.X), int32(least.Y))
	}
	if size == w.size() || w.State().Filling() {
		return
	}
	w.window.SetSize(int32(size.X), int32(size.Y))
	if center {
		w.window.SetPosition(sdl.WINDOWPOS_CENTERED, sdl.WINDOWPOS_CENTERED)
	}
}

// SetTitle implements [Window].
func (w *GenericWindow) SetTitle(title string) { w.window.SetTitle(title) }

// SetIcon implements [Window].
func (w *GenericWindow) SetIcon(icon *sdl.Surface) { w.window.SetIcon(icon) }

// Close implements [Window].
func (w *GenericWindow) Close() { _ = w.window.Destroy() } // the error is whichever SDL had last

// Present implements [Window].
func (w *GenericWindow) Present(img *image.RGBA, damage []image.Rectangle) error {
	to, err := w.window.GetSurface()
	if err != nil {
		return err
	}
	shared := img.Rect.Intersect(image.Rect(0, 0, int(to.W), int(to.H)))
	if whole := [...]image.Rectangle{shared}; to.Data() != w.shown.Data() || to.W != w.shown.W || to.H != w.shown.H {
		w.shown, damage = *to, whole[:] // SDL has made a new one, which is blank
	}
	w.rects = w.rects[:0]
	for _, r := range damage {
		if r = r.Intersect(shared); r.Empty() {
			continue
		}
		w.rects = append(w.rects, sdl.Rect{X: int32(r.Min.X), Y: int32(r.Min.Y), W: int32(r.Dx()), H: int32(r.Dy())})
		if err := copyToSurface(to, img, r); err != nil {
			return err
		}
	}
	if len(w.rects) == 0 {
		return nil
	}
	return w.window.UpdateSurfaceRects(w.rects)
}

// Lend implements [Window]. SDL may free a window's surface in any pump.
func (*GenericWindow) Lend(image.Point, bool) *image.RGBA { return nil }

// Vsync implements [Window]. SDL can wait for one, but not say when it was.
func (*GenericWindow) Vsync() (v Vsync, ok bool) { return v, false }

// An adopted window is the program's to size and to destroy.
type adopted struct{ *GenericWindow }

// Adopt implements [Display].
func (*Generic) Adopt(w *sdl.Window) Window { return adopted{NewGenericWindow(w)} }

func (w adopted) State() State {
	s := w.GenericWindow.State()
	s.Pixels = w.DrawableSize()
	return s
}

func (adopted) Resize(_, _ image.Point, _ bool) {}
func (adopted) Close()                          {}
