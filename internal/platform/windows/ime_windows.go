package windows

// #cgo LDFLAGS: -limm32
// #include "win.h"
import "C"

import "github.com/veandco/go-sdl2/sdl"

func (d *display) StartTextInput(caret sdl.Rect) {
	starts := !d.Editing()
	if d.Generic.StartTextInput(caret); starts {
		C.uw_update_ime()
	}
}

func (d *display) StopTextInput() {
	d.Generic.StopTextInput()
	sdl.EventState(sdl.TEXTEDITING, sdl.DISABLE) // for sdl2-compat; with any other SDL it is off by now
	C.uw_update_ime()
}
