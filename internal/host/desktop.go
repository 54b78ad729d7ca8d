// Package host puts view trees in windows: their pixels and input, and the
// clipboard, cursor and input method that they share.
//
// Everything here is for the loop's thread.
package host

import (
	"slices"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/view"
)

// A Desktop is a display, with what the trees on it share.
type Desktop struct {
	*window.Display
	windows []*Window      // oldest first
	trees   []*Tree        // oldest first
	pointed *window.Window // the last that the mouse was in; may be nil
	editing *Tree          // whose editor has the input method; may be nil
	typing  bool           // text input has been set up

	appearance *view.Appearance // nil unless the windows follow the desktop's
}

// Windows returns the open windows, oldest first.
func (d *Desktop) Windows() []*Window { return slices.Clone(d.windows) }

func (d *Desktop) dialogs() (open []window.Dialog) {
	for _, t := range d.trees {
		for _, l := range t.root.Layers() {
			if l.Modal() {
				open = append(open, l)
			}
		}
	}
	return open
}

func (d *Desktop) usable() bool { return !d.Platform().Lost() }

// startTyping has keys type, with the input method off. SDL starts with it on,
// or with neither if there was no keyboard.
func (d *Desktop) startTyping() {
	if !d.typing && d.usable() {
		d.typing = true
		d.serveInputMethods()
		d.Platform().StartTextInput(sdl.Rect{W: 1, H: 1})
		d.Platform().StopTextInput()
	}
}

// edit gives the input method to t.
func (d *Desktop) edit(t *Tree, caret sdl.Rect) {
	if d.usable() {
		d.editing = t
		d.Platform().StartTextInput(caret)
	}
}

// endEdit ends t's use of the input method. Another tree may have taken it already.
func (d *Desktop) endEdit(t *Tree) {
	if d.editing == t && d.usable() {
		d.editing = nil
		d.Platform().StopTextInput()
	}
}
