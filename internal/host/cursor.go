package host

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/view"
)

var systemCursors = [...]sdl.SystemCursor{
	view.CursorArrow:      sdl.SYSTEM_CURSOR_ARROW,
	view.CursorText:       sdl.SYSTEM_CURSOR_IBEAM,
	view.CursorHand:       sdl.SYSTEM_CURSOR_HAND,
	view.CursorCrosshair:  sdl.SYSTEM_CURSOR_CROSSHAIR,
	view.CursorMove:       sdl.SYSTEM_CURSOR_SIZEALL,
	view.CursorResizeX:    sdl.SYSTEM_CURSOR_SIZEWE,
	view.CursorResizeY:    sdl.SYSTEM_CURSOR_SIZENS,
	view.CursorWait:       sdl.SYSTEM_CURSOR_WAIT,
	view.CursorNotAllowed: sdl.SYSTEM_CURSOR_NO,
}

// showCursor shows the cursor of the window under the mouse, since SDL has one
// for all. Of several trees there, the newest that wants more than an arrow has its way.
func (d *Desktop) showCursor() {
	shape := view.CursorArrow
	for _, t := range d.trees {
		if t.window == d.pointed && t.cursor != view.CursorArrow {
			shape = t.cursor
		}
	}
	if int(shape) < len(systemCursors) && d.usable() {
		d.Platform().SetCursor(systemCursors[shape])
	}
}
