package raster

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"
)

// A Vec is a point, in pixels from an origin.
type Vec struct{ X, Y float64 }

func (a Vec) add(b Vec) Vec             { return Vec{a.X + b.X, a.Y + b.Y} }
func (a Vec) sub(b Vec) Vec             { return Vec{a.X - b.X, a.Y - b.Y} }
func (a Vec) mul(k float64) Vec         { return Vec{a.X * k, a.Y * k} }
func (a Vec) len() float64              { return math.Hypot(a.X, a.Y) }
func (a Vec) lerp(b Vec, t float64) Vec { return a.add(b.sub(a).mul(t)) }

const (
	tolerance = 0.05    // how far, in pixels, a flattened curve may stray
	maxSteps  = 512     // in one flattened curve
	maxCoord  = 1 << 27 // points are held to this
	tileW     = 128
	tileH     = 64
)

// A Polygon is a set of contours of straight edges. The zero value is empty,
// and one that is used again allocates nothing.
type Polygon struct {
	contours []contour
	points   []Vec

	spareContours []contour // the other half of Stroke's double buffer
	sparePoints   []Vec
	rasterizer    vector.Rasterizer
	mask          image.Alpha
}

type contour struct {
	start, end int // in points
	closed     bool
}

// Reset empties p.
func (p *Polygon) Reset() { p.contours, p.points = p.contours[:0], p.points[:0] }

// MoveTo starts a contour.
func (p *Polygon) MoveTo(v Vec) {
	p.contours = append(p.contours, contour{start: len(p.points), end: len(p.points)})
	p.LineTo(v)
}

// LineTo adds an edge. A point that is not a number is left out.
func (p *Polygon) LineTo(v Vec) {
	c := p.open()
	if math.IsNaN(v.X) || math.IsNaN(v.Y) {
		return
	}
	p.points = append(p.points, Vec{max(-maxCoord, min(v.X, maxCoord)), max(-maxCoord, min(v.Y, maxCoord))})
	c.end++
}

// open returns the contour to add to. After a Close that is a new one, from the same start.
func (p *Polygon) open() *contour {
	if n := len(p.contours); n == 0 {
		p.contours = append(p.contours, contour{})
	} else if c := p.contours[n-1]; c.closed {
		p.MoveTo(p.points[c.start])
	}
	return &p.contours[len(p.contours)-1]
}

// pen returns where the next edge starts, which on an empty contour is first.
func (p *Polygon) pen(first Vec) Vec {
	if c := p.open(); c.start < c.end {
		return p.points[c.end-1]
	}
	p.LineTo(first)
	return first
}

// QuadTo adds a quadratic Bézier curve.
func (p *Polygon) QuadTo(b, c Vec) { p.CubeTo(p.pen(b).lerp(b, 2.0/3), c.lerp(b, 2.0/3), c) }

// CubeTo adds a cubic Bézier curve.
func (p *Polygon) CubeTo(b, c, d Vec) {
	a := p.pen(b)
	bend := max(a.sub(b).sub(b.sub(c)).len(), b.sub(c).sub(c.sub(d)).len())
	n := steps(math.Sqrt(0.75 * bend / tolerance))
	for i := 1; i < n; i++ {
		t := float64(i) / float64(n)
		bc := b.lerp(c, t)
		p.LineTo(a.lerp(b, t).lerp(bc, t).lerp(bc.lerp(c.lerp(d, t), t), t))
	}
	p.LineTo(d)
}

func steps(n float64) int {
	if !(n > 1) {
		return 1
	}
	return ceil(min(n, maxSteps))
}

// Close joins the current contour's end to its start.
func (p *Polygon) Close() {
	if n := len(p.contours); n > 0 && p.contours[n-1].start < p.contours[n-1].end {
		p.contours[n-1].closed = true
	}
}

// Bounds returns the pixels that p may touch.
func (p *Polygon) Bounds() image.Rectangle {
	if len(p.points) == 0 {
		return image.Rectangle{}
	}
	lo, hi := p.points[0], p.points[0]
	for _, v := range p.points {
		lo, hi = Vec{min(lo.X, v.X), min(lo.Y, v.Y)}, Vec{max(hi.X, v.X), max(hi.Y, v.Y)}
	}
	return image.Rect(floor(lo.X), floor(lo.Y), ceil(hi.X), ceil(hi.Y))
}

// Draw paints the part r of p, with the origin of p at origin.
//
// The rasterizer's rounding depends on its window, so the windows are tiles fixed
// to the polygon, whatever r is.
func (p *Polygon) Draw(dst *image.RGBA, r image.Rectangle, origin image.Point, c color.NRGBA) {
	bounds := p.Bounds()
	local := r.Sub(origin).Intersect(bounds)
	if p.mask.Pix == nil {
		p.mask.Pix = make([]byte, tileW*tileH)
	}
	for y := local.Min.Y - (local.Min.Y-bounds.Min.Y)%tileH; y < local.Max.Y; y += tileH {
		for x := local.Min.X - (local.Min.X-bounds.Min.X)%tileW; x < local.Max.X; x += tileW {
			tile := image.Rect(x, y, x+tileW, y+tileH).Intersect(bounds)
			if p.rasterize(tile) {
				part := tile.Intersect(local)
				Mask(dst, part.Add(origin), &p.mask, part.Min.Sub(tile.Min), c)
			}
		}
	}
}

// rasterize fills p.mask with the coverage of one tile, unless there is none.
func (p *Polygon) rasterize(tile image.Rectangle) (covered bool) {
	size := Vec{float64(tile.Dx()), float64(tile.Dy())}
	corner := Vec{float64(tile.Min.X), float64(tile.Min.Y)}
	p.rasterizer.Reset(tile.Dx(), tile.Dy())
	for _, c := range p.contours {
		for i, prev := c.start, c.end-1; i < c.end; i, prev = i+1, i {
			covered = p.edge(p.points[prev].sub(corner), p.points[i].sub(corner), size) || covered
		}
	}
	if covered {
		p.mask.Rect, p.mask.Stride = image.Rectangle{Max: tile.Size()}, tile.Dx()
		p.rasterizer.DrawOp = draw.Src
		p.rasterizer.Draw(&p.mask, p.mask.Rect, image.Opaque, image.Point{})
	}
	return covered
}

// edge gives the rasterizer what lies beside the tile of one edge, pressed into
// it: the rasterizer is slow with far points, and overflows.
func (p *Polygon) edge(a, b, size Vec) bool {
	if max(a.Y, b.Y) <= 0 || min(a.Y, b.Y) >= size.Y || a.Y == b.Y {
		return false
	}
	at := func(from, to, v float64) float64 { return max(0, min((v-from)/(to-from), 1)) }
	t0, t1 := at(a.Y, b.Y, 0), at(a.Y, b.Y, size.Y)
	a, b = a.lerp(b, min(t0, t1)), a.lerp(b, max(t0, t1))
	t0, t1 = 0, 1
	if a.X != b.X {
		t0, t1 = at(a.X, b.X, 0), at(a.X, b.X, size.X)
	}
	for i, v := range [...]Vec{a, a.lerp(b, min(t0, t1)), a.lerp(b, max(t0, t1)), b} {
		x, y := float32(max(0, min(v.X, size.X))), float32(max(0, min(v.Y, size.Y)))
		if i == 0 {
			p.rasterizer.MoveTo(x, y)
		} else {
			p.rasterizer.LineTo(x, y)
		}
	}
	return true
}
