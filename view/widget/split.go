package widget

import (
	"fmt"
	"math"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// dividerBreadth is the room between a Split's views.
const dividerBreadth = 8

// A Split shares its room between two views. The user drags the divider between them or,
// while it has the focus, moves it with the arrow keys, Home and End. Neither view gets less than
// the theme's ControlHeight. While one is hidden, the other has all the room.
//
// A Split takes all the room it is offered. Its methods are for the loop thread once it is attached.
type Split struct {
	view.Base
	first, second view.View
	divider       divider
	axis          axis
	fraction      float32
}

// NewSplit returns a Split with first and second side by side, in equal halves.
// It refuses what [view.AddChild] does.
func NewSplit(first, second view.View) *Split {
	s := &Split{first: first, second: second, fraction: 0.5}
	s.divider.split = s
	s.divider.SetFocusable(true)
	for _, child := range [...]view.View{first, &s.divider, second} {
		view.AddChild(s, child)
	}
	s.SetVertical(false)
	return s
}

// SetVertical says whether the first view is above the second, rather than beside it.
func (s *Split) SetVertical(on bool) {
	s.CheckThread()
	if s.axis = axis(!on); on {
		s.divider.SetCursor(view.CursorResizeY)
	} else {
		s.divider.SetCursor(view.CursorResizeX)
	}
	s.RequestLayout()
}

// Fraction returns the first view's share of the room, from 0 to 1. It stays the same as the Split is resized.
func (s *Split) Fraction() float32 {
	s.CheckThread()
	return s.fraction
}

// SetFraction sets the first view's share of the room. It panics unless that is from 0 to 1.
func (s *Split) SetFraction(f float32) {
	if s.CheckThread(); !(f >= 0 && f <= 1) {
		panic(fmt.Sprintf("widget: a split's fraction must be from 0 to 1, but is %v", f))
	}
	if f != s.fraction {
		s.fraction = f
		s.RequestLayout()
	}
}

// Measure implements [view.View].
func (s *Split) Measure(c view.Constraints) view.Size {
	checkMade(s.first != nil, "Split")
	a, b := view.BaseOf(s.first).Hidden(), view.BaseOf(s.second).Hidden()
	s.divider.SetHidden(a || b)
	return fill(c, func() view.Size {
		loose := view.Loose(c.Max)
		first, second := view.Measure(s.first, loose), view.Measure(s.second, loose)
		return s.axis.size(s.axis.main(first)+dividerBreadth+s.axis.main(second), max(s.axis.cross(first), s.axis.cross(second)))
	})
}

// room returns the length that the two views share.
func (s *Split) room() float32 { return max(0, s.axis.main(s.Bounds().Size())-dividerBreadth) }

// fit returns the nearest length that the first view may have.
func (s *Split) fit(length float32) float32 {
	least := min(s.Theme().ControlHeight, s.room()/2)
	return max(least, min(length, s.room()-least))
}

func (s *Split) firstLength() float32 { return onPixels(s.fit(s.fraction*s.room()), s.Scale()) }

// moveTo gives the first view a length, on the user's behalf.
func (s *Split) moveTo(length float32) {
	if s.room() > 0 {
		s.SetFraction(s.fit(length) / s.room())
	}
}

// Layout implements [view.View].
func (s *Split) Layout(size view.Size) {
	main, cross := s.axis.split(size)
	place := func(child view.View, at, length float32) {
		if parent := view.BaseOf(child).Parent(); parent != nil && view.BaseOf(parent) == &s.Base {
			placeTight(child, s.axis.rect(at, 0, length, cross))
		}
	}
	if s.divider.Hidden() {
		place(s.first, 0, main)
		place(s.second, 0, main)
		return
	}
	first := s.firstLength()
	place(s.first, 0, first)
	place(&s.divider, first, dividerBreadth)
	place(s.second, first+dividerBreadth, s.room()-first)
}

// A divider is the bar between a Split's views.
type divider struct {
	view.Base
	split   *Split
	resizer resizer

	// The first view's length and share when the drag began.
	length, fraction float32
}

func (d *divider) DefaultName() string { return "Divider" }

func (d *divider) Describe() view.Description {
	s := d.split
	return view.Description{Role: view.RoleSeparator, Range: &view.Range{
		Value: math.Round(float64(100 * s.fraction)), Max: 100,
		Set: func(percent float64) { s.moveTo(float32(percent/100) * s.room()) },
	}}
}

func (d *divider) FocusRing() (view.Rect, float32) { return view.Rect{}, 0 }

func (d *divider) Draw(c *view.Canvas) {
	t, a := d.Theme(), d.split.axis
	ink, breadth := t.Border, float32(1)
	switch {
	case d.FocusVisible():
		ink, breadth = t.Focus, 4
	case d.resizer.grip.held, d.Hovered():
		ink, breadth = t.Outline, 2
	}
	c.FillRect(a.rect((dividerBreadth-breadth)/2, 0, breadth, a.cross(d.Bounds().Size())), ink)
}

func (d *divider) HandleEvent(event input.Event) bool {
	s := d.split
	switch e := event.(type) {
	case input.Pointer:
		distance, ok := d.resizer.follow(&d.Base, s.axis, e)
		switch {
		case !ok:
		case e.Kind == input.Press:
			d.length, d.fraction = s.firstLength(), s.fraction
		case distance == 0: // the length is rounded and limited, and would give another share
			s.SetFraction(d.fraction)
		default:
			s.moveTo(d.length + distance)
		}
		return ok
	case input.Key:
		return e.Kind == input.Press && e.Modifiers == 0 && d.key(e.Code)
	}
	return false
}

func (d *divider) key(code input.KeyCode) (handled bool) {
	s := d.split
	switch back, forward := s.axis.arrows(); code {
	case back:
		s.moveTo(s.firstLength() - resizeStep)
	case forward:
		s.moveTo(s.firstLength() + resizeStep)
	case input.KeyHome:
		s.moveTo(0)
	case input.KeyEnd:
		s.moveTo(s.room())
	default:
		return false
	}
	return true
}
