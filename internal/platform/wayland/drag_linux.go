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
	actionsSince    = 3
	actionCopy      = 1
)

// A drag is what another program is holding over one of our windows.
type drag struct {
	offer    proxy
	serial   argument
	windowID uint32 // 0 if we do not want it, or it is over a title bar
	format   string
	at       input.Point
	heard    bool // the compositor tells us of drags
}

func (d *display) dragged(e event) {
	s, g := &d.selections[platform.Clipboard], &d.drag
	switch e.opcode {
	case deviceEnter:
		s.discard(&g.offer)
		*g = drag{serial: e.args[0], offer: e.args[4].proxy(), at: input.Point{X: e.args[2].fixed(), Y: e.args[3].fixed()}, heard: true}
		if i := xdg.Choose(s.offers[g.offer], true); i >= 0 {
			g.windowID = d.WindowID(func(w *sdl.Window) bool {
				_, surface := handlesOf(w)
				return surface == e.args[1].proxy()
			})
			g.format = s.offers[g.offer][i]
			g.accept()
		}
	case deviceMotion:
		g.at = input.Point{X: e.args[1].fixed(), Y: e.args[2].fixed()}
		g.accept() // again: where SDL has been asked too, and has refused, the last word counts
	case deviceLeave:
		s.discard(&g.offer)
	case deviceDrop:
		d.receive(s, *g)
		g.offer = proxy{} // it outlives the leave that follows
	}
}

func (g *drag) accept() {
	if g.windowID == 0 || !g.offer.valid() {
		return
	}
	name := C.CString(g.format)
	defer C.free(unsafe.Pointer(name))
	g.offer.request(offerAccept, g.serial, pointer(unsafe.Pointer(name)))
	if g.offer.version() >= actionsSince {
		g.offer.request(offerSetActions, number(actionCopy), number(actionCopy))
	}
}

func (d *display) receive(s *selection, g drag) {
	var r *os.File
	if g.windowID != 0 && g.offer.valid() {
		r, _ = s.request(g.offer, g.format) // a failure is the source's to show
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
			if g.offer.version() >= actionsSince {
				g.offer.request(offerFinish)
			}
			return xdg.Dropped(g.windowID, g.at, g.format, data)
		})
	}()
}
