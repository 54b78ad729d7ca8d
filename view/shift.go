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
	if r != nil && !r.allDamaged {
		r.noteShift(b, by)
		r.noteMove(b)
	}
}

// A shift is a copy that the next traversal owes: once area is moved by by, the
// image is right wherever it is not damaged, but for what lies still there.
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

func (r *Root) noteShift(b *Base, d image.Point) {
	s, visible := &r.shift, b.visibleArea()
	if visible.Empty() {
		return
	}
	if s.view == nil {
		*s = shift{view: b, area: visible}
	}
	if s.view != b || s.area != visible || r.drawing {
		b.damageAll()
		return
	}
	before := r.damage
	for _, px := range before.list() {
		r.damage.add(s.carry(px, d))
	}
	s.by = s.by.Add(d)
	a, kept := s.area, s.carry(s.area, d)
	if kept.Empty() {
		r.damage.add(a)
	} else {
		r.damage.add(image.Rect(a.Min.X, a.Min.Y, a.Max.X, kept.Min.Y))
		r.damage.add(image.Rect(a.Min.X, kept.Max.Y, a.Max.X, a.Max.Y))
		r.damage.add(image.Rect(a.Min.X, a.Min.Y, kept.Min.X, a.Max.Y))
		r.damage.add(image.Rect(kept.Max.X, a.Min.Y, a.Max.X, a.Max.Y))
	}
	r.schedule()
}

// dropShift gives up the copy, and has its area drawn instead.
func (r *Root) dropShift() {
	r.damage.add(r.shift.area)
	r.shift = shift{}
}

// applyShift makes the copy that is owed, and returns the area that it changed.
func (r *Root) applyShift() image.Rectangle {
	s := r.shift
	if s.view == nil || s.view.visibleArea() != s.area || r.damage.covers(s.area) {
		r.dropShift()
		return image.Rectangle{}
	}
	// A dry run over all but the shifted views finds what would be smeared.
	r.probe = probe{scroller: s.view, area: s.area}
	r.paint(s.area, &r.probe)
	for _, px := range r.probe.still.list() {
		r.damage.add(px)
		r.damage.add(s.carry(px, s.by))
	}
	r.probe, r.shift = probe{}, shift{}
	raster.Move(r.image, s.carry(s.area, s.by), s.by)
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
