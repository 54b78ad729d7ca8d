package sdlwindow

import (
	"image"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// onEvent reads the window's state from SDL rather than from the event, which may be out of date.
func (w *Window) onEvent(e *sdl.WindowEvent) {
	d := w.display
	switch e.Event {
	case sdl.WINDOWEVENT_SIZE_CHANGED:
		w.behind = true // SDL has dropped its copy of the pixels
		w.resized()
	case sdl.WINDOWEVENT_SHOWN, sdl.WINDOWEVENT_HIDDEN, sdl.WINDOWEVENT_MINIMIZED, sdl.WINDOWEVENT_MAXIMIZED, sdl.WINDOWEVENT_RESTORED:
		w.updateVisible()
	case sdl.WINDOWEVENT_EXPOSED:
		w.unseen, w.behind = false, true
		w.updateVisible()
		w.catchUp()
	case sdl.WINDOWEVENT_DISPLAY_CHANGED:
		w.grid = newGrid(w.refreshRate())
		w.frames.SetVsync(d.looper.Now(), w.grid.interval)
	case sdl.WINDOWEVENT_ENTER:
		d.cursors.over = w
		d.cursors.show(w.cursor)
	case sdl.WINDOWEVENT_FOCUS_GAINED:
		d.focused = w
		d.ime.focusGained()
	case sdl.WINDOWEVENT_CLOSE:
		w.requestClose()
	}
}

func (w *Window) requestClose() {
	if ask := w.config.OnCloseRequest; !w.closed && (ask == nil || ask()) {
		w.Close()
	}
}

func (w *Window) onInput(e input.Event) {
	_, text := e.(input.Text)
	if text && w.refocused {
		w.refocused = false
		return
	}
	focus := w.root.Focus()
	w.root.Push(w.metrics.logical(e))
	key, _ := e.(input.Key)
	w.refocused = key.Kind == input.Press && key.Code < input.KeyEnter && w.root.Focus() != focus
}

func (w *Window) setCursor(c view.Cursor) {
	w.cursor = c
	if cursors := &w.display.cursors; cursors.over == w {
		cursors.show(c)
	}
}

func (w *Window) textInput(on bool, caret image.Rectangle) {
	if on && !w.closed {
		w.display.ime.start(w, w.metrics.caret(caret))
	} else {
		w.display.ime.release(w)
	}
}
