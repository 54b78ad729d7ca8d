package window

import (
	"image"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// onEvent reads the window's state afresh rather than from the event, which may be out of date.
func (w *Window) onEvent(e *sdl.WindowEvent) {
	switch e.Event {
	case sdl.WINDOWEVENT_SIZE_CHANGED, sdl.WINDOWEVENT_EXPOSED: // after the first, SDL has dropped its copy of the pixels
		w.refresh()
		w.content.Exposed()
	case sdl.WINDOWEVENT_SHOWN, sdl.WINDOWEVENT_HIDDEN, sdl.WINDOWEVENT_MINIMIZED, sdl.WINDOWEVENT_MAXIMIZED, sdl.WINDOWEVENT_RESTORED,
		sdl.WINDOWEVENT_FOCUS_LOST:
		w.refresh()
	case sdl.WINDOWEVENT_FOCUS_GAINED:
		w.display.focused = w
		w.refresh()
	case sdl.WINDOWEVENT_MOVED, sdl.WINDOWEVENT_DISPLAY_CHANGED: // not every SDL sends the second
		w.followMonitor()
		w.moved()
	case sdl.WINDOWEVENT_CLOSE:
		w.requestClose()
	}
}

// refresh follows whatever has changed in the window's state.
func (w *Window) refresh() {
	if !w.usable() {
		return
	}
	s := w.native.State()
	if m := w.measure(s); m != w.metrics {
		w.metrics = m
		w.content.Resized()
		w.frames.Hurry() // until the frame, the window's edge shows garbage
	}
	if s.Visible != w.visible {
		w.visible = s.Visible
		w.frames.SetPaused(!s.Visible)
		w.moved()
		if s.Visible {
			w.content.Exposed()
			w.frames.Hurry()
		}
	}
}

// Metrics returns the window's size in pixels, and its scale.
func (w *Window) Metrics() Metrics { return w.metrics }

// Size returns the size in logical units.
func (w *Window) Size() image.Point { return w.metrics.logicalSize() }

// SetSize asks for a size in logical units.
func (w *Window) SetSize(size image.Point) error {
	if err := w.metrics.fits(size); err != nil || !w.usable() {
		return err
	}
	w.shape(size, false)
	w.refresh()
	return nil
}

// Fit gives a window that is still being filled another size, about the same middle.
func (w *Window) Fit(size image.Point) {
	w.shape(size, true)
	w.metrics = w.measure(w.native.State())
}

// shape asks for a logical size, and the least one, at the present scale.
func (w *Window) shape(size image.Point, center bool) {
	m := w.measure(w.native.State())
	var least image.Point
	if w.config.MinSize != least {
		least = m.coordinates(w.config.MinSize)
	}
	w.native.Resize(m.coordinates(size), least, center)
}

// rescale keeps the logical size through a change of scale, where the window's size is ours to choose.
func (w *Window) rescale() {
	if !w.usable() {
		return
	}
	if s := w.native.State(); !s.Filling() && w.measure(s).Scale != w.metrics.Scale {
		w.shape(w.Size(), false)
	}
	w.refresh()
}

// change asks something of the desktop, and follows what that is taken to bring.
func (w *Window) change(ask func()) {
	if w.usable() {
		ask()
		w.refresh()
	}
}

// Show shows the window if it is hidden, and restores it if it is minimised.
func (w *Window) Show() {
	w.setShown(true, func() {
		if owner := w.config.Owner; owner != nil && !w.placed {
			w.placed = true
			w.native.SetOwner(owner.native, w.config.Modal)
		}
		w.native.Show()
	})
}

// Hide takes the window off the screen.
func (w *Window) Hide() { w.setShown(false, w.native.Hide) }

func (w *Window) setShown(shown bool, ask func()) {
	w.shown = shown
	w.change(ask)
	w.display.reblock()
}

// SetMaximized asks for the window to be maximised, or not.
func (w *Window) SetMaximized(on bool) { w.change(func() { w.native.SetMaximized(on) }) }

// SetFullscreen asks for the window to fill its screen, or not.
func (w *Window) SetFullscreen(on bool) { w.change(func() { w.native.SetFullscreen(on) }) }

// State returns what the desktop has said of the window, or nothing once it is closed.
func (w *Window) State() platform.State {
	if !w.usable() {
		return platform.State{}
	}
	return w.native.State()
}

// Room returns the largest logical size that fits on the window's screen.
func (w *Window) Room() image.Point {
	room := image.Pt(MaxPixels, MaxPixels)
	if bounds, err := sdl.GetDisplayUsableBounds(w.monitor); err == nil && !bounds.Empty() {
		room = image.Pt(min(round(float32(bounds.W)*w.metrics.density), room.X), min(round(float32(bounds.H)*w.metrics.density), room.Y))
	}
	return image.Pt(int(float32(room.X)/w.metrics.Scale), int(float32(room.Y)/w.metrics.Scale))
}

// Minimize asks for the window to be minimised.
func (w *Window) Minimize() { w.change(w.native.Minimize) }

// Visible reports whether the window is drawn: it is not known to be hidden, minimised or out of sight.
func (w *Window) Visible() bool { return w.visible }
