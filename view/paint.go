package view

import (
	"image"
	"slices"

	"github.com/uiloop/uiloop/view/internal/raster"
)

// A painter keeps a root's image up to date.
type painter struct {
	root       *Root
	image      *image.RGBA // nil until the first traversal
	canvas     Canvas
	damage     region
	allDamaged bool // there is no need to track more
	shift      shift
	probe      probe
	changed    region   // what the latest traversal presented
	overlay    *overlay // nil while it is off
	drawing    bool
	stack      []*Base // scratch
}

func (p *painter) damaged() bool { return p.allDamaged || p.damage.n > 0 }

func (p *painter) damageEverything() {
	p.damage, p.shift, p.allDamaged = region{}, shift{}, true
	p.root.traversal.schedule()
}

// draw redraws the damage, and presents what has changed.
func (p *painter) draw() {
	p.drawing, p.changed = true, region{}
	overlay := p.overlay
	if !p.damaged() && p.shift.view == nil && overlay == nil {
		p.drawing = false
		return
	}
	if p.fitImage() {
		overlay.erase(p)
		p.changed.add(p.applyShift())
	} else {
		overlay.forget()
		p.damage, p.shift = region{}, shift{}
		p.damage.add(p.image.Rect)
	}
	// What is invalidated from here on is for the next frame.
	damage := p.damage
	p.damage, p.allDamaged = region{}, false
	for _, px := range damage.list() {
		p.paint(px, nil)
		p.changed.add(px)
	}
	overlay.draw(p, &damage)
	if r := p.root; p.changed.n > 0 && r.host.Present != nil && !r.closed {
		r.host.Present(p.image, p.changed.list())
	}
	p.drawing = false
}

// abandon forgets a traversal that ended in a panic.
func (p *painter) abandon() { p.drawing, p.allDamaged, p.stack = false, false, nil }

// fitImage gets an image of the window's size, and reports whether only its damage needs drawing.
func (p *painter) fitImage() (kept bool) {
	r := p.root
	frame := r.top.frame
	kept = !p.allDamaged && p.image != nil && p.image.Rect == frame
	if r.host.BGRABuffer != nil && !r.closed && (p.canvas.bgra || !kept) {
		if buffer := r.host.BGRABuffer(frame.Max, kept); buffer != nil {
			if buffer.Rect != frame {
				panic("view: BGRABuffer returned an image of " + buffer.Rect.String() + ", not of " + frame.String())
			}
			p.image, p.canvas.bgra = buffer, true
			return kept
		}
	}
	if p.canvas.bgra {
		p.image, p.canvas.bgra, kept = nil, false, false
	}
	if p.image == nil || p.image.Rect != frame {
		p.resizeImage(frame)
	}
	return kept
}

// resizeImage runs in every frame while a window's corner is dragged, so it keeps the memory unless that is far too much.
func (p *painter) resizeImage(frame image.Rectangle) {
	var pix []byte
	switch n := 4 * area(frame); {
	case p.image == nil:
		pix = make([]byte, n)
	case n > cap(p.image.Pix) || n < cap(p.image.Pix)/2:
		pix = make([]byte, n, n+n/4)
	default:
		pix = p.image.Pix[:n]
	}
	p.image = &image.RGBA{Pix: pix, Stride: 4 * frame.Dx(), Rect: frame}
}

// releaseBuffer stops using the host's memory. A traversal that is running finishes in a spare image.
func (p *painter) releaseBuffer() {
	if p.canvas.bgra && p.root.traversal.running {
		p.image = image.NewRGBA(p.image.Rect)
		p.canvas.image = p.image
	}
}

// drawnAt reports whether the root is transparent, and a view has drawn at a point.
func (p *painter) drawnAt(at Point) bool {
	px := pixelAt(at, p.root.scale)
	return p.root.host.Transparent && !p.root.closed && p.image != nil && p.image.RGBAAt(px.X, px.Y).A != 0
}

// canvasFor sets the canvas up for px of the window, and for a dry run if dry is not nil.
func (p *painter) canvasFor(px image.Rectangle, dry *probe) *Canvas {
	c := &p.canvas
	c.image, c.probe, c.scale = p.image, dry, p.root.scale
	c.state, c.blank = CanvasState{clip: px.Intersect(p.image.Rect), alpha: 1}, image.Rectangle{}
	return c
}

func (p *painter) paint(px image.Rectangle, dry *probe) {
	r, c := p.root, p.canvasFor(px, dry)
	switch clip := c.state.clip; {
	case dry != nil: // the background is one even colour, which a probe ignores
	case r.host.Transparent:
		raster.Clear(p.image, clip)
	default:
		c.blank, c.ground = clip, c.faded(r.style.theme.Background)
		c.ground.A = 0xff
	}
	p.paintView(&r.top, c.state)
	c.groundTo(c.blank.Max.Y)
}

// paintView draws b's subtree, given the state in which its parent drew.
func (p *painter) paintView(b *Base, s CanvasState) {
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
	r, c := p.root, &p.canvas
	c.state = s
	r.runMethod(b, methodDraw, func() { b.self.Draw(c) })

	if b.first != nil && (c.probe == nil || c.probe.scroller != b) {
		// The list is made first because a Draw may change the tree.
		start := len(p.stack)
		p.stack = b.appendOverlapping(p.stack, s.clip.Sub(s.origin))
		for i, end := start, len(p.stack); i < end; i++ {
			if child := p.stack[i]; child.parent == b && child.root.Load() == r {
				p.paintView(child, s)
			}
		}
		p.stack = slices.Delete(p.stack, start, len(p.stack))
	}
	if v, ok := b.self.(OverDrawer); ok && b.root.Load() == r {
		c.state = s
		r.runMethod(b, methodDrawOver, func() { v.DrawOver(c) })
	}
	if b == r.focus.view && r.focus.ringShown() {
		c.state = s
		p.paintRing(b)
	}
}

// paintRing draws the focus ring in two tones, so that it shows on any colour.
func (p *painter) paintRing(b *Base) {
	const width = 2
	theme := &p.root.style.theme
	ring, radius := b.bounds(), theme.Radius
	if v, ok := b.self.(FocusRinger); ok {
		p.root.runMethod(b, methodFocusRing, func() { ring, radius = v.FocusRing() })
	}
	p.canvas.StrokeRoundRect(ring.Inset(1, 1), radius-1, width, theme.Surface)
	p.canvas.StrokeRoundRect(ring, radius, width, theme.Focus)
}
