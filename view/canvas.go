package view

import (
	"image"
	"image/color"
	"math"

	"github.com/uiloop/uiloop/view/internal/raster"
)

// A Canvas draws in logical units, with 0,0 at the view's top left corner.
// Rectangles and text go to the nearest whole pixels, so they are sharp at any
// scale; corners, circles, lines and paths are anti-aliased.
//
// A Canvas is valid only during the Draw that it was given to, on the loop thread.
type Canvas struct {
	image  *image.RGBA
	bgra   bool   // image has red and blue the other way round
	probe  *probe // not nil in a dry run, which paints nothing
	scale  float32
	state  CanvasState
	blank  image.Rectangle // the rows that have yet to get the background
	ground color.NRGBA     // that background, as image has it
	boxes  raster.Boxes
	shapes raster.Polygon // scratch for paths
	line   Path           // scratch for Line
}

// CanvasState is a saved translation, clip and alpha.
type CanvasState struct {
	origin image.Point     // of the coordinates, in the window
	clip   image.Rectangle // in the window
	alpha  float32
	size   Size        // of the view; zero after Translate
	pixels image.Point // where size falls, which at a fractional scale depends on the view's place
}

// Save returns the state that Translate, Clip and Fade change. Each Draw starts
// afresh, so there is no need to restore it before returning.
func (c *Canvas) Save() CanvasState { return c.state }

// Restore goes back to a state saved in the same Draw.
func (c *Canvas) Restore(s CanvasState) { c.state = s }

// Translate moves the origin by d, rounded to whole pixels.
func (c *Canvas) Translate(d Point) {
	c.state.origin = c.state.origin.Add(snapPoint(d, c.scale))
	c.state.size, c.state.pixels = Size{}, image.Point{}
}

// Clip keeps all further drawing within r.
func (c *Canvas) Clip(r Rect) { c.state.clip = c.state.clip.Intersect(c.pixels(r)) }

// Fade multiplies the opacity of all further drawing by alpha. Each shape is
// faded on its own, so those that overlap show through each other.
func (c *Canvas) Fade(alpha float32) { c.state.alpha *= constrain(alpha, 0, 1) }

// Visible returns the part that is being drawn. A large view may skip what lies outside it.
func (c *Canvas) Visible() Rect {
	return logicalRect(c.state.clip.Inset(-1).Sub(c.state.origin), c.scale)
}

// FillRect fills r. One that is not empty covers at least a pixel each way.
func (c *Canvas) FillRect(r Rect, col color.NRGBA) { c.fill(c.pixels(r), col) }

// FillRoundRect fills r with its corners rounded. A radius of half the shorter
// side, or more, makes a pill.
func (c *Canvas) FillRoundRect(r Rect, radius float32, col color.NRGBA) {
	c.roundRect(c.pixels(r), radius, 0, col)
}

// StrokeRoundRect draws a border just inside what FillRoundRect would fill.
// The width is rounded to whole pixels, and is at least one.
func (c *Canvas) StrokeRoundRect(r Rect, radius, width float32, col color.NRGBA) {
	if width > 0 {
		c.roundRect(c.pixels(r), radius, max(1, toPixel(float64(width*c.scale))), col)
	}
}

// FillCircle fills a circle. It is not moved to whole pixels.
func (c *Canvas) FillCircle(center Point, radius float32, col color.NRGBA) {
	s := float64(c.scale)
	x, y, r := float64(center.X)*s, float64(center.Y)*s, float64(radius)*s
	if !(r > 0 && math.Abs(x)+math.Abs(y)+r < maxCoord) {
		return
	}
	shape := raster.RoundRect{X0: x - r, Y0: y - r, X1: x + r, Y1: y + r, Radius: r}
	if px, ok := c.touch(shape.Bounds().Add(c.state.origin)); ok {
		shape.Draw(c.image, px, c.state.origin, c.faded(col))
	}
}

// Line draws a line from a to b, with round ends.
func (c *Canvas) Line(a, b Point, width float32, col color.NRGBA) {
	c.line.Reset()
	c.line.MoveTo(a)
	c.line.LineTo(b)
	c.StrokePath(&c.line, width, col)
}

// FillPath fills the inside of p, by the non-zero winding rule.
func (c *Canvas) FillPath(p *Path, col color.NRGBA) {
	p.flatten(&c.shapes, c.scale)
	c.polygon(col)
}

// StrokePath draws a line along p, with round ends and joins.
func (c *Canvas) StrokePath(p *Path, width float32, col color.NRGBA) {
	p.flatten(&c.shapes, c.scale)
	c.shapes.Stroke(float64(width * c.scale))
	c.polygon(col)
}

func (c *Canvas) polygon(col color.NRGBA) {
	if px, ok := c.touch(c.shapes.Bounds().Add(c.state.origin)); ok {
		c.shapes.Draw(c.image, px, c.state.origin, c.faded(col))
	}
}

// pixels returns the pixels of the window that r stands for.
func (c *Canvas) pixels(r Rect) image.Rectangle {
	if r.Empty() {
		return image.Rectangle{}
	}
	px, s := r.snap(c.scale), &c.state
	if r.X+r.W == s.size.W {
		px.Max.X = s.pixels.X
	}
	if r.Y+r.H == s.size.H {
		px.Max.Y = s.pixels.Y
	}
	px.Min.X, px.Min.Y = min(px.Min.X, px.Max.X-1), min(px.Min.Y, px.Max.Y-1)
	// A hairline along the top or left edge has to stay inside the view.
	if r.X >= 0 && px.Min.X < 0 {
		px.Min.X, px.Max.X = 0, 1
	}
	if r.Y >= 0 && px.Min.Y < 0 {
		px.Min.Y, px.Max.Y = 0, 1
	}
	return px.Add(s.origin)
}

// faded returns col as it is to be painted.
func (c *Canvas) faded(col color.NRGBA) color.NRGBA {
	if c.bgra {
		col.R, col.B = col.B, col.R
	}
	col.A = uint8(float32(col.A)*c.state.alpha + 0.5)
	return col
}

// touch clips px, and reports whether there is anything to paint.
func (c *Canvas) touch(px image.Rectangle) (image.Rectangle, bool) {
	px = px.Intersect(c.state.clip)
	if c.probe != nil {
		c.probe.still.add(px)
		return px, false
	}
	c.groundTo(px.Max.Y)
	return px, !px.Empty()
}

// groundTo paints the background of the rows above y. Done as late as this, it
// leaves them in the processor's cache for what is drawn over them.
func (c *Canvas) groundTo(y int) {
	if rows := c.blank; y > rows.Min.Y {
		rows.Max.Y = min(y, rows.Max.Y)
		raster.Fill(c.image, rows, c.ground)
		c.blank.Min.Y = rows.Max.Y
	}
}

func (c *Canvas) fill(px image.Rectangle, col color.NRGBA) {
	px, col = px.Intersect(c.state.clip), c.faded(col)
	switch {
	case col.A == 0:
	case c.probe != nil:
		c.probe.fill(px, col.A == 0xff)
	default:
		if b := &c.blank; col.A == 0xff && px.Min.X <= b.Min.X && px.Max.X >= b.Max.X { // these rows need none
			c.groundTo(px.Min.Y)
			b.Min.Y = max(b.Min.Y, px.Max.Y)
		}
		c.groundTo(px.Max.Y)
		raster.Fill(c.image, px, col)
	}
}

// roundRect fills px, or only a border if that is not 0.
func (c *Canvas) roundRect(px image.Rectangle, radius float32, border int, col color.NRGBA) {
	r := float64(constrain(radius*c.scale, 0, float32(min(px.Dx(), px.Dy()))/2))
	if c.probe != nil {
		c.probeRoundRect(px, int(math.Ceil(r)), border)
		return
	}
	if clip, ok := c.touch(px); ok {
		c.boxes.Draw(c.image, clip, px, r, border, c.faded(col))
	}
}

// probeRoundRect tells the probe of only the edges and corners, so that a list
// on a rounded card still scrolls by copying.
func (c *Canvas) probeRoundRect(px image.Rectangle, radius, border int) {
	if border == 0 {
		if px := px.Intersect(c.state.clip); px != c.probe.area {
			c.touch(px)
		}
	}
	for _, edge := range edges(px, border) {
		c.touch(edge)
	}
	for _, x := range [...]int{px.Min.X, px.Max.X - radius} {
		for _, y := range [...]int{px.Min.Y, px.Max.Y - radius} {
			c.touch(image.Rect(x, y, x+radius, y+radius))
		}
	}
}
