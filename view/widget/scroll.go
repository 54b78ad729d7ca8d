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
	content view.View
	scroll  scrollPair
	both    bool // the content may be too large across the main axis too
}

// NewScroll returns a Scroll that holds content, at its own width and at least its own height.
func NewScroll(content view.View) *Scroll {
	s := &Scroll{content: content}
	view.AddChild(s, content)
	moved := func(float64) { s.place() }
	s.scroll.init(&s.Base, moved, moved)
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
	s.scroll.setAxis(main)
	s.RequestLayout()
	s.Invalidate()
}

// Offset returns how much of the content lies before the visible part.
func (s *Scroll) Offset() float32 {
	s.CheckThread()
	return float32(s.scroll.main.position)
}

// ScrollTo goes straight to an offset, or as near as the content allows.
// Content that has yet to be laid out counts, and is reached in the next frame.
func (s *Scroll) ScrollTo(offset float32) { s.scrollTo(&s.scroll.main, offset) }

// Position is like [Scroll.Offset], for both axes.
func (s *Scroll) Position() view.Point {
	s.CheckThread()
	return s.scroll.main.axis.point(float32(s.scroll.main.position), float32(s.scroll.across.position))
}

// SetPosition is like [Scroll.ScrollTo], for both axes.
func (s *Scroll) SetPosition(p view.Point) {
	a := s.scroll.main.axis
	s.scrollTo(&s.scroll.main, a.along(p))
	s.scrollTo(&s.scroll.across, (!a).along(p))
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
	a := s.scroll.main.axis
	if c = a.withMain(c, a.main(c.Min), view.Unbounded()); s.both {
		c.Max = unlimited().Max
	}
	return view.Measure(s.content, c)
}

// Layout implements [view.View].
func (s *Scroll) Layout(size view.Size) {
	content := s.Measure(view.Tight(size))
	s.scroll.keepCorner(content.W > size.W && content.H > size.H)
	for _, sc := range s.scroll.both() {
		sc.resize(float64(sc.axis.main(content)), float64(sc.axis.main(size)))
		if sc.beyond > 0 {
			sc.jumpTo(sc.beyond)
			sc.beyond = 0
		}
	}
	s.SetFocusable(s.scroll.canScroll())
	s.place()
}

func (s *Scroll) place() {
	main, cross := &s.scroll.main, &s.scroll.across
	if p := view.BaseOf(s.content).Parent(); p != nil && view.BaseOf(p) == &s.Base { // a dialog gives its content back
		view.Place(s.content, main.axis.rect(float32(-main.offset), float32(-cross.offset), float32(main.content), float32(cross.content)))
	}
}

// HandleEvent implements [view.View].
func (s *Scroll) HandleEvent(event input.Event) bool { return s.scroll.handle(event) }

// Intercept implements [view.Interceptor].
func (s *Scroll) Intercept(e input.Pointer) bool { return s.scroll.intercept(e) }

// Reveal implements [view.Revealer].
func (s *Scroll) Reveal(r view.Rect) view.Rect { return s.scroll.reveal(r) }

// DrawOver implements [view.OverDrawer].
func (s *Scroll) DrawOver(c *view.Canvas) { s.scroll.drawBars(c) }

// Recycled implements [view.Recyclable]: it goes back to its start.
func (s *Scroll) Recycled() { s.SetPosition(view.Point{}) }

func (s *Scroll) dropDrag(a axis) { s.scroll.dropDrag(a) }
