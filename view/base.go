package view

import (
	"image"
	"sync/atomic"

	"github.com/uiloop/uiloop/input"
)

// Base is the part that all views share. Its zero value is an empty view, ready
// to use, and it must not be copied once used.
//
// A view that is not attached to a [Root] belongs to whichever goroutine is
// building it. Once it is attached, every method but [Base.Post] is for the loop
// thread only, and panics on any other before it changes anything.
type Base struct {
	root atomic.Pointer[Root] // nil while detached; written on the loop thread, under Root.mu

	self                            View // the view that embeds this; set when it is added to a parent
	parent, first, last, prev, next *Base
	children                        int
	index                           *childIndex // nil until there are many children to search
	leaf                            int         // place in the parent's index, while that is valid

	rect  Rect            // as placed, in the parent's coordinates
	frame image.Rectangle // rect on the pixel grid; whole pixels make scrolling by copying exact

	layoutState
	animations []*animation // those that are running
	work       *work        // nil until the view posts; set under Root.mu

	name          string
	namedBy       View
	tooltip       View
	onContextMenu func(Point)
	onAttach      func()

	shortcuts  []shortcut
	fade       float32 // 1 - alpha, so that the zero value is opaque
	cursor     Cursor
	hidden     bool
	disabled   bool
	focusable  bool
	focusGroup bool
	wantsFocus bool // RequestFocus came while detached
	laidOut    bool // since it was attached; until then it is not drawn
	announced  bool // the latest call that it got was Attached, not Detached
}

// BaseOf returns the Base that v embeds. It is safe from any goroutine.
func BaseOf(v View) *Base {
	if v == nil {
		panic("view: nil view")
	}
	return v.base()
}

func (b *Base) base() *Base { return b }

// Measure makes the view as large as its largest child, or as small as allowed.
func (b *Base) Measure(c Constraints) Size {
	size := c.Min
	for child := range b.Children() {
		s := Measure(child, c)
		size = Size{max(size.W, s.W), max(size.H, s.H)}
	}
	return size
}

// Layout has each child fill the view.
func (b *Base) Layout(s Size) {
	for child := range b.Children() {
		Place(child, Rect{W: s.W, H: s.H})
	}
}

// Draw paints nothing.
func (b *Base) Draw(*Canvas) {}

// HandleEvent handles nothing.
func (b *Base) HandleEvent(input.Event) (handled bool) { return false }

// CheckThread panics if the view is attached and the caller is not on its loop
// thread. A view's setters call it before they change anything.
func (b *Base) CheckThread() { b.enter() }

// enter checks the thread and returns the root, which is nil while detached.
func (b *Base) enter() *Root {
	r := b.root.Load()
	if r != nil {
		r.checkThread()
	}
	return r
}

// Root returns the root that the view is attached to, or nil.
func (b *Base) Root() *Root { return b.enter() }

// Bounds returns the view's rectangle in its own coordinates: its size, at 0,0.
func (b *Base) Bounds() Rect {
	b.enter()
	return b.bounds()
}

func (b *Base) bounds() Rect { return Rect{W: b.rect.W, H: b.rect.H} }

// Placement returns the view's rectangle in its parent's coordinates.
func (b *Base) Placement() Rect {
	b.enter()
	return b.rect
}

// ToWindow converts p from the view's coordinates to the window's.
func (b *Base) ToWindow(p Point) Point { return p.Add(logicalPoint(b.origin(), b.Scale())) }

// origin returns the view's top left pixel in the window.
func (b *Base) origin() (p image.Point) {
	for v := b; v != nil; v = v.parent {
		p = p.Add(v.frame.Min)
	}
	return p
}

// Scale returns the number of pixels to a logical unit; 1 while detached.
func (b *Base) Scale() float32 {
	if r := b.enter(); r != nil {
		return r.scale
	}
	return 1
}

// Theme returns the root's theme, or the light one while detached. It must not
// be changed. After [Root.SetTheme] every view is measured, laid out and drawn again.
func (b *Base) Theme() *Theme {
	if r := b.enter(); r != nil {
		return &r.style.theme
	}
	return lightTheme()
}

// Hidden reports whether the view itself is hidden.
func (b *Base) Hidden() bool {
	b.enter()
	return b.hidden
}

// SetHidden hides or shows the view. A hidden view measures as nothing, loses
// its gestures and the focus, and asks for no frames, even if it is animating.
func (b *Base) SetHidden(hidden bool) {
	r := b.enter()
	if b.hidden == hidden {
		return
	}
	b.damageAll()
	b.hidden = hidden
	if r == nil {
		return
	}
	b.damageAll()
	b.requestMeasure()
	if b.parent != nil {
		b.parent.requestMeasure()
	}
	if !hidden {
		r.animator.wake()
	}
	r.revoke()
	r.flush()
}

// Enabled reports whether the view and all its ancestors are enabled.
func (b *Base) Enabled() bool {
	b.enter()
	for v := b; v != nil; v = v.parent {
		if v.disabled {
			return false
		}
	}
	return true
}

// SetEnabled says whether the view and its descendants get input. Disabling
// them cancels their gestures and takes the focus away.
func (b *Base) SetEnabled(enabled bool) {
	r := b.enter()
	if b.disabled != enabled {
		return
	}
	b.disabled = !enabled
	if r != nil {
		b.damageAll()
		r.revoke()
		r.flush()
	}
}

// SetAlpha sets the opacity of all that the view and its descendants draw, from
// 0 to 1, as [Canvas.Fade] does.
func (b *Base) SetAlpha(alpha float32) {
	b.enter()
	if fade := 1 - constrain(alpha, 0, 1); fade != b.fade {
		b.fade = fade
		b.damageAll()
	}
}

// SetCursor sets the shape of the mouse pointer over the view.
func (b *Base) SetCursor(c Cursor) {
	r := b.enter()
	b.cursor = c
	if r != nil {
		r.pointer.updateCursor()
	}
}

// shown reports whether neither the view nor an ancestor is hidden.
func (b *Base) shown() bool {
	for v := b; v != nil; v = v.parent {
		if v.hidden {
			return false
		}
	}
	return true
}

// outermost returns the highest of b and its ancestors for which is returns true, or nil.
func (b *Base) outermost(is func(*Base) bool) (found *Base) {
	for v := b; v != nil; v = v.parent {
		if is(v) {
			found = v
		}
	}
	return found
}

// within reports whether b is a or a descendant of a.
func (b *Base) within(a *Base) bool {
	for v := b; v != nil; v = v.parent {
		if v == a {
			return true
		}
	}
	return false
}
