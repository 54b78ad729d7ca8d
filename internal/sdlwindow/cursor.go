package sdlwindow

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

// cursors shows the cursor of the window under the mouse, since SDL has one for all.
// SDL frees them when it quits.
type cursors struct {
	over   *Window
	loaded [len(systemCursors)]*sdl.Cursor
}

func (c *cursors) show(shape view.Cursor) {
	if int(shape) >= len(systemCursors) || !usable() {
		return
	}
	if c.loaded[shape] == nil {
		c.loaded[shape] = sdl.CreateSystemCursor(systemCursors[shape])
	}
	if cursor := c.loaded[shape]; cursor != nil && cursor != sdl.GetCursor() {
		sdl.SetCursor(cursor)
	}
}
