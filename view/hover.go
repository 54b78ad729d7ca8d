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
	return r != nil && slices.Contains(r.pointer.hovered, b)
}

func (p *pointer) moveMouse(to Point, at time.Time, inside bool) {
	p.mouse, p.mouseInside = to, inside
	// Made here, so that scrolling under a still mouse allocates nothing.
	p.enter = input.Pointer{Time: at, Kind: input.Enter}
	p.leave = input.Pointer{Time: at, Kind: input.Leave}
	p.refreshHover()
}

// refreshHover finds what is under the mouse now.
func (p *pointer) refreshHover() {
	path := p.path[:0]
	if p.underMouse = nil; p.mouseInside {
		path, p.underMouse = p.pathAndLeafAt(path, p.mouse)
	}
	if g := p.gestureOf(input.Mouse, 0); g != nil {
		path = slices.DeleteFunc(path, func(b *Base) bool { return !g.owner.within(b) })
		p.underMouse = last(path)
	}
	p.setHovered(path)
	clear(path)
	p.path = path
	p.root.flush()
}

// setHovered copies path, which may be a prefix of p.hovered.
func (p *pointer) setHovered(path []*Base) {
	same := 0
	for same < min(len(path), len(p.hovered)) && path[same] == p.hovered[same] {
		same++
	}
	for _, b := range slices.Backward(p.hovered[same:]) {
		p.root.deferred.send(b, p.leave)
	}
	for _, b := range path[same:] {
		p.root.deferred.send(b, p.enter)
	}
	p.hovered = append(slices.Delete(p.hovered, same, len(p.hovered)), path[same:]...)
}

// updateCursor shows the cursor of the view that owns the mouse's gesture, or else of the one under the mouse.
func (p *pointer) updateCursor() {
	b := last(p.hovered)
	if g := p.gestureOf(input.Mouse, 0); g != nil && g.owner != nil {
		b = g.owner
	}
	cursor := CursorArrow
	for ; b != nil; b = b.parent {
		if b.cursor != CursorDefault {
			cursor = b.cursor
			break
		}
	}
	if set := p.root.host.SetCursor; cursor != p.cursor && set != nil {
		p.cursor = cursor
		set(cursor)
	}
}
