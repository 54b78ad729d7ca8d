package window

import (
	"cmp"
	"image"
)

// Place returns the window's title, and the place of its content on the screen as far as SDL knows it.
func (w *Window) Place() (title string, origin image.Point) {
	if !w.usable() {
		return w.title, image.Point{}
	}
	x, y := w.SDL().GetPosition()
	return cmp.Or(w.title, w.SDL().GetTitle()), image.Pt(int(x), int(y))
}

// OnMove has fn called when [Window.Place] or [Window.Visible] has changed, until stop is.
func (w *Window) OnMove(fn func()) (stop func()) {
	if w.onMove == nil {
		w.onMove = map[*func()]bool{}
	}
	w.onMove[&fn] = true
	return func() { delete(w.onMove, &fn) }
}

func (w *Window) moved() {
	for fn := range w.onMove {
		(*fn)()
	}
}
