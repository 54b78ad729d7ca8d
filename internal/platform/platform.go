// Package platform holds what differs between desktops, behind two interfaces:
// [Display] and [Window]. [Generic] answers both with SDL's public API alone.
// The back ends in the folders below embed it, and replace a part where SDL is
// wrong or slow. Package pick chooses among them.
//
// Everything here is for the thread that runs SDL, unless it says otherwise.
// This package includes none of SDL's headers, so it builds wherever go-sdl2 does.
package platform

import (
	"errors"
	"image"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/mainloop"
)

// ErrLost says that the X server or the compositor has gone.
var ErrLost = errors.New("the connection to the display was lost")

// Config says how a [Display] will be used.
type Config struct {
	Looper *mainloop.Looper
	// Owned says that we have started SDL's video and make all its windows.
	// Otherwise those are the program's, and so are SDL's settings.
	Owned bool
	// Input says that events will be translated, so that what keys and drops mean is wanted.
	Input bool
}

// A Display is SDL's video driver, and the desktop behind it. Once it is lost,
// its methods and those of its windows fail with [ErrLost] or do nothing.
type Display interface {
	// Connect finds the display behind w, which need not outlive the call. It
	// returns the descriptor to sleep on, or -1. From then on the back end may
	// call pump, on the loop thread, for a descriptor of its own.
	Connect(w *sdl.Window, pump func()) (fd int, err error)
	// Disconnect undoes Connect.
	Disconnect()
	// Quit shuts an owned display down, once it is disconnected.
	Quit()

	// Pump moves what the display has sent into SDL's queue.
	Pump()
	// Take empties SDL's queue onto the end of events. It does not pump.
	Take(events []Event) []Event
	// Flush sends the requests that a pump has left behind, and reports whether the socket took them all.
	Flush() bool
	// Period returns how often to pump, or 0 if all events announce themselves.
	Period() time.Duration
	// HangUp records that the descriptor has hung up.
	HangUp()
	// Lost reports whether the display is known to be gone.
	Lost() bool
	// Abandon leaves a lost display to SDL, for a program that has not asked to
	// hear of the loss. On X11 Xlib then ends the process, as it would without us.
	Abandon()

	// NewWindow makes a hidden window.
	NewWindow(title string, size image.Point, fixed bool) (Window, error)
	// Adopt follows a window that the program has made, and draws in. Only its
	// State, Handle and Vsync are of use, and closing it leaves it to the program.
	Adopt(*sdl.Window) Window
	// Scale returns the desktop's own scale, over and above a window's pixel density.
	Scale() float32
	// Unseen reports whether the driver has neither a screen nor input.
	Unseen() bool

	// SetCursor changes the mouse pointer, of which SDL has one for all windows. On a
	// display that is not owned, the arrow stands for the program's own.
	SetCursor(sdl.SystemCursor)
	// StartTextInput switches the input method on, or moves its candidates to a new caret.
	StartTextInput(caret sdl.Rect)
	// StopTextInput ends a composition and switches the input method off. Keys still type.
	StopTextInput()

	// Text returns a selection's text, and waits for it. With none, it is empty.
	Text(Selection) (string, error)
	// Fetch is Text with no wait. It calls done at once, or through a [Notice].
	Fetch(s Selection, done func(string, error))
	// SetText makes text, of [MaxText] bytes at most and with no NUL, the selection.
	SetText(s Selection, text string) error
}

// A Selection is a place where programs leave text for each other.
type Selection uint8

// The selections.
const (
	Clipboard Selection = iota
	Primary             // what the user has last selected; always empty where that is not the custom
)

// MaxText is the longest text that is copied, pasted or dropped. An X11 request holds little more.
const MaxText = 15 << 20

// A Window is one of a [Display]'s windows. Sizes are in SDL's coordinates.
// A change in its state comes with a window event or a [Notice].
type Window interface {
	SDL() *sdl.Window
	State() State
	// Handle returns the name by which the desktop's services know the window, or "".
	Handle() string

	Show()
	Hide()
	Minimize()
	// Raise asks for the window to be on top, with the focus.
	Raise()
	// SetMaximized and SetFullscreen hold through a Hide and a Show.
	SetMaximized(bool)
	SetFullscreen(bool)
	// SetOwner keeps a window that has not yet been shown above another, and puts it over that one's middle.
	SetOwner(owner Window, modal bool)
	// Resize asks for a size, and for a least one unless that is zero.
	Resize(size, least image.Point, center bool)
	SetTitle(string)
	SetIcon(*sdl.Surface)
	// Close destroys the window.
	Close()

	// Lend returns the display's own pixels for the next frame, so that Present has
	// nothing to copy; or nil. Their bytes are B, G, R, A. With keep they are the same as
	// those that were last lent, and otherwise anything. The image may be emptied by the
	// next Lend, a Present of another image, or Close.
	Lend(size image.Point, keep bool) *image.RGBA
	// Present shows img, which starts at (0, 0) and differs from the last one only
	// within damage. It never waits for a vsync. If the display has no room for
	// the frame, the window gets an expose event once it has.
	Present(img *image.RGBA, damage []image.Rectangle) error
	// Vsync is called after each frame, and so never while none is wanted. It
	// returns the display's answer to an earlier call, if one has come.
	Vsync() (v Vsync, ok bool)
}

// State is what is known of a window.
type State struct {
	Size    image.Point // in SDL's coordinates
	Pixels  image.Point
	Scale   float32 // of the window's monitor, in place of [Display.Scale]; 0 if the desktop has one for all
	Visible bool    // not known to be hidden, minimised or out of sight

	Maximized, Fullscreen bool
}

// Filling reports whether the window's size is not ours to choose.
func (s State) Filling() bool { return s.Maximized || s.Fullscreen }

// A Vsync is a display's report of one vertical blank.
type Vsync struct {
	Age time.Duration
	// Count is how many there had been. It is 0 if the display does not count,
	// and Age is then only from when the report was read.
	Count uint64
}
