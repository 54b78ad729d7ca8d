package x11

import "C"

import "github.com/uiloop/uiloop/internal/platform"

// watched is the connected display that has a session, or nil.
var watched *display

// WatchSession implements [platform.SessionWatcher]. An X11 session ends with its
// server, and nobody is asked.
func (d *display) WatchSession(s platform.Session) { d.session, watched = s, d }

// uxBeforeExit is called when one of the program's own calls finds the server gone,
// and Xlib is about to end the process.
//
//export uxBeforeExit
func uxBeforeExit() {
	if d := watched; d != nil && d.Looper.IsCurrent() {
		watched = nil
		d.HangUp() // so that closing the views makes no further request
		d.session.End()
	}
}
