package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

const (
	barBreadth = 12 // of the strip that takes the mouse
	barMargin  = 2
	minThumb   = 32
)

// A scrollBar is the state of a scroller's bar. The bar lies over the content's
// edge whenever there is something to scroll; it does not fade, so it needs no timer.
type scrollBar struct {
	hovered bool
	grip    grip
	grabbed float32 // where along the thumb it is held
	corner  float32 // what is left free at the end, for a bar on the other axis
}

// thumb returns the part of the strip that stands for the viewport, and how far it can travel.
func (s *scroller) thumb() (r view.Rect, travel float32) {
	if s.end() == 0 {
		return view.Rect{}, 0
	}
	track := max(0, float32(s.viewport)-s.bar.corner)
	length := min(max(minThumb, float32(s.viewport*s.viewport/s.content)), track*0.9)
	travel = track - length
	edge := s.axis.cross(s.owner.Bounds().Size())
	return s.axis.rect(travel*float32(s.offset/s.end()), edge-barBreadth, length, barBreadth), travel
}

// repaintBar has the thumb drawn again where it is before and after change.
func (s *scroller) repaintBar(change func()) {
	before, _ := s.thumb()
	change()
	if after, _ := s.thumb(); after != before {
		s.owner.InvalidateRect(before)
		s.owner.InvalidateRect(after)
	}
}

func (s *scroller) drawBar(c *view.Canvas) {
	r, _ := s.thumb()
	ink, thin := s.owner.Theme().TextMuted, float32(0)
	switch {
	case !s.owner.Enabled():
		ink.A, thin = 0x30, 2
	case s.bar.grip.held:
		ink.A = 0xe0
	case s.bar.hovered:
		ink.A = 0xa0
	default:
		ink.A, thin = 0x70, 2
	}
	inset := s.axis.point(barMargin, barMargin+thin)
	c.FillRoundRect(r.Inset(inset.X, inset.Y), barBreadth, ink)
}

// onBar reports whether e is the mouse in the bar's strip. A finger there drags the content.
func (s *scroller) onBar(e input.Pointer) bool {
	return e.Source == input.Mouse && s.end() > 0 && s.owner.Bounds().Contains(e.Position) &&
		(!s.axis).along(e.Position) >= s.axis.cross(s.owner.Bounds().Size())-barBreadth
}

// barPointer reports whether e works the bar. A press beside the thumb brings the thumb there.
func (s *scroller) barPointer(e input.Pointer) (handled bool) {
	was, over := s.bar, !crossing(e) && s.onBar(e)
	s.bar.hovered = over && !s.drag.Dragging()
	handled = (s.bar.grip.held || over) && s.bar.grip.follow(e)
	thumb, travel := s.thumb()
	if s.bar != was {
		s.owner.InvalidateRect(thumb)
	}
	if !handled || !s.bar.grip.held || travel == 0 {
		return handled
	}
	at := s.axis.along(e.Position)
	if e.Kind == input.Press {
		s.owner.KeepGesture()
		s.motion.Stop()
		if thumb.Contains(e.Position) {
			s.bar.grabbed = at - s.axis.along(thumb.Min())
			return true
		}
		s.bar.grabbed = s.axis.main(thumb.Size()) / 2
	}
	s.jumpTo(float64((at-s.bar.grabbed)/travel) * s.end())
	return true
}
