package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// resizeStep is how far a key moves a divider or a column's edge.
const resizeStep = 16

// A resizer follows a pointer that drags an edge. It measures in the window, since the view moves with the drag.
type resizer struct {
	grip grip
	from float32 // where the press was
}

// follow reports whether e is part of a drag of the view b, and how far that has come along
// an axis. A drag that is cancelled has come nowhere.
func (r *resizer) follow(b *view.Base, a axis, e input.Pointer) (distance float32, ok bool) {
	if crossing(e) {
		b.Invalidate()
	}
	if !r.grip.follow(e) {
		return 0, false
	}
	at := a.along(b.ToWindow(e.Position))
	switch e.Kind {
	case input.Press:
		r.from = at
		b.KeepGesture()
	case input.Cancel:
		at = r.from
	}
	if e.Kind != input.Move {
		b.Invalidate()
	}
	return at - r.from, true
}
