package wayland

// #include <stdlib.h>
import "C"

import (
	"os"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

const (
	deviceEnter  = 1
	deviceLeave  = 2
	deviceMotion = 3
	deviceDrop   = 4

	offerAccept     = 0
	offerFinish     = 3
	offerSetActions = 4
	offerAction     = 2
	actionsSince    = 3
	actionCopy      = 1
)

// A drag is data that the user is dragging over one of our windows.
type drag struct {
	offer    proxy
	serial   argument
	windowID uint32 // 0 if we do not want it, or it is over a title bar
	format   string
	at       input.Point
	heard    bool // the compositor tells our device of drags
	answered bool // we have accepted it
}

func (d *display) dragged(e event) {
	s, g := &d.selections[platform.Clipboard], &d.drag
	switch e.opcode {
	case deviceEnter:
		s.discard(&g.offer)
		*g = drag{serial: e.args[0], offer: e.args[4].proxy(), at: input.Point{X: e.args[2].fixed(), Y: e.args[3].fixed()}, heard: true}
		formats := s.formats(g.offer)
		if i := xdg.Choose(formats, true); i >= 0 {
			g.format = formats[i]
			g.windowID = d.WindowID(func(w *sdl.Window) bool { return handlesOf(w).surface == e.args[1].proxy() })
		}
	case deviceMotion:
		g.at = input.Point{X: e.args[1].fixed(), Y: e.args[2].fixed()}
	case deviceLeave:
		s.discard(&g.offer)
	case deviceDrop:
		d.receive(s, *g)
		g.offer = proxy{} // it outlives the leave that follows
	}
}

// accept ends a pump, and so comes after SDL has answered for its own device.
//
// On wlroots the two offers share one state: the last answer counts, and SDL refuses what it does not know.
// An action event comes only with a change, so we choose no action first, to be sure of one for our offer.
func (g *drag) accept() {
	if g.answered || g.windowID == 0 || !g.offer.valid() {
		return
	}
	g.answered = true
	name := C.CString(g.format)
	defer C.free(unsafe.Pointer(name))
	g.offer.request(offerAccept, g.serial, pointer(unsafe.Pointer(name)))
	if g.offer.version() >= actionsSince {
		g.offer.request(offerSetActions, number(0), number(0))
		g.offer.request(offerSetActions, number(actionCopy), number(actionCopy))
	}
}

func (d *display) receive(s *selection, g drag) {
	var r *os.File
	if g.windowID != 0 && g.offer.valid() {
		r, _ = s.request(g.offer, g.format) // the source hears that the drop was cancelled
	}
	if r == nil {
		s.discard(&g.offer)
		return
	}
	go func() {
		data, err := receive(r, xdg.Patient)
		d.Later(func() []platform.Event {
			defer s.discard(&g.offer)
			if err != nil {
				return nil
			}
			if g.answered && s.offers[g.offer].action == actionCopy { // otherwise finish is a protocol error
				g.offer.request(offerFinish)
			}
			return xdg.Dropped(g.windowID, g.at, g.format, data)
		})
	}()
}
