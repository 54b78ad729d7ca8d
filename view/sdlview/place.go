package sdlview

import (
	"math"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
)

// place undoes what a renderer with a logical size does to the positions in SDL's events.
func (s *stack) place(event input.Event) input.Event {
	switch e := event.(type) {
	case input.Pointer:
		e.Position = s.inWindow(e.Position, e.Source)
		return e
	case input.Wheel:
		e.Position = s.inWindow(e.Position, input.Mouse)
		return e
	}
	return event
}

func (s *stack) inWindow(p input.Point, source input.Source) input.Point {
	r, _ := s.window.SDL().GetRenderer() // having none is no error
	if r == nil {
		return p
	}
	logicalW, logicalH := r.GetLogicalSize()
	if logicalW == 0 {
		return p
	}
	width, height := s.window.SDL().GetSize()
	logical, size := input.Point{X: float32(logicalW), Y: float32(logicalH)}, input.Point{X: float32(width), Y: float32(height)}
	origin, unit := mapping(r, logical, size)
	if source == input.Touch { // a fraction of the logical size, which has been taken for one of the window
		return input.Point{X: origin.X + p.X/size.X*logical.X*unit.X, Y: origin.Y + p.Y/size.Y*logical.Y*unit.Y}
	}
	// SDL has rounded to whole logical units, but still knows where the mouse is.
	x, y, _ := sdl.GetMouseState()
	axis := func(at, origin, unit float32, mouse int32) float32 {
		if math.Abs(float64((float32(mouse)-origin)/unit-at)) < 1 {
			return float32(mouse)
		}
		return origin + (at+0.5)*unit
	}
	return input.Point{X: axis(p.X, origin.X, unit.X, x), Y: axis(p.Y, origin.Y, unit.Y, y)}
}

// mapping returns where the logical origin is in a window of some size, and how large a logical unit is.
func mapping(r *sdl.Renderer, logical, size input.Point) (origin, unit input.Point) {
	if platform.AtLeast(2, 0, 18) {
		x0, y0 := r.RenderLogicalToWindow(0, 0)
		x1, y1 := r.RenderLogicalToWindow(logical.X, logical.Y)
		if x1 > x0 && y1 > y0 { // as it is unless go-sdl2 was built on older headers
			return input.Point{X: float32(x0), Y: float32(y0)}, input.Point{X: float32(x1-x0) / logical.X, Y: float32(y1-y0) / logical.Y}
		}
	}
	unit.X, unit.Y = r.GetScale()
	return input.Point{X: (size.X - logical.X*unit.X) / 2, Y: (size.Y - logical.Y*unit.Y) / 2}, unit
}
