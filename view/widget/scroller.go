package widget

import (
	"math"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

const (
	wheelStep = 64 // for a notch
	arrowStep = 40
	glideTime = 140 * time.Millisecond
)

// A scroller is an offset along one axis, and all the ways
// for the user to change it. Distances are float64, since a float32 cannot
// count the pixels of a million rows.
type scroller struct {
	owner *view.Base
	axis  axis
	moved func(by float64) // the owner's children have to be placed for a new offset

	content, viewport float64 // lengths
	position          float64 // from 0 to end()
	offset            float64 // position, on whole pixels; the children are placed for it
	beyond            float64 // if not 0, a position past the end, for the next layout to try again

	// The motion counts distance travelled, not position, so it carries on
	// smoothly when content comes or goes.
	motion    view.Value
	travelled float64
	flinging  bool // the motion, if there is one, is a fling

	drag     input.Drag
	bar      scrollBar
	scrolled bool // the press under way has worked the scroller, and so is no click
}

// scrolling is met by the widgets that have a scroller, and by views that embed them.
type scrolling interface {
	// dropDrag gives up the drag along a that is being watched for.
	dropDrag(a axis)
}

func (s *scroller) dropDrag(a axis) {
	if s.axis == a {
		s.drag.Reset()
	}
}

func (s *scroller) init(owner *view.Base, moved func(by float64)) {
	s.owner, s.moved = owner, moved
	s.setAxis(vertical)
	s.motion.OnChange = func(v float64) {
		to := s.position + v - s.travelled
		s.travelled = v
		if s.setPosition(to); s.position != to {
			s.motion.Stop()
		}
	}
	s.drag.OnDrag = func(d view.Point) { s.jumpTo(s.position - float64(s.axis.along(d))) }
	s.drag.OnFling = func(v view.Point) {
		s.flinging = true
		s.motion.Fling(owner, -float64(s.axis.along(v)), math.Inf(-1), math.Inf(1))
	}
}

func (s *scroller) setAxis(a axis) {
	s.axis, s.drag.Axes = a, input.Vertical
	if a == horizontal {
		s.drag.Axes = input.Horizontal
	}
}

// end returns the greatest position.
func (s *scroller) end() float64 { return max(0, s.content-s.viewport) }

// clamp holds a position in range. One that a glide's rounding leaves a hair
// from an end goes to that end, or the wheel would not be passed on from there.
func (s *scroller) clamp(position float64) float64 {
	const hair = 1e-4
	switch {
	case position < hair:
		return 0
	case position > s.end()-hair:
		return s.end()
	}
	return position
}

// heading returns where a glide under way will end, or else the position.
func (s *scroller) heading() float64 {
	if s.flinging {
		return s.position
	}
	return s.position + s.motion.Target() - s.travelled
}

// atEnd reports whether the user has left the scroller at its end, or sent it there.
func (s *scroller) atEnd() bool {
	leaving := s.drag.Dragging() || s.motion.Target() < s.travelled
	return s.heading() > s.end()-0.5 && (!leaving || s.end() == 0)
}

func (s *scroller) resize(content, viewport float64) {
	s.repaintBar(func() { s.content, s.viewport = content, viewport })
	s.setPosition(s.position)
}

func (s *scroller) setPosition(position float64) {
	s.position = s.clamp(position)
	scale := float64(s.owner.Scale())
	offset := math.Round(s.position*scale) / scale
	by := offset - s.offset
	if by == 0 {
		return
	}
	s.repaintBar(func() {
		s.offset = offset
		if math.Abs(by) < s.viewport {
			view.ShiftChildren(s.owner, s.axis.point(float32(-by), 0))
		}
	})
	s.moved(by)
}

func (s *scroller) jumpTo(position float64) {
	s.motion.Stop()
	s.setPosition(position)
}

// glideBy adds d to any glide under way, and reports whether there is room to move.
func (s *scroller) glideBy(d float64) bool {
	to := s.clamp(s.heading() + d)
	if to == s.position && !s.motion.Moving() {
		return false
	}
	s.flinging = false
	s.motion.MoveTo(s.owner, s.travelled+to-s.position, view.Tween{Duration: glideTime})
	return true
}

// page returns a step that keeps a little of the old view in sight.
func (s *scroller) page() float64 { return max(s.viewport-arrowStep, s.viewport/2) }

// reveal moves as little as will bring r into sight, or its start if it is too long.
func (s *scroller) reveal(r view.Rect) view.Rect {
	start, length := float64(s.axis.along(r.Min())), float64(s.axis.main(r.Size()))
	margin := max(0, min(float64(s.owner.Theme().Spacing), (s.viewport-length)/2))
	was, over := s.offset, start+length-s.viewport
	if start*over > 0 { // r is neither all in sight nor all that is in sight
		s.jumpTo(s.offset + min(start-margin, max(0, over+margin)))
	}
	return r.Add(s.axis.point(float32(was-s.offset), 0))
}

func (s *scroller) intercept(e input.Pointer) bool {
	switch e.Kind {
	case input.Press:
		if s.claims(e) {
			return true
		}
		s.press(e)
		return false
	case input.Release: // of a gesture that a descendant kept, however far it went
		e.Kind = input.Cancel
	}
	return s.drag.Handle(e) && s.drag.Dragging()
}

// claims reports whether a Press is for the scroller alone. One that stops a fling
// is not a click on whatever was passing.
func (s *scroller) claims(press input.Pointer) bool {
	return s.onBar(press) || s.flinging && s.motion.Moving()
}

// point handles e for an owner whose rows can be pointed at, and reports whether e does so.
func (s *scroller) point(e input.Pointer) bool {
	if e.Kind == input.Press {
		s.scrolled = s.claims(e)
	}
	s.handle(e)
	s.scrolled = s.scrolled || s.drag.Dragging()
	points := !s.scrolled && !crossing(e) && e.Kind != input.Cancel && !s.onBar(e) && s.owner.Bounds().Contains(e.Position)
	if e.Kind == input.Release || e.Kind == input.Cancel {
		s.scrolled = false
	}
	return points
}

// press starts to watch for a drag, if there is anything to scroll.
func (s *scroller) press(e input.Pointer) bool {
	if s.end() == 0 || !s.drag.Handle(e) {
		return false
	}
	s.motion.Stop()
	// Outer scrollers see each move first, and would take the drag.
	for v := s.owner.Parent(); v != nil; v = view.BaseOf(v).Parent() {
		if outer, ok := v.(scrolling); ok {
			outer.dropDrag(s.axis)
		}
	}
	return true
}

func (s *scroller) handle(event input.Event) bool {
	switch e := event.(type) {
	case input.Pointer:
		if s.barPointer(e) {
			return true
		}
		if e.Kind == input.Press {
			return s.press(e)
		}
		return s.drag.Handle(event)
	case input.Wheel:
		return e.Modifiers&^input.ModShift == 0 && s.wheel(e)
	case input.Key:
		return e.Kind == input.Press && e.Modifiers&^input.ModCtrl == 0 && s.end() > 0 && s.key(e)
	}
	return false
}

func (s *scroller) wheel(e input.Wheel) bool {
	if e.Modifiers == input.ModShift && e.Delta.X == 0 {
		e.Delta = view.Point{X: e.Delta.Y}
	}
	notches := float64(s.axis.along(e.Delta))
	switch {
	case notches == 0 || math.IsNaN(notches):
		return false
	case notches == math.Trunc(notches):
		return s.glideBy(notches * wheelStep)
	}
	// A touchpad is smooth already, and gliding would make it lag.
	was := s.position
	s.jumpTo(s.heading() + notches*wheelStep)
	return s.position != was
}

func (s *scroller) key(e input.Key) bool {
	back, forward := s.axis.arrows()
	switch {
	case e.Code == input.KeyHome:
		s.jumpTo(0)
	case e.Code == input.KeyEnd:
		s.jumpTo(s.end())
	case e.Modifiers != 0:
		return false
	case e.Code == back:
		return s.glideBy(-arrowStep)
	case e.Code == forward:
		return s.glideBy(arrowStep)
	case e.Code == input.KeyPageUp:
		return s.glideBy(-s.page())
	case e.Code == input.KeyPageDown:
		return s.glideBy(s.page())
	default:
		return false
	}
	return true
}
