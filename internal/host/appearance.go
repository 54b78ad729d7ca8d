package host

import (
	"image"

	"github.com/uiloop/uiloop/view"
)

// SetAppearance gives a to every window, and to those that open later.
func (d *Desktop) SetAppearance(a view.Appearance) {
	d.appearance = &a
	for _, w := range d.Windows() {
		w.followAppearance()
	}
}

// rootAppearance returns the desktop's appearance, less a text scale that the windows have already.
func (d *Desktop) rootAppearance() (a view.Appearance) {
	if d.appearance != nil {
		if a = *d.appearance; d.ScaleIncludes(a.TextScale) {
			a.TextScale = 1
		}
	}
	return a
}

// followAppearance is for when the appearance or the scale has changed.
func (w *Window) followAppearance() {
	d, root := w.tree.desktop, w.Root()
	if d.appearance == nil || root.Content() == nil { // the root's appearance is the program's to set, or the window is closed
		return
	}
	before := root.Appearance()
	root.SetAppearance(d.rootAppearance())
	if root.Appearance().TextScale != before.TextScale && (w.fitWidth || w.fitHeight) {
		w.refit()
	}
}

// refit sizes the window to its content again. One that has been given another size since only grows.
func (w *Window) refit() {
	want, size := w.wanted(w.fitWidth, w.fitHeight), w.Size()
	if rounding := image.Rect(-1, -1, 2, 2); size.Sub(w.fitted).In(rounding) {
		w.fitted = want
	} else {
		want = image.Pt(max(want.X, size.X), max(want.Y, size.Y))
	}
	_ = w.SetSize(want) // both sizes are in range
}

// Resized also follows the appearance, whose text scale depends on the window's scale.
func (f filling) Resized() {
	f.Tree.Resized()
	f.w.followAppearance()
}
