package raster

import (
	"math"
	"slices"
)

// Stroke replaces p with the outline of a line of the given width along it, with
// round ends and joins.
func (p *Polygon) Stroke(width float64) {
	contours, points := p.contours, p.points
	p.contours, p.points = p.spareContours[:0], p.sparePoints[:0]
	p.spareContours, p.sparePoints = contours, points
	if !(width > 0) {
		return
	}
	radius := min(width/2, maxCoord)
	for _, c := range contours {
		if c.end-c.start < 2 && !c.closed {
			continue // only a MoveTo
		}
		line := slices.Compact(points[c.start:c.end])
		if n := len(line); c.closed && n > 1 && line[0] == line[n-1] {
			line = line[:n-1]
		}
		n := len(line)
		switch {
		case n == 1:
			p.MoveTo(line[0].add(Vec{radius, 0}))
			p.arc(line[0], Vec{radius, 0}, 2*math.Pi)
		case c.closed && n > 2:
			p.side(n, radius, func(i int) Vec { return line[i%n] })
			p.side(n, radius, func(i int) Vec { return line[n-1-i%n] })
		default:
			// There and back: the two turns make the ends.
			m := 2*n - 2
			p.side(m, radius, func(i int) Vec { return line[min(i%m, m-i%m)] })
		}
	}
}

// side adds the contour that runs along one side of a loop of n points.
func (p *Polygon) side(n int, radius float64, point func(int) Vec) {
	p.contours = append(p.contours, contour{start: len(p.points), end: len(p.points)})
	for i := range n {
		at := point(i + 1)
		in, out := at.sub(point(i)), point(i+2).sub(at)
		from, to := Vec{in.Y, -in.X}.mul(radius/in.len()), Vec{out.Y, -out.X}.mul(radius/out.len())
		turn := math.Atan2(in.X*out.Y-in.Y*out.X, in.X*out.X+in.Y*out.Y)
		if turn <= -math.Pi+1e-9 {
			turn = math.Pi
		}
		switch {
		case turn >= 0:
			p.LineTo(at.add(from))
			p.arc(at, from, turn)
		case radius*math.Tan(-turn/2) < min(in.len(), out.len())/2:
			// On the inside of a turn the two edges meet.
			p.LineTo(at.add(from.add(to).mul(1 / (1 + math.Cos(turn)))))
		default:
			// They are too short to; going through the centre leaves no gap.
			p.LineTo(at.add(from))
			p.LineTo(at)
			p.LineTo(at.add(to))
		}
	}
}

// arc goes round centre by angle, from centre+from.
func (p *Polygon) arc(centre, from Vec, angle float64) {
	n := steps(angle * math.Sqrt(from.len()/(8*tolerance)))
	for i := 1; i <= n; i++ {
		sin, cos := math.Sincos(angle * float64(i) / float64(n))
		p.LineTo(centre.add(Vec{from.X*cos - from.Y*sin, from.X*sin + from.Y*cos}))
	}
}
