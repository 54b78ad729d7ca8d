package platform

import (
	"io"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
)

// A Sink is where our own packages have a display's events sent.
type Sink struct {
	// Deliver gets each event, notices included, with what it comes to in the
	// types of package input, and the window that those are for. The slice is
	// used again after the call.
	Deliver func(e sdl.Event, windowID uint32, inputs []input.Event)
	// Disconnected is called once if the display is lost.
	Disconnected func(error)
}

// Feed is sdlinput.Attach for a display that has been chosen already. Package
// sdlinput sets it as it is initialised.
var Feed func(*mainloop.Looper, Display, *sdl.Window, Sink) (io.Closer, error)
