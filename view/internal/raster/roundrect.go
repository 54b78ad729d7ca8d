package raster

import (
	"image"
	"image/color"
	"math"
)

// A RoundRect is a rectangle with round corners, in pixels from an origin.
type RoundRect struct {
	X0, Y0, X1, Y1 float64
	Radius         float64 // at most half the shorter side
	Border         float64 // if not 0, only this much inside the edge is painted
}

// Bounds returns the pixels that s may touch.
func (s RoundRect) Bounds() image.Rectangle {
	return image.Rect(floor(s.X0), floor(s.Y0), ceil(s.X1), ceil(s.Y1))
}

func floor(v float64) int { return int(math.Floor(v)) }
func ceil(v float64) int  { return int(math.Ceil(v)) }

// Draw paints the part r of s, with the origin of s at origin.
func (s RoundRect) Draw(dst *image.RGBA, r image.Rectangle, origin image.Point, c color.NRGBA) {
	src, local := spread(opaque(c)), r.Sub(origin)
	for y := local.Min.Y; y < local.Max.Y; y++ {
		cy := float64(y) + 0.5
		// Between the corners, or the sides, a row is all alike.
		reach := s.Border
		if min(cy-s.Y0, s.Y1-cy) < s.Radius {
			reach = max(reach, s.Radius)
		}
		left := min(max(ceil(s.X0+reach), local.Min.X), local.Max.X)
		right := max(min(floor(s.X1-reach), local.Max.X), left)

		out := row(dst, r.Min.X, r.Max.X, y+origin.Y)
		for _, side := range [...][2]int{{local.Min.X, left}, {right, local.Max.X}} {
			for x := side[0]; x < side[1]; x++ {
				out[x-local.Min.X] = blend(out[x-local.Min.X], src, uint64(s.alphaAt(x, y, c.A)))
			}
		}
		if left < right {
			Fill(dst, image.Rect(left, y, right, y+1).Add(origin), color.NRGBA{c.R, c.G, c.B, s.alphaAt(left, y, c.A)})
		}
	}
}

// alphaAt returns as much of alpha as s covers of the pixel at x,y.
func (s *RoundRect) alphaAt(x, y int, alpha uint8) uint8 {
	cx, cy := float64(x)+0.5, float64(y)+0.5
	a := s.coverage(cx, cy)
	if s.Border > 0 {
		hole := RoundRect{s.X0 + s.Border, s.Y0 + s.Border, s.X1 - s.Border, s.Y1 - s.Border, max(0, s.Radius-s.Border), 0}
		if hole.X0 < hole.X1 && hole.Y0 < hole.Y1 {
			a = max(0, a-hole.coverage(cx, cy))
		}
	}
	return uint8(a*float64(alpha) + 0.5)
}

// coverage estimates how much of the pixel centred on x,y is inside, from its
// distance to the edge.
func (s *RoundRect) coverage(x, y float64) float64 {
	inX, inY := min(x-s.X0, s.X1-x), min(y-s.Y0, s.Y1-y)
	depth := min(inX, inY)
	if dx, dy := s.Radius-inX, s.Radius-inY; dx > 0 && dy > 0 {
		depth = s.Radius - math.Sqrt(dx*dx+dy*dy)
	}
	return max(0, min(depth+0.5, 1))
}
