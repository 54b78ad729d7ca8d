package sdlwindow

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"strconv"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/sdlnative"
	"github.com/uiloop/uiloop/view"
)

const minScale, maxScale = 0.5, 8

// checkScale refuses a scale setting that is neither 0 nor in range.
func checkScale(scale float32) error {
	if scale == 0 || scale >= minScale && scale <= maxScale {
		return nil
	}
	return fmt.Errorf("a scale of %v is out of range; it may be %v to %v, or 0 for the desktop's", scale, minScale, maxScale)
}

// desktopScale returns the scale that an X server's resources ask for.
func desktopScale(resources string) float32 {
	for line := range strings.Lines(resources) {
		name, value, _ := strings.Cut(line, ":")
		if dpi, err := strconv.ParseFloat(strings.TrimSpace(value), 32); name == "Xft.dpi" && err == nil && dpi > 0 {
			return min(max(float32(dpi)/96, minScale), maxScale)
		}
	}
	return 1
}

// metrics relates a window's three units: logical units, pixels, and SDL's
// coordinates, which are pixels on X11 and the compositor's units on Wayland.
type metrics struct {
	pixels  image.Point
	density float32 // pixels to one of SDL's coordinates
	scale   float32 // pixels to a logical unit
}

func (w *Window) measure() metrics {
	width, height := w.sdl.GetSize()
	m := metrics{pixels: image.Pt(int(width), int(height)), density: 1}
	if sdlnative.Wayland() {
		x, y := w.sdl.GLGetDrawableSize()
		m.pixels = image.Pt(int(x), int(y))
		// Wayland's scales are multiples of 1/120. The bare ratio would wobble with the size.
		m.density = float32(math.Round(120*float64(max(x, y))/float64(max(width, height, 1))) / 120)
	}
	m.pixels = image.Pt(min(m.pixels.X, view.MaxPixels), min(m.pixels.Y, view.MaxPixels))
	m.scale = cmp.Or(w.display.config.Scale, m.density*w.display.desktop)
	return m
}

func round(x float32) int { return int(math.Round(float64(x))) }

func (m metrics) logicalSize() image.Point {
	return image.Pt(round(float32(m.pixels.X)/m.scale), round(float32(m.pixels.Y)/m.scale))
}

// fits refuses a logical size that no window can have at this scale.
func (m metrics) fits(size image.Point) error {
	if limit := int(view.MaxPixels / m.scale); min(size.X, size.Y) < 1 || max(size.X, size.Y) > limit {
		return fmt.Errorf("a size of %dx%d is out of range; at scale %v each side may be 1 to %d", size.X, size.Y, m.scale, limit)
	}
	return nil
}

// coordinates converts a logical size.
func (m metrics) coordinates(size image.Point) image.Point {
	side := func(n int) int { return max(1, round(min(float32(n)*m.scale, view.MaxPixels)/m.density)) }
	return image.Pt(side(size.X), side(size.Y))
}

// caret converts a rectangle of pixels.
func (m metrics) caret(r image.Rectangle) sdl.Rect {
	to := func(n int) int32 { return int32(round(float32(n) / m.density)) }
	return sdl.Rect{X: to(r.Min.X), Y: to(r.Min.Y), W: max(to(r.Dx()), 1), H: max(to(r.Dy()), 1)}
}

// logical converts the position in an event.
func (m metrics) logical(event input.Event) input.Event {
	if m.density == m.scale {
		return event
	}
	convert := func(p input.Point) input.Point {
		return input.Point{X: p.X * m.density / m.scale, Y: p.Y * m.density / m.scale}
	}
	switch e := event.(type) {
	case input.Pointer:
		e.Position = convert(e.Position)
		return e
	case input.Wheel:
		e.Position = convert(e.Position)
		return e
	case input.Drop:
		e.Position = convert(e.Position)
		return e
	}
	return event
}
