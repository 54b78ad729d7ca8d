package window

import (
	"cmp"
	"fmt"
	"image"
	"math"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
)

const minScale, maxScale = 0.5, 8

// checkScale refuses a scale setting that is neither 0 nor in range.
func checkScale(scale float32) error {
	if scale == 0 || scale >= minScale && scale <= maxScale {
		return nil
	}
	return fmt.Errorf("a scale of %v is out of range; it may be %v to %v, or 0 for the desktop's", scale, minScale, maxScale)
}

// Metrics relates a window's three units: logical units, pixels, and SDL's
// coordinates, which are pixels on X11 and the compositor's units on Wayland.
type Metrics struct {
	Pixels  image.Point
	density float32 // pixels to one of SDL's coordinates
	Scale   float32 // pixels to a logical unit
}

// MaxPixels is the longest side of a window.
const MaxPixels = 16384

func (w *Window) measure(s platform.State) Metrics {
	// Wayland's scales are multiples of 1/120. The bare ratio would wobble with the size.
	m := Metrics{density: float32(math.Round(120*float64(max(s.Pixels.X, s.Pixels.Y, 1))/float64(max(s.Size.X, s.Size.Y, 1))) / 120)}
	m.Pixels = image.Pt(min(s.Pixels.X, MaxPixels), min(s.Pixels.Y, MaxPixels))
	m.Scale = cmp.Or(w.display.config.Scale, m.density*cmp.Or(s.Scale, w.display.desktop))
	return m
}

func round(x float32) int { return int(math.Round(float64(x))) }

func (m Metrics) logicalSize() image.Point {
	return image.Pt(round(float32(m.Pixels.X)/m.Scale), round(float32(m.Pixels.Y)/m.Scale))
}

// fits refuses a logical size that no window can have at this scale.
func (m Metrics) fits(size image.Point) error {
	if limit := int(MaxPixels / m.Scale); min(size.X, size.Y) < 1 || max(size.X, size.Y) > limit {
		return fmt.Errorf("a size of %dx%d is out of range; at scale %v each side may be 1 to %d", size.X, size.Y, m.Scale, limit)
	}
	return nil
}

// coordinates converts a logical size.
func (m Metrics) coordinates(size image.Point) image.Point {
	side := func(n int) int { return max(1, round(min(float32(n)*m.Scale, MaxPixels)/m.density)) }
	return image.Pt(side(size.X), side(size.Y))
}

// Caret converts a rectangle of pixels to SDL's coordinates.
func (m Metrics) Caret(r image.Rectangle) sdl.Rect {
	to := func(n int) int32 { return int32(round(float32(n) / m.density)) }
	return sdl.Rect{X: to(r.Min.X), Y: to(r.Min.Y), W: max(to(r.Dx()), 1), H: max(to(r.Dy()), 1)}
}

// Logical converts the position in an event from SDL's coordinates.
func (m Metrics) Logical(event input.Event) input.Event {
	if m.density == m.Scale {
		return event
	}
	convert := func(p input.Point) input.Point {
		return input.Point{X: p.X * m.density / m.Scale, Y: p.Y * m.density / m.Scale}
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
