package view

import (
	"slices"
	"time"

	"github.com/uiloop/uiloop/input"
)

// Hovered reports whether the mouse is over the view or one of its descendants.
// The view is given an Enter or a Leave when that changes, also when it moves under
// a still mouse; those carry no position. During a mouse gesture only the owner
// and its ancestors can be hovered.
func (b *Base) Hovered() bool {
	r := b.enter()
	return r != nil && slices.Contains(r.hovered, b)
}

func (r *Root) moveMouse(p Point, at time.Time) {
	r.mouse = p
	// Made here, so that scrolling under a still mouse allocates nothing.
	r.enterEvent = input.Pointer{Time: at, Kind: input.Enter}
	r.leaveEvent = input.Pointer{Time: at, Kind: input.Leave}
	r.refreshHover()
}

// refreshHover finds what is under the mouse now.
func (r *Root) refreshHover() {
	path := r.hoverScratch[:0]
	if !r.mouseOutside {
		path = r.hit(path, r.mouse)
	}
	if g := r.gestureOf(input.Mouse, 0); g != nil {
		path = slices.DeleteFunc(path, func(b *Base) bool { return !g.owner.within(b) })
	}
	r.setHovered(path)
	clear(path)
	r.hoverScratch = path
	r.notify()
}

// setHovered copies path, which may be a prefix of r.hovered.
func (r *Root) setHovered(path []*Base) {
	same := 0
	for same < min(len(path), len(r.hovered)) && path[same] == r.hovered[same] {
		same++
	}
	for _, b := range slices.Backward(r.hovered[same:]) {
		r.notices = append(r.notices, notice{view: b, event: r.leaveEvent})
	}
	for _, b := range path[same:] {
		r.notices = append(r.notices, notice{view: b, event: r.enterEvent})
	}
	r.hovered = append(slices.Delete(r.hovered, same, len(r.hovered)), path[same:]...)
}

// updateCursor shows the cursor of the view that holds the mouse, or else is under it.
func (r *Root) updateCursor() {
	b := last(r.hovered)
	if g := r.gestureOf(input.Mouse, 0); g != nil && g.owner != nil {
		b = g.owner
	}
	cursor := CursorArrow
	for ; b != nil; b = b.parent {
		if b.cursor != CursorDefault {
			cursor = b.cursor
			break
		}
	}
	if cursor != r.cursor {
		r.cursor = cursor
		if r.host.SetCursor != nil {
			r.host.SetCursor(cursor)
		}
	}
}
