// Package ime is the interface between the X11 back end and the servers of
// input methods. Package busime implements it for Fcitx and IBus, and package
// xim for XIM. It is apart from them so that a program that has only windows of
// its own does not link a D-Bus library.
package ime

import (
	"cmp"
	"context"
	"errors"
	"image"
	"os"
	"strings"
)

// A Conn is one input context on a server. Its methods wait for the server, so
// they are not for the loop thread, and only one may run at a time. After an
// error the Conn is of no more use.
type Conn interface {
	// Focus says that an editor has the keyboard.
	Focus(Caret) error
	// Move says that the caret has moved.
	Move(Caret) error
	// Key offers a key, and reports whether the server has used it. The events
	// that the key causes are reported before Key returns.
	Key(Key) (used bool, err error)
	// Blur undoes Focus, and ends the composition. The server may commit it, but
	// nothing more is reported of it once Blur has returned.
	Blur() error
	// Done is closed once the server has gone. It is safe from any goroutine.
	Done() <-chan struct{}
}

// A Dialer connects to a server, for as long as ctx lasts. The Conn calls
// report, which must not block, with each of the server's events in order.
type Dialer func(ctx context.Context, report func(Event)) (Conn, error)

// First returns a Dialer that tries each of dialers in turn.
func First(dialers ...Dialer) Dialer {
	return func(ctx context.Context, report func(Event)) (Conn, error) {
		failure := errors.New("no input method answers")
		for _, dial := range dialers {
			conn, err := dial(ctx, report)
			if err == nil {
				return conn, nil
			}
			failure = errors.Join(failure, err)
		}
		return nil, failure
	}
}

// Locale returns the user's language and country, such as "ko_KR", with no encoding.
func Locale() string {
	name := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"))
	if i := strings.IndexAny(name, ".@"); i >= 0 {
		name = name[:i]
	}
	if name == "" || name == "C" || name == "POSIX" || len(name) > 15 { // uim takes no longer one
		return "en_US"
	}
	return name
}

// A Caret says where the server should put its candidates.
type Caret struct {
	Window uint32          // the X window
	Origin image.Point     // of the window, on the screen
	Rect   image.Rectangle // in the window
}

// An Event is a [Commit], a [Preedit], or a [Key] that the server wants the program to get.
type Event interface{ isEvent() }

// A Key is a press or a release, in X11's terms. A server may leave Keysym or Keycode at 0.
type Key struct {
	Keysym, Keycode uint32
	State           uint32 // the modifiers and the layout, just before
	Time            uint32
	Release         bool
}

// A Commit is finished text.
type Commit string

// A Preedit is the text that is being composed. The zero value means none.
type Preedit struct {
	Text string
	// Start and Length mark the part being converted, in characters. With a Length of 0, Start is the caret.
	Start, Length int
}

func (Key) isEvent()     {}
func (Commit) isEvent()  {}
func (Preedit) isEvent() {}

// A Client is a display that talks to input methods itself.
type Client interface {
	// SetHost is for the loop thread, before the first StartTextInput.
	SetHost(Host)
}

// A Host is what a [Client] needs from the code that shows views.
type Host struct {
	Fcitx, IBus Dialer
	// Paused reports whether input that has been delivered is still queued for
	// the views. Until they have had it, nobody knows which one gets the next key.
	Paused func() bool
}
