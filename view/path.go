package view

import "github.com/uiloop/uiloop/view/internal/raster"

// A Path is an outline of lines and curves, for [Canvas.FillPath] and
// [Canvas.StrokePath]. The zero value is empty. It is for one goroutine at a time.
type Path struct {
	segments []segment
}

type verb uint8

const (
	moveTo verb = iota
	lineTo
	quadTo
	cubeTo
	closePath
)

type segment struct {
	verb verb
	pts  [3]Point
}

// Reset empties the path, and keeps its memory.
func (p *Path) Reset() { p.segments = p.segments[:0] }

// MoveTo starts a new part of the path at to.
func (p *Path) MoveTo(to Point) { p.add(moveTo, [3]Point{to}) }

// LineTo adds a straight line. On an empty path it is MoveTo.
func (p *Path) LineTo(to Point) { p.add(lineTo, [3]Point{to}) }

// QuadTo adds a quadratic Bézier curve.
func (p *Path) QuadTo(control, to Point) { p.add(quadTo, [3]Point{control, to}) }

// CubeTo adds a cubic Bézier curve.
func (p *Path) CubeTo(control1, control2, to Point) { p.add(cubeTo, [3]Point{control1, control2, to}) }

// Close adds a line back to the start of the current part.
func (p *Path) Close() { p.add(closePath, [3]Point{}) }

func (p *Path) add(v verb, pts [3]Point) { p.segments = append(p.segments, segment{v, pts}) }

// flatten replaces dst with the path, in pixels.
func (p *Path) flatten(dst *raster.Polygon, scale float32) {
	dst.Reset()
	for _, s := range p.segments {
		var v [3]raster.Vec
		for i, pt := range s.pts {
			v[i] = raster.Vec{X: float64(pt.X) * float64(scale), Y: float64(pt.Y) * float64(scale)}
		}
		switch s.verb {
		case moveTo:
			dst.MoveTo(v[0])
		case lineTo:
			dst.LineTo(v[0])
		case quadTo:
			dst.QuadTo(v[0], v[1])
		case cubeTo:
			dst.CubeTo(v[0], v[1], v[2])
		case closePath:
			dst.Close()
		}
	}
}
