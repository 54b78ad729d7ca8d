package widget

import (
	"fmt"

	"github.com/uiloop/uiloop/view"
)

// A Flex puts its children side by side in a row, or one under another in a column.
//
// Children get the size they want, and those with a weight share what is left.
// If they want more than there is, the largest give way first, but none to
// less than ControlHeight; what still does not fit is cut off. Hidden
// children take no room.
//
// Its methods are for the loop thread once it is attached.
type Flex struct {
	view.Base
	axis           axis
	align, justify Align
	spacing        *float32 // nil: the theme's
	padding        *Insets  // nil: see SetPadding
	weights        map[*view.Base]float32

	asked    view.Constraints // of the latest Measure
	answered view.Size
	plan     flexPlan // the latest made
	hugs     bool     // some Measure has left the cross size to the children
}

// NewColumn returns a Flex that goes down, and stretches its children to its width.
func NewColumn(children ...view.View) *Flex {
	f := &Flex{axis: vertical, align: AlignStretch, justify: AlignStart}
	f.Add(children...)
	return f
}

// NewRow returns a Flex that goes across, and centres its children in its height.
func NewRow(children ...view.View) *Flex {
	f := &Flex{axis: horizontal, align: AlignCenter, justify: AlignStart}
	f.Add(children...)
	return f
}

// Add puts children at the end. It refuses what [view.AddChild] does.
func (f *Flex) Add(children ...view.View) {
	for _, child := range children {
		view.AddChild(f, child)
	}
}

// Insert puts child just before next, or at the end if next is nil.
func (f *Flex) Insert(child, next view.View) { view.InsertChild(f, child, next) }

// Remove takes child out and forgets its weight. It reports whether child was there.
func (f *Flex) Remove(child view.View) bool {
	f.CheckThread()
	delete(f.weights, view.BaseOf(child))
	return view.RemoveChild(f, child)
}

// SetWeight gives child a share, in proportion to weight, of the room that the
// children without one leave; 0 takes that away. Where the room has no limit,
// as in a [Scroll], the share comes on top of the size that child wants.
// An empty view with a weight, new(view.Base), pushes its neighbours apart.
func (f *Flex) SetWeight(child view.View, weight float32) {
	checkChild(&f.Base, child)
	checkAmount("a weight", weight)
	if f.weights == nil {
		f.weights = make(map[*view.Base]float32)
	}
	f.weights[view.BaseOf(child)] = weight
	f.RequestLayout()
}

// SetSpacing sets the gap between children. It starts as the theme's Spacing.
func (f *Flex) SetSpacing(gap float32) {
	f.CheckThread()
	checkAmount("spacing", gap)
	f.spacing = &gap
	f.RequestLayout()
}

// SetPadding sets the room around the children. Until then there is none,
// except that a Flex that is the content of a window or a layer keeps twice the theme's Spacing.
func (f *Flex) SetPadding(in Insets) {
	f.CheckThread()
	in.check()
	f.padding = &in
	f.RequestLayout()
}

// SetAlign says where each child goes across the Flex: in a column's width, or a row's height.
func (f *Flex) SetAlign(a Align) {
	f.CheckThread()
	a.check()
	f.align = a
	f.RequestLayout()
}

// SetJustify says where the children go along the Flex when they leave room.
// It starts as AlignStart. AlignStretch widens the gaps between them.
func (f *Flex) SetJustify(a Align) {
	f.CheckThread()
	a.check()
	f.justify = a
	f.RequestLayout()
}

func checkChild(parent *view.Base, child view.View) {
	parent.CheckThread()
	if p := view.BaseOf(child).Parent(); p == nil || view.BaseOf(p) != parent {
		panic(fmt.Sprintf("widget: the %T is not a child of this container; add it first", child))
	}
}

func (f *Flex) insets() Insets {
	if f.padding != nil {
		return *f.padding
	}
	return contentPadding(&f.Base)
}

// contentPadding returns the room that b keeps from the edge of a window or a layer that it fills.
func contentPadding(b *view.Base) Insets {
	if b.Parent() == nil {
		return Even(2 * b.Theme().Spacing)
	}
	return Insets{}
}

// Measure implements [view.View].
func (f *Flex) Measure(c view.Constraints) view.Size {
	f.hugs = f.hugs || f.axis.cross(c.Min) != f.axis.cross(c.Max)
	f.makePlan(c)
	f.asked = c
	f.answered = c.Constrain(f.insets().around(f.axis.size(f.plan.length, f.plan.breadth)))
	return f.answered
}

// Layout implements [view.View].
func (f *Flex) Layout(s view.Size) {
	c := f.asked
	if s != f.answered {
		c = view.Tight(s)
	}
	if f.plan.madeFor != c {
		f.makePlan(c)
	}
	inside := f.insets().inside(s)
	room := f.axis.main(inside.Size())
	at, _ := f.justify.fit(f.plan.length, room)
	gap := f.plan.gap
	if f.justify == AlignStretch && f.plan.shown > 1 {
		gap += max(0, room-f.plan.length) / float32(f.plan.shown-1)
	}
	// Summed in float64, so that thousands of children do not drift.
	next := float64(f.axis.along(inside.Min()) + at)
	for child := range f.Children() {
		if !view.BaseOf(child).Hidden() {
			size := f.sizeOf(child, true)
			f.place(child, float32(next), size, inside)
			next += float64(f.axis.main(size) + gap)
		}
	}
}

func (f *Flex) place(child view.View, at float32, size view.Size, inside view.Rect) {
	main, cross := f.axis.split(size)
	start, cross := f.align.fit(cross, f.axis.cross(inside.Size()))
	view.Place(child, f.axis.rect(at, (!f.axis).along(inside.Min())+start, main, cross))
}

// ChildResized implements [view.ChildResizer]. A child of a column can get
// wider or narrower, as a label does, at no cost to its siblings.
func (f *Flex) ChildResized(child view.View, c view.Constraints, from, to view.Size) bool {
	placed := view.BaseOf(child).Placement()
	main, cross := f.axis.split(to)
	if c != f.plan.offer || main != f.axis.main(from) || main != f.axis.main(placed.Size()) ||
		f.hugs && (f.axis.cross(from) >= f.plan.breadth || cross > f.plan.breadth) {
		return false
	}
	f.place(child, f.axis.along(placed.Min()), to, f.insets().inside(f.Bounds().Size()))
	return true
}

// A flexPlan is all it takes to work out any child's size; the children's own
// answers stay in their caches.
type flexPlan struct {
	madeFor view.Constraints
	offer   view.Constraints // what a child without a weight is asked
	limit   float32          // the length to which such children give way
	share   float32          // the length that goes with a weight of 1
	gap     float32
	shown   int

	length, breadth float32 // of all the children, gaps included
}

// roundoff is an excess too small to be anything but float32 error.
const roundoff = 1.0 / 64

func (f *Flex) makePlan(c view.Constraints) {
	p, inner := &f.plan, c.Shrink(f.insets().size())
	*p = flexPlan{madeFor: c, offer: view.Loose(inner.Max), limit: view.Unbounded(), gap: f.Theme().Spacing}
	if f.spacing != nil {
		p.gap = *f.spacing
	}
	room, across := f.axis.split(inner.Max)
	if f.align == AlignStretch && f.axis.cross(inner.Min) == across {
		p.offer.Min = f.axis.size(0, across)
	}
	if f.axis == horizontal && bounded(room) {
		// A child that gives way is measured twice. The first question does not
		// depend on the room, or nested rows would take exponential time.
		p.offer.Max.W = max(room, 2*view.MaxPixels)
	}
	// Finding the breadth takes the second question, which is slow in deep nests. A
	// column's seldom depends on it. A row's does, but a row that overflows more than
	// a window is being asked a first question itself, and the second will follow.
	exact := f.axis == horizontal && (room <= view.MaxPixels || inner.Min.W > 0 || !bounded(room))

	var wanted float64
	var weights float32
	for child := range f.Children() {
		if view.BaseOf(child).Hidden() {
			continue
		}
		p.shown++
		w := f.weights[view.BaseOf(child)]
		if weights += w; w == 0 || !bounded(room) {
			wanted += float64(f.axis.main(view.Measure(child, p.offer)))
		}
	}
	gaps := p.gap * float32(max(0, p.shown-1))
	if !bounded(room) {
		room = max(f.axis.main(inner.Min), float32(wanted)+gaps)
	}
	switch spare := room - (float32(wanted) + gaps); {
	case spare < -roundoff:
		p.limit = max(f.limitFor(room-gaps), f.Theme().ControlHeight)
	case spare > 0 && weights > 0:
		p.share = spare / weights
	}

	length := float64(gaps)
	for child := range f.Children() {
		main, cross := f.axis.split(f.sizeOf(child, exact))
		length, p.breadth = length+float64(main), max(p.breadth, cross)
	}
	p.length = float32(length)
}

// limitFor returns the length to which the largest children without a weight
// must shrink for all of those to fit in room.
func (f *Flex) limitFor(room float32) float32 {
	var limit float32
	for {
		left, large := room, 0
		for child := range f.Children() {
			if f.weights[view.BaseOf(child)] > 0 {
				continue
			}
			if main := f.axis.main(view.Measure(child, f.plan.offer)); main > limit {
				large++
			} else {
				left -= main
			}
		}
		if large == 0 || left/float32(large) <= limit {
			return limit
		}
		limit = left / float32(large)
	}
}

// sizeOf returns child's size under the plan. If exact, a child that does not get
// the length it wants is measured again, as it must be before it is placed.
func (f *Flex) sizeOf(child view.View, exact bool) view.Size {
	p, weight := &f.plan, f.weights[view.BaseOf(child)]
	share := weight * p.share
	if weight > 0 && bounded(f.axis.main(p.offer.Max)) {
		return view.Measure(child, f.axis.withMain(p.offer, share, share))
	}
	size := view.Measure(child, p.offer)
	switch main := min(f.axis.main(size), p.limit) + share; {
	case main == f.axis.main(size):
		return size
	case !exact:
		return f.axis.size(main, f.axis.cross(size))
	default:
		return view.Measure(child, f.axis.withMain(p.offer, main, main))
	}
}
