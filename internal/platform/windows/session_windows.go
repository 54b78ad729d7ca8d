package windows

// #include "win.h"
import "C"

import "github.com/uiloop/uiloop/internal/platform"

// Windows tells every top-level window of the end of a session. Our own windows answer
// for themselves. The hidden mailbox window answers for an adopted one, which we do not
// subclass, and hears the news when there is no other window.

func (d *display) WatchSession(s platform.Session) { d.session = &s }

// uwSessionMayEnd answers WM_QUERYENDSESSION.
//
//export uwSessionMayEnd
func uwSessionMayEnd(handle C.HWND) C.bool {
	d := connected
	if d == nil || d.session == nil {
		return true
	}
	id := d.adoptedID
	for _, w := range d.windows {
		if w.handle == handle {
			id = w.id
		}
	}
	return C.bool(d.session.MayEnd(id))
}

// uwEndSession answers a WM_ENDSESSION which says that the session is ending.
//
//export uwEndSession
func uwEndSession() {
	if d := connected; d != nil && d.session != nil {
		d.session.End()
	}
}
