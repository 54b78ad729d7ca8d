package input

import (
	"strconv"
	"time"
)

// Pointer is something that a mouse or a finger did.
//
// A finger has no hover: it appears with a Press of [ButtonPrimary] and is
// gone after its Release or Cancel. A mouse sends a Press and a Release for
// each button, and a single Cancel ends all that it holds.
type Pointer struct {
	Time   time.Time
	Kind   Kind
	Source Source
	// ID tells apart the fingers that are down at one time. The mouse has 0.
	ID       int
	Position Point
	// Button is the one that a Press or Release is about.
	Button Buttons
	// Buttons are those held once the event has happened.
	Buttons   Buttons
	Modifiers Modifiers
	// History holds the earlier moves that were merged into this Move, oldest
	// first. Its memory is used again after the event is handled: copy it to keep it.
	History []Sample
	// Resampled says that Position is an estimate for Time, not a measurement.
	// The measurements are all in History.
	Resampled bool
}

// A Sample is where a pointer was at one moment.
type Sample struct {
	Time     time.Time
	Position Point
}

// Kind says what a [Pointer] or a [Key] did. Keys use Press, Release and Cancel.
type Kind uint8

// Every Press is followed by exactly one Release or Cancel.
const (
	Press   Kind = iota + 1 // a button, finger or key went down
	Release                 // it came up
	Move                    // the pointer moved, pressed or not
	Cancel                  // the press is over, and must have no effect
	Enter                   // the mouse came in
	Leave                   // the mouse went out
)

var kindNames = [...]string{Press: "Press", Release: "Release", Move: "Move", Cancel: "Cancel", Enter: "Enter", Leave: "Leave"}

// String returns the name of the constant. It is safe from any goroutine.
func (k Kind) String() string {
	if k == 0 || int(k) >= len(kindNames) {
		return "Kind(" + strconv.Itoa(int(k)) + ")"
	}
	return kindNames[k]
}

// Source is the sort of device behind a [Pointer].
type Source uint8

// The sources. A touchpad is a Mouse.
const (
	Mouse Source = iota
	Touch
)

// Buttons is a set of mouse buttons.
type Buttons uint8

// The buttons.
const (
	ButtonPrimary   Buttons = 1 << iota // usually the left one; also a finger
	ButtonSecondary                     // usually the right one
	ButtonMiddle
	ButtonBack
	ButtonForward
)
