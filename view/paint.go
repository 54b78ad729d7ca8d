package view

import (
	"image"

	"github.com/uiloop/uiloop/view/internal/raster"
)

// canvasFor sets the canvas up for px of the window, and for a dry run if p is not nil.
func (r *Root) canvasFor(px image.Rectangle, p *probe) *Canvas {
	c := &r.canvas
	c.image, c.probe, c.scale = r.image, p, r.scale
	c.state, c.blank = CanvasState{clip: px.Intersect(r.image.Rect), alpha: 1}, image.Rectangle{}
	return c
}

func (r *Root) paint(px image.Rectangle, p *probe) {
	c := r.canvasFor(px, p)
	switch clip := c.state.clip; {
	case p != nil: // a background is even, and so none of a probe's business
	case r.overScene != nil:
		raster.Clear(r.image, clip)
	default:
		c.blank, c.ground = clip, c.faded(r.theme.Background)
		c.ground.A = 0xff
	}
	r.paintView(&r.top, c.state)
	c.groundTo(c.blank.Max.Y)
}

// paintView draws b's subtree, given the state in which its parent drew.
func (r *Root) paintView(b *Base, s CanvasState) {
	frame := b.frame.Add(s.origin)
	s = CanvasState{
		origin: frame.Min,
		clip:   s.clip.Intersect(frame),
		alpha:  s.alpha * (1 - b.fade),
		size:   b.rect.Size(),
		pixels: frame.Size(),
	}
	if b.hidden || !b.laidOut || s.alpha == 0 || s.clip.Empty() {
		return
	}
	c := &r.canvas
	c.state = s
	b.self.Draw(c)

	if b.first != nil && (c.probe == nil || c.probe.scroller != b) {
		// The list is made first because a Draw may change the tree.
		start := len(r.stack)
		r.stack = b.appendOverlapping(r.stack, s.clip.Sub(s.origin))
		for i, end := start, len(r.stack); i < end; i++ {
			if child := r.stack[i]; child.parent == b && child.root.Load() == r {
				r.paintView(child, s)
			}
		}
		r.popStack(start)
	}
	if v, ok := b.self.(OverDrawer); ok && b.root.Load() == r {
		c.state = s
		v.DrawOver(c)
	}
	if b == r.focus && r.ringShown() {
		c.state = s
		r.paintRing(b)
	}
}

func (r *Root) popStack(n int) {
	clear(r.stack[n:])
	r.stack = r.stack[:n]
}

// paintRing draws the focus ring in two tones, so that it shows on any colour.
func (r *Root) paintRing(b *Base) {
	const width = 2
	ring, radius := b.bounds(), r.theme.Radius
	if v, ok := b.self.(FocusRinger); ok {
		ring, radius = v.FocusRing()
	}
	r.canvas.StrokeRoundRect(ring.Inset(1, 1), radius-1, width, r.theme.Surface)
	r.canvas.StrokeRoundRect(ring, radius, width, r.theme.Focus)
}
