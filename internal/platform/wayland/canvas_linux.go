package wayland

import (
	"image"
	"math"

	"golang.org/x/sys/unix"
)

const (
	compositorCreateSurface    = 0
	compositorCreateRegion     = 1
	subcompositorGetSubsurface = 1
	viewporterGetViewport      = 1
	viewportSetDestination     = 2
	surfaceSetInputRegion      = 5
	surfaceSetBufferScale      = 8
)

// A canvas is a subsurface that covers SDL's surface and shows the frames of a window that we
// scale ourselves. SDL's own will not do: SDL sets its scale and viewport, and only SDL is told which
// outputs it is on. A canvas takes no input, so that still goes to SDL.
type canvas struct {
	proxy
	subsurface, viewport proxy
	backdrop             proxy // the blank buffer that gives SDL's surface its size
}

// front returns the surface that shows the window's frames.
func (w *window) front() proxy {
	if w.canvas.valid() {
		return w.canvas.proxy
	}
	return w.surface
}

func (w *window) openCanvas() {
	c, r := &w.canvas, &w.display.registry
	c.proxy = r.compositor.make(compositorCreateSurface, "wl_surface", newID)
	c.listen(w.onSurface)
	c.subsurface = r.subcompositor.make(subcompositorGetSubsurface, "wl_subsurface", newID, c.argument(), w.surface.argument())
	if r.viewporter.valid() {
		c.viewport = r.viewporter.make(viewporterGetViewport, "wp_viewport", newID, c.argument())
	}
	nowhere := r.compositor.make(compositorCreateRegion, "wl_region", newID)
	c.request(surfaceSetInputRegion, nowhere.argument())
	nowhere.destroy(destructor)
}

// fitCanvas prepares both surfaces for a frame of the window's present size and scale.
func (w *window) fitCanvas(size image.Point) error {
	c := &w.canvas
	if !c.valid() {
		w.openCanvas()
	}
	if whole := w.DrawableSize(); w.attached != whole {
		backdrop, fd, err := w.display.newBuffer(whole)
		if err != nil {
			return err
		}
		_ = unix.Close(fd)             // nothing is drawn in it
		c.backdrop.destroy(destructor) // allowed while it shows, since its memory is not used again
		c.backdrop, w.attached = backdrop, whole
		attach(w.surface, backdrop, whole, nil)
	}
	factor, stretch := int(w.scale), image.Pt(-1, -1) // which unsets the viewport
	if w.scale != math.Trunc(w.scale) {
		factor, stretch = 1, size
	}
	c.request(surfaceSetBufferScale, number(factor))
	if c.viewport.valid() {
		c.viewport.request(viewportSetDestination, number(stretch.X), number(stretch.Y))
	}
	return nil
}

func (c *canvas) close() {
	c.viewport.destroy(destructor)
	c.subsurface.destroy(destructor)
	c.destroy(destructor)
	c.backdrop.destroy(destructor)
}
