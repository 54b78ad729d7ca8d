package input

import "time"

// An Event is a [Pointer], [Wheel], [Key], [Text], [Composition], [Focus] or
// [Drop], held by value. More kinds may be added, so a type switch should
// ignore those it does not know.
//
// Every event has a Time, which is on the looper's clock. Events are plain
// values, and their methods are safe from any goroutine.
type Event interface {
	when() time.Time
}

// Wheel is a turn of a mouse wheel or a scroll on a touchpad.
type Wheel struct {
	Time time.Time
	// Position is where the pointer is.
	Position Point
	// Delta is in notches of a wheel, and may be a fraction. Positive values
	// ask for what lies further down (Y) or to the right (X).
	Delta     Point
	Modifiers Modifiers
}

// Text is text that the user typed, or that an input method committed.
// It ends any composition.
type Text struct {
	Time time.Time
	Text string
}

// Composition is the text that an input method is still working on. Each
// replaces the one before, and an empty one ends the composition.
type Composition struct {
	Time time.Time
	Text string
	// Start and End are the byte offsets in Text of the part being converted.
	// When they are equal they mark the caret.
	Start, End int
}

// Focus reports that the keyboard focus came or went.
type Focus struct {
	Time    time.Time
	Focused bool
}

// Drop is files or text dragged from another program and let go.
type Drop struct {
	Time time.Time
	// Position is where the pointer was last seen.
	Position Point
	// Files holds the paths of the dropped files.
	Files []string
	Text  string
}

func (e Pointer) when() time.Time     { return e.Time }
func (e Wheel) when() time.Time       { return e.Time }
func (e Key) when() time.Time         { return e.Time }
func (e Text) when() time.Time        { return e.Time }
func (e Composition) when() time.Time { return e.Time }
func (e Focus) when() time.Time       { return e.Time }
func (e Drop) when() time.Time        { return e.Time }
