package view

import (
	"image"
	"math"

	"github.com/uiloop/uiloop/input"
)

// Point is a position or a distance in logical units, with Y growing downwards.
type Point = input.Point

// Size is a width and a height in logical units.
type Size struct {
	W, H float32
}

// Rect is a rectangle in logical units. Its methods are safe from any goroutine.
type Rect struct {
	X, Y, W, H float32
}

// Min returns the top left corner.
func (r Rect) Min() Point { return Point{X: r.X, Y: r.Y} }

// Max returns the bottom right corner.
func (r Rect) Max() Point { return Point{X: r.X + r.W, Y: r.Y + r.H} }

// Center returns the middle.
func (r Rect) Center() Point { return Point{X: r.X + r.W/2, Y: r.Y + r.H/2} }

// Size returns the width and the height.
func (r Rect) Size() Size { return Size{r.W, r.H} }

// Empty reports whether r has no area.
func (r Rect) Empty() bool { return !(r.W > 0 && r.H > 0) }

// Add returns r moved by d.
func (r Rect) Add(d Point) Rect { return Rect{r.X + d.X, r.Y + d.Y, r.W, r.H} }

// Inset returns r with dx taken off the left and the right, and dy off the top
// and the bottom. Negative values make it larger.
func (r Rect) Inset(dx, dy float32) Rect {
	return Rect{r.X + dx, r.Y + dy, max(0, r.W-2*dx), max(0, r.H-2*dy)}
}

// Contains reports whether p is in r. The right and bottom edges are outside.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Constraints are the sizes that a parent allows a child. A side of Max is
// +Inf where there is no limit, as along a scrolling axis.
// The methods are safe from any goroutine.
type Constraints struct {
	Min, Max Size
}

// Unbounded returns +Inf, for a side of [Constraints].Max.
func Unbounded() float32 { return float32(math.Inf(1)) }

// Tight returns the constraints that allow only s.
func Tight(s Size) Constraints { return Constraints{s, s} }

// Loose returns the constraints that allow anything up to s.
func Loose(s Size) Constraints { return Constraints{Max: s} }

// Constrain returns the allowed size nearest to s. A side that would be
// infinite or not a number gets the minimum.
func (c Constraints) Constrain(s Size) Size {
	return Size{constrain(s.W, c.Min.W, c.Max.W), constrain(s.H, c.Min.H, c.Max.H)}
}

// Shrink returns what is left of c once s is set aside, for padding.
func (c Constraints) Shrink(s Size) Constraints {
	return Constraints{
		Min: Size{max(0, c.Min.W-s.W), max(0, c.Min.H-s.H)},
		Max: Size{max(0, c.Max.W-s.W), max(0, c.Max.H-s.H)},
	}
}

func constrain(v, lo, hi float32) float32 {
	if v = max(min(v, hi), lo, 0); v <= math.MaxFloat32 {
		return v
	}
	if lo > 0 && lo <= math.MaxFloat32 {
		return lo
	}
	return 0
}

// maxCoord bounds pixel coordinates, so that sums of a few fit 32 bits.
const maxCoord = 1 << 28

// toPixel returns the pixel edge nearest to a device coordinate. The bias keeps
// halves, which are common, clear of the tie, where float32 error would make a
// scrolling row's height flicker.
func toPixel(v float64) int {
	if math.IsNaN(v) {
		return 0
	}
	return int(math.Floor(max(-maxCoord, min(v, maxCoord)) + 0.5 + 1.0/32))
}

// snap returns r with each edge on the nearest pixel edge.
func (r Rect) snap(scale float32) image.Rectangle {
	s, x, y := float64(scale), float64(r.X), float64(r.Y)
	return image.Rectangle{
		Min: image.Pt(toPixel(x*s), toPixel(y*s)),
		Max: image.Pt(toPixel((x+float64(r.W))*s), toPixel((y+float64(r.H))*s)),
	}
}

func snapPoint(p Point, scale float32) image.Point {
	return image.Pt(toPixel(float64(p.X)*float64(scale)), toPixel(float64(p.Y)*float64(scale)))
}

// pixelAt returns the pixel that p lies in.
func pixelAt(p Point, scale float32) image.Point {
	return image.Pt(toPixel(math.Floor(float64(p.X*scale))), toPixel(math.Floor(float64(p.Y*scale))))
}

func logicalPoint(p image.Point, scale float32) Point {
	return Point{X: float32(p.X) / scale, Y: float32(p.Y) / scale}
}

func logicalRect(r image.Rectangle, scale float32) Rect {
	p, s := logicalPoint(r.Min, scale), logicalPoint(r.Size(), scale)
	return Rect{p.X, p.Y, s.X, s.Y}
}
