package view

import "image/color"

const (
	shadowReach = 8 // how far a sheet's shadow spreads
	shadowDrop  = 3 // and how much lower than the sheet it lies
	sheetMargin = shadowReach + shadowDrop + 1
	popupMargin = 4 // between a popup and its anchor, or the window's edge
)

// A topView is the view at the top of a root. The content fills it, and the layers place themselves.
type topView struct{ *Base }

func (t topView) Layout(s Size) {
	r := t.root.Load()
	if c := r.content(); c != nil {
		Place(c.self, Rect{W: s.W, H: s.H})
	}
	// Their anchors may yet move, but this way no layer is laid out with no size.
	for _, l := range r.layers.open {
		l.place()
	}
	if l := r.tooltip.layer; l != nil {
		l.place()
	}
}

// A sheet is the parent of a layer's content, and draws its surface and shadow.
// A popup's reaches only as far as its shadow, so that no more is damaged;
// a modal layer's is the whole window.
type sheet struct {
	Base
	layer *Layer
	paper Rect // where the content is
}

func (b *Base) isSheet() bool {
	_, ok := b.self.(*sheet)
	return ok
}

func (s *sheet) Measure(c Constraints) Size { return c.Min }

func (s *sheet) Layout(Size) {}

func (s *sheet) HitTest(p Point) bool { return s.layer.modal || s.paper.Contains(p) }

func (s *sheet) Draw(c *Canvas) {
	t, edge := s.Theme(), s.paper.Inset(-1, -1)
	radius := t.Radius + 2
	if s.layer.modal {
		c.FillRect(s.bounds(), color.NRGBA{A: 0x60})
	}
	for d := float32(1); d <= shadowReach; d++ {
		ring := edge.Inset(-d, -d).Add(Point{Y: shadowDrop * d / shadowReach})
		c.StrokeRoundRect(ring, radius+d, d+shadowDrop+1, color.NRGBA{A: uint8(6 - 0.6*d)})
	}
	c.FillRoundRect(edge, radius, t.Surface)
	// Only a plain rectangle tells a scroll by copying that what lies under it does not show.
	c.FillRect(edge.Inset(radius/3+1, radius/3+1), t.Surface)
	c.StrokeRoundRect(edge, radius, 1, Mix(t.Border, t.Outline, 0.3))
}

// outOfSight reports whether nothing of b shows. One that has no size goes by its parent.
func (b *Base) outOfSight() bool {
	for b.frame.Empty() && b.parent != nil {
		b = b.parent
	}
	return b.visibleArea().Empty()
}

func (l *Layer) place() {
	r, s := l.root, &l.sheet
	if l.anchor.base().root.Load() != r {
		return // it is about to close
	}
	frame := r.top.bounds()
	var paper Rect
	if l.modal {
		size := Measure(l.content, Loose(frame.Inset(r.style.theme.Spacing, r.style.theme.Spacing).Size()))
		paper = Rect{(frame.W - size.W) / 2, (frame.H - size.H) / 2, size.W, size.H}
	} else {
		paper = l.popupRect(frame.Inset(popupMargin, popupMargin))
	}
	if l.closed {
		return // by the content's Measure
	}
	onPixels := func(p Point) Point { return logicalPoint(snapPoint(p, r.scale), r.scale) }
	at := onPixels(paper.Min())
	if paper.X, paper.Y = at.X, at.Y; !l.modal {
		margin := onPixels(Point{X: sheetMargin, Y: sheetMargin})
		frame = paper.Inset(-margin.X, -margin.Y)
		paper.X, paper.Y = margin.X, margin.Y
	}
	Place(s, frame)
	if paper != s.paper {
		s.InvalidateRect(s.paper.Inset(-sheetMargin, -sheetMargin))
		s.InvalidateRect(paper.Inset(-sheetMargin, -sheetMargin))
		s.paper = paper
	}
	Place(l.content, paper)
}

// popupRect measures a popup's content, and finds it a place in room.
func (l *Layer) popupRect(room Rect) Rect {
	anchor := l.anchor.base()
	a, end := anchor.bounds().Add(anchor.ToWindow(Point{})), room.Max()
	size := Measure(l.content, Loose(room.Size()))
	var x, y float32
	switch {
	case l.config.At != nil:
		p := a.Min().Add(*l.config.At)
		// The gap keeps the content from under the pointer that opened it.
		x, y = beside(p.X-1, p.X+1, size.W, room.X, end.X), beside(p.Y-1, p.Y+1, size.H, room.Y, end.Y)
	case l.config.Submenu:
		x, y = beside(a.X, a.X+a.W, size.W, room.X, end.X), a.Y-popupMargin
	default:
		top, bottom := a.Y-popupMargin, a.Y+a.H+popupMargin
		// With next to no room on either side, it is better to cover the anchor.
		if most := max(top-room.Y, end.Y-bottom); size.H > most && most >= 2*l.root.style.theme.ControlHeight {
			size = Measure(l.content, Loose(Size{room.W, most}))
		}
		x, y = a.X, beside(top, bottom, size.H, room.Y, end.Y)
	}
	return Rect{max(room.X, min(x, end.X-size.W)), max(room.Y, min(y, end.Y-size.H)), size.W, size.H}
}

// beside returns where something of the given length starts, next to the span from
// start to end: after it, unless it passes hi there and there is more room down to lo.
func beside(start, end, length, lo, hi float32) float32 {
	if length > hi-end && start-lo > hi-end {
		return start - length
	}
	return end
}
