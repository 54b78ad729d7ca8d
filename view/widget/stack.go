package widget

import "github.com/uiloop/uiloop/view"

// A Stack lays its children over one another, the last on top. It is as large
// as the largest, and each fills it unless given an alignment.
//
// Its methods are for the loop thread once it is attached.
type Stack struct {
	view.Base
	padding Insets
	aligns  map[*view.Base]alignment
}

type alignment struct{ x, y Align }

// NewStack returns a Stack of children, the lowest first.
func NewStack(children ...view.View) *Stack {
	s := new(Stack)
	s.Add(children...)
	return s
}

// Add puts children on top. It refuses what [view.AddChild] does.
func (s *Stack) Add(children ...view.View) {
	for _, child := range children {
		view.AddChild(s, child)
	}
}

// Remove takes child out and forgets its alignment. It reports whether child was there.
func (s *Stack) Remove(child view.View) bool {
	s.CheckThread()
	delete(s.aligns, view.BaseOf(child))
	return view.RemoveChild(s, child)
}

// SetAlign says where child goes in the Stack's width and in its height.
func (s *Stack) SetAlign(child view.View, x, y Align) {
	checkChild(&s.Base, child)
	max(x, y).check()
	if s.aligns == nil {
		s.aligns = make(map[*view.Base]alignment)
	}
	s.aligns[view.BaseOf(child)] = alignment{x, y}
	s.RequestLayout()
}

// SetPadding sets the room around the children, which starts as none.
func (s *Stack) SetPadding(in Insets) {
	s.CheckThread()
	in.check()
	s.padding = in
	s.RequestLayout()
}

// Measure implements [view.View].
func (s *Stack) Measure(c view.Constraints) view.Size {
	var size view.Size
	for child := range s.Children() {
		got := s.measureChild(child, c)
		size = view.Size{W: max(size.W, got.W), H: max(size.H, got.H)}
	}
	return s.padding.around(size)
}

func (s *Stack) measureChild(child view.View, c view.Constraints) view.Size {
	c = c.Shrink(s.padding.size())
	a := s.aligns[view.BaseOf(child)]
	if a.x != AlignStretch {
		c.Min.W = 0
	}
	if a.y != AlignStretch {
		c.Min.H = 0
	}
	return view.Measure(child, c)
}

// Layout implements [view.View].
func (s *Stack) Layout(size view.Size) {
	inside := s.padding.inside(size)
	for child := range s.Children() {
		got, a := s.measureChild(child, view.Tight(size)), s.aligns[view.BaseOf(child)]
		var r view.Rect
		r.X, r.W = a.x.fit(got.W, inside.W)
		r.Y, r.H = a.y.fit(got.H, inside.H)
		view.Place(child, r.Add(inside.Min()))
	}
}
