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
	beyond   float64 // if not 0, an offset past the end, for the next layout to try again
}

// NewScroll returns a Scroll that holds content, at its own width and at least its own height.
func NewScroll(content view.View) *Scroll {
	s := &Scroll{content: content}
	view.AddChild(s, content)
	s.scroller.init(&s.Base, func(float64) { s.place() })
	return s
}

// SetHorizontal makes it scroll sideways instead. The wheel then needs Shift, or a sideways tilt.
func (s *Scroll) SetHorizontal(on bool) {
	s.CheckThread()
	s.scroller.setAxis(axis(on))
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
func (s *Scroll) ScrollTo(offset float32) {
	s.CheckThread()
	if math.IsNaN(float64(offset)) {
		panic("widget: a scroll offset must be a number")
	}
	checkMade(s.content != nil, "Scroll")
	s.beyond = 0
	if s.scroller.jumpTo(float64(offset)); float64(offset) > s.scroller.end() {
		s.beyond = float64(offset)
		s.RequestLayout()
	}
}

// Measure implements [view.View].
func (s *Scroll) Measure(c view.Constraints) view.Size {
	checkMade(s.content != nil, "Scroll")
	a := s.scroller.axis
	return view.Measure(s.content, a.withMain(c, a.main(c.Min), view.Unbounded()))
}

// Layout implements [view.View].
func (s *Scroll) Layout(size view.Size) {
	a := s.scroller.axis
	s.scroller.resize(float64(a.main(s.Measure(view.Tight(size)))), float64(a.main(size)))
	if s.beyond > 0 {
		s.scroller.jumpTo(s.beyond)
		s.beyond = 0
	}
	s.place()
}

func (s *Scroll) place() {
	sc := &s.scroller
	view.Place(s.content, sc.axis.rect(float32(-sc.offset), 0, float32(sc.content), sc.axis.cross(s.Bounds().Size())))
}

// HandleEvent implements [view.View].
func (s *Scroll) HandleEvent(e input.Event) bool { return s.scroller.handle(e) }

// Intercept implements [view.Interceptor].
func (s *Scroll) Intercept(e input.Pointer) bool { return s.scroller.intercept(e) }

// Reveal implements [view.Revealer].
func (s *Scroll) Reveal(r view.Rect) view.Rect { return s.scroller.reveal(r) }

// DrawOver implements [view.OverDrawer].
func (s *Scroll) DrawOver(c *view.Canvas) { s.scroller.drawBar(c) }

func (s *Scroll) getScroller() *scroller { return &s.scroller }
