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

// showCursor shows the cursor of the tree under the mouse, since SDL has one for all.
func (d *Desktop) showCursor() {
	if shape := d.pointed.cursor; int(shape) < len(systemCursors) && d.usable() {
		d.Platform().SetCursor(systemCursors[shape])
	}
}
