package widget

import (
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A Scroll shows part of a view that is too tall for it. The user moves it with
// the wheel, by dragging and flinging, with the scroll bar, and with the arrow
// keys, Page Up, Page Down, Home and End. It also moves to show what gets the focus.
//
// All of the content is laid out, so many rows belong in a [List].
// Its methods are for the loop thread once it is attached.
type Scroll struct {
	view.Base
	content  view.View
	scroller scroller
	across   scroller // along the other axis; it has nothing to scroll unless both is set
	both     bool
}

// NewScroll returns a Scroll that holds content, at its own width and at least its own height.
func NewScroll(content view.View) *Scroll {
	s := &Scroll{content: content}
	view.AddChild(s, content)
	s.scroller.init(&s.Base, func(float64) { s.place() })
	s.across.init(&s.Base, s.scroller.moved)
	s.across.setAxis(horizontal)
	return s
}

// SetHorizontal makes it scroll sideways instead. The wheel then needs Shift, or a sideways tilt.
func (s *Scroll) SetHorizontal(on bool) {
	s.setAxes(axis(on), false)
}

// SetBothAxes makes it scroll sideways as well as up and down, with the content at
// least as wide as it wants. Offset and ScrollTo are then about the vertical.
func (s *Scroll) SetBothAxes(on bool) { s.setAxes(vertical, on) }

func (s *Scroll) setAxes(main axis, both bool) {
	s.CheckThread()
	s.both = both
	s.scroller.setAxis(main)
	s.across.setAxis(!main)
	s.RequestLayout()
	s.Invalidate()
}

// Offset returns how much of the content lies before the visible part.
func (s *Scroll) Offset() float32 {
	s.CheckThread()
	return float32(s.scroller.position)
}

// ScrollTo goes straight to an offset, or as near as the content allows.
// Content that has yet to be laid out counts, and is reached in the next frame.
func (s *Scroll) ScrollTo(offset float32) { s.scrollTo(&s.scroller, offset) }

// Position is like [Scroll.Offset], for both axes.
func (s *Scroll) Position() view.Point {
	s.CheckThread()
	return s.scroller.axis.point(float32(s.scroller.position), float32(s.across.position))
}

// SetPosition is like [Scroll.ScrollTo], for both axes.
func (s *Scroll) SetPosition(p view.Point) {
	a := s.scroller.axis
	s.scrollTo(&s.scroller, a.along(p))
	s.scrollTo(&s.across, (!a).along(p))
}

func (s *Scroll) scrollTo(sc *scroller, offset float32) {
	s.CheckThread()
	if math.IsNaN(float64(offset)) {
		panic("widget: a scroll offset must be a number")
	}
	checkMade(s.content != nil, "Scroll")
	s.CancelReveal()
	sc.beyond = 0
	if sc.jumpTo(float64(offset)); float64(offset) > sc.end() {
		sc.beyond = float64(offset)
		s.RequestLayout()
	}
}

// Measure implements [view.View].
func (s *Scroll) Measure(c view.Constraints) view.Size {
	checkMade(s.content != nil, "Scroll")
	a := s.scroller.axis
	if c = a.withMain(c, a.main(c.Min), view.Unbounded()); s.both {
		c.Max = unlimited().Max
	}
	return view.Measure(s.content, c)
}

// Layout implements [view.View].
func (s *Scroll) Layout(size view.Size) {
	content := s.Measure(view.Tight(size))
	var corner float32
	if content.W > size.W && content.H > size.H {
		corner = barBreadth
	}
	for _, sc := range [...]*scroller{&s.scroller, &s.across} {
		sc.repaintBar(func() { sc.bar.corner = corner })
		sc.resize(float64(sc.axis.main(content)), float64(sc.axis.main(size)))
		if sc.beyond > 0 {
			sc.jumpTo(sc.beyond)
			sc.beyond = 0
		}
	}
	s.SetFocusable(s.scroller.end() > 0 || s.across.end() > 0)
	s.place()
}

func (s *Scroll) place() {
	main, cross := &s.scroller, &s.across
	if p := view.BaseOf(s.content).Parent(); p != nil && view.BaseOf(p) == &s.Base { // a dialog gives its content back
		view.Place(s.content, main.axis.rect(float32(-main.offset), float32(-cross.offset), float32(main.content), float32(cross.content)))
	}
}

// HandleEvent implements [view.View].
func (s *Scroll) HandleEvent(event input.Event) bool {
	if !s.both {
		return s.scroller.handle(event)
	}
	switch e := event.(type) {
	case input.Key:
		if e.Code == input.KeyLeft || e.Code == input.KeyRight {
			return s.across.handle(e)
		}
		return s.scroller.handle(e)
	case input.Pointer:
		// A press on one bar must not start a drag along the other axis.
		for _, sc := range [...]*scroller{&s.scroller, &s.across} {
			if e.Kind == input.Press && sc.onBar(e) {
				return sc.handle(e)
			}
		}
	}
	handled := s.scroller.handle(event)
	return s.across.handle(event) || handled
}

// Intercept implements [view.Interceptor].
func (s *Scroll) Intercept(e input.Pointer) bool {
	if e.Kind == input.Press && (s.scroller.claims(e) || s.across.claims(e)) {
		return true
	}
	take := s.scroller.intercept(e)
	return s.across.intercept(e) || take
}

// Reveal implements [view.Revealer].
func (s *Scroll) Reveal(r view.Rect) view.Rect { return s.across.reveal(s.scroller.reveal(r)) }

// DrawOver implements [view.OverDrawer].
func (s *Scroll) DrawOver(c *view.Canvas) {
	s.scroller.drawBar(c)
	s.across.drawBar(c)
}

// Recycled implements [view.Recyclable]: it goes back to its start.
func (s *Scroll) Recycled() { s.SetPosition(view.Point{}) }

func (s *Scroll) dropDrag(a axis) {
	s.scroller.dropDrag(a)
	s.across.dropDrag(a)
}
