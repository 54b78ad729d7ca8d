package wayland

// #include "wayland.h"
import "C"

import (
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// A guard keeps SDL before 2.30 away from our windows while SDL has no displays.
//
// Such an SDL dereferences a window's display without a check: when the compositor configures
// the window, and in most calls that change it. It has none for a moment whenever the only monitor is
// replaced, as docking a laptop does. So configure events go to an event queue of our own, and
// both those and our calls wait until there is a display. A guard with no queue does nothing.
type guard struct {
	queue   unsafe.Pointer // a wl_event_queue; never freed, because SDL 2.26 leaves objects of destroyed windows on it
	waiting []func()       // calls of SDL, oldest first
}

func needsGuard() bool { return !platform.AtLeast(2, 30, 0) }

func (g *guard) open(wl proxy) { g.queue = C.uw_queue_new(wl.p) }

// watch diverts the configure events of a window that has just been shown.
func (g *guard) watch(w *sdl.Window) {
	if h := handlesOf(w); g.queue != nil && h.toplevel.valid() {
		C.uw_queue_add(g.queue, h.shellSurface.p)
		C.uw_queue_add(g.queue, h.toplevel.p)
	}
}

// safe reports whether SDL may be asked to change a window.
func (g *guard) safe() bool {
	if g.queue == nil {
		return true
	}
	n, _ := sdl.GetNumVideoDisplays() // it fails only if the video is not running
	return n > 0
}

// guarded makes a call of SDL's now, or once that is safe.
func (d *display) guarded(call func()) {
	d.guard.waiting = append(d.guard.waiting, call)
	d.catchUp()
}

// guardedWait is guarded for a call in which SDL waits for the compositor, and so could lose its display halfway.
func (d *display) guardedWait(call func()) {
	d.updateDisplays()
	d.guarded(call)
}

// updateDisplays has SDL read any change of monitors that has come since the last pump.
func (d *display) updateDisplays() {
	if d.guard.queue != nil && d.alive() {
		if d.roundtrip(); !d.guard.safe() {
			d.roundtrip() // a new monitor is described one round trip after it is announced
		}
	}
}

// catchUp runs what the guard has kept waiting, as far as that is safe. Each call may read from the compositor.
func (d *display) catchUp() {
	for g := &d.guard; g.safe(); {
		if g.queue != nil && !bool(C.uw_failed(d.wl.p)) {
			C.uw_queue_dispatch(d.wl.p, g.queue)
		}
		if len(g.waiting) == 0 {
			return
		}
		call := g.waiting[0]
		g.waiting = g.waiting[1:]
		call()
	}
}
