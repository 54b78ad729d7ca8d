package view

import (
	"image"

	"github.com/uiloop/uiloop/view/internal/raster"
)

// ShiftChildren moves all of parent's children by d, rounded to whole pixels,
// and scrolls by copying: what is already drawn moves with them, and only what
// comes into sight is drawn. The pixels are those of a full redraw, whatever lies
// over or under the children. It is for the parent to call, on the loop thread.
//
// A scrolling container keeps its offset on whole pixels (see [Base.Scale]) and
// calls this before it places its children for the new offset, so that [Place]
// finds them already there.
func ShiftChildren(parent View, d Point) {
	b := BaseOf(parent)
	r, scale := b.enter(), b.Scale()
	by := snapPoint(d, scale)
	if by == (image.Point{}) {
		return
	}
	d = logicalPoint(by, scale)
	for c := b.first; c != nil; c = c.next {
		c.rect, c.frame = c.rect.Add(d), c.frame.Add(by)
	}
	b.index.forget()
	if r != nil && !r.painter.allDamaged {
		r.painter.noteShift(b, by)
		r.layers.noteMove(b)
	}
}

// A shift is a copy of pixels that the next traversal has to make. After it, area is
// right except for the damage, and for views there that did not move.
type shift struct {
	view *Base // nil if there is none; a frame has at most one
	area image.Rectangle
	by   image.Point
}

// carry returns where a move by d takes the pixels of px.
func (s *shift) carry(px image.Rectangle, d image.Point) image.Rectangle {
	return px.Intersect(s.area).Add(d).Intersect(s.area)
}

func (b *Base) visibleArea() image.Rectangle {
	return b.onScreen(image.Rectangle{Max: b.frame.Size()})
}

func (p *painter) noteShift(b *Base, d image.Point) {
	s, visible := &p.shift, b.visibleArea()
	if visible.Empty() {
		return
	}
	if s.view == nil {
		*s = shift{view: b, area: visible}
	}
	if s.view != b || s.area != visible || p.drawing {
		b.damageAll()
		return
	}
	before := p.damage
	for _, px := range before.list() {
		p.damage.add(s.carry(px, d))
	}
	s.by = s.by.Add(d)
	a, kept := s.area, s.carry(s.area, d)
	if kept.Empty() {
		p.damage.add(a)
	} else {
		p.damage.add(image.Rect(a.Min.X, a.Min.Y, a.Max.X, kept.Min.Y))
		p.damage.add(image.Rect(a.Min.X, kept.Max.Y, a.Max.X, a.Max.Y))
		p.damage.add(image.Rect(a.Min.X, a.Min.Y, kept.Min.X, a.Max.Y))
		p.damage.add(image.Rect(kept.Max.X, a.Min.Y, a.Max.X, a.Max.Y))
	}
	p.root.traversal.schedule()
}

// dropShift gives up the copy, and has its area drawn instead.
func (p *painter) dropShift() {
	p.damage.add(p.shift.area)
	p.shift = shift{}
}

// applyShift makes the pending copy, and returns the area that it changed.
func (p *painter) applyShift() image.Rectangle {
	s := p.shift
	if s.view == nil || s.view.visibleArea() != s.area || p.damage.covers(s.area) {
		p.dropShift()
		return image.Rectangle{}
	}
	// A dry run over all but the shifted views finds what would be smeared.
	p.probe = probe{scroller: s.view, area: s.area}
	p.paint(s.area, &p.probe)
	for _, px := range p.probe.still.list() {
		p.damage.add(px)
		p.damage.add(s.carry(px, s.by))
	}
	p.probe, p.shift = probe{}, shift{}
	raster.Move(p.image, s.carry(s.area, s.by), s.by)
	return s.area
}

// A probe takes the place of the image in a dry run. It collects the parts of
// area in which drawing is anything but one even colour.
type probe struct {
	scroller *Base // its children are left out
	area     image.Rectangle
	still    region
}

// fill notes an even colour over px.
func (p *probe) fill(px image.Rectangle, opaque bool) {
	switch {
	case px != p.area:
		p.still.add(px)
	case opaque:
		p.still = region{}
	}
}
