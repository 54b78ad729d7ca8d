package view

import "github.com/uiloop/uiloop/input"

// A View is a node of the tree. To write one, embed [Base] in a struct and
// override the methods that it needs; further abilities are the optional
// interfaces of this package.
//
// The tree calls these methods, on the loop thread. A parent reaches its
// children's through [Measure] and [Place], never directly.
type View interface {
	// Measure returns the size that the view wants. The result is cached until
	// [Base.RequestLayout], and is forced into the constraints.
	Measure(Constraints) Size
	// Layout tells the view its size, and is where it places its children.
	// The last Measure before it had the constraints that its parent gave last.
	Layout(Size)
	// Draw paints the view, under its children. It is clipped to the view's
	// bounds, and may be called more than once in a frame for different parts.
	Draw(*Canvas)
	// HandleEvent is given events in the view's own coordinates. One that is
	// not handled goes on to the parent.
	HandleEvent(input.Event) (handled bool)

	base() *Base
}

// An Attacher is a view that is told when it joins a [Root]'s tree: the moment
// to post its work and start its animations.
type Attacher interface {
	Attached()
}

// A Detacher is a view that is told when it has left a [Root]'s tree. Its
// posted work and its animations have already ended.
type Detacher interface {
	Detached()
}

// An OverDrawer is a view that also paints over its children, as scroll bars do.
type OverDrawer interface {
	DrawOver(*Canvas)
}

// A ChildResizer is a container that can adapt to one child's new size without
// being measured again, which matters when it has thousands.
type ChildResizer interface {
	// ChildResized reports that measuring child under c now gives another size.
	// It returns true only if that changes neither the container's own size nor
	// the other children's places, having called [Place] for child as needed.
	ChildResized(child View, c Constraints, from, to Size) (handled bool)
}

// A HitTester is a view that pointers can pass through, to the siblings under it.
type HitTester interface {
	// HitTest is asked about a point within the bounds and on no child.
	HitTest(p Point) (hit bool)
}

// An Interceptor is a container that watches the gestures that start on its
// descendants and can take them over, as a scroll view does with a drag.
type Interceptor interface {
	// Intercept sees the Press and each Move before the descendant does.
	// Returning true for the Press offers it to the container's HandleEvent
	// instead. Returning true for a Move gives the descendant a Cancel, and the
	// container's HandleEvent all that follows. If the container never takes the
	// gesture, Intercept also sees its Release or Cancel.
	Intercept(e input.Pointer) (take bool)
}

// A Revealer is a container that can scroll, for [Base.Reveal].
type Revealer interface {
	// Reveal brings r into sight, and returns where r is once it has.
	// Both are in the container's coordinates.
	Reveal(r Rect) Rect
}

// A FocusRinger is a view that chooses the shape of its focus ring. Others get
// one just inside their bounds, with the theme's radius.
type FocusRinger interface {
	// FocusRing returns the ring's outer edge. An empty one is not drawn.
	FocusRing() (r Rect, radius float32)
}

// A TextEditor is a view that takes typed text. The window's text input, and
// with it any input method, is on exactly while one has the focus.
type TextEditor interface {
	// Caret returns the rectangle that an input method's candidates go beside.
	// It is asked again after each traversal.
	Caret() Rect
}

// An InputMethodRefuser is a [TextEditor] that at times wants no input method, as
// for a password. It still gets the text that keys type.
type InputMethodRefuser interface {
	// RefusesInputMethod is asked again after each traversal.
	RefusesInputMethod() bool
}

// Cursor is a shape of the mouse pointer.
type Cursor uint8

// The cursors. A view with CursorDefault shows its parent's, and in the end the arrow.
const (
	CursorDefault Cursor = iota
	CursorArrow
	CursorText
	CursorHand
	CursorCrosshair
	CursorMove
	CursorResizeX
	CursorResizeY
	CursorWait
	CursorNotAllowed
)
