package host

import (
	"image"
	"math"
	"slices"

	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/view"
)

// WindowConfig describes a [Window].
type WindowConfig struct {
	window.Config
	Theme *view.Theme
	// FitWidth and FitHeight give those sides the content's size, in place of Size's.
	FitWidth, FitHeight bool
}

// A Window is a window of ours that shows a tree.
type Window struct {
	*window.Window
	tree   *Tree
	image  *image.RGBA        // the root's, as last presented
	behind bool               // the screen lacks some of image
	whole  [1]image.Rectangle // scratch

	fitWidth, fitHeight bool        // as it was configured
	fitted              image.Point // the size that its content last gave it
}

// NewWindow opens a window that shows content.
func (d *Desktop) NewWindow(c WindowConfig, content view.View) (*Window, error) {
	w := &Window{fitWidth: c.FitWidth, fitHeight: c.FitHeight}
	_, err := d.Display.NewWindow(c.Config, func(opened *window.Window) (_ window.Content, err error) {
		w.Window = opened
		root := view.RootConfig{Theme: c.Theme, Appearance: d.rootAppearance(), Present: w.present, BGRABuffer: opened.Lend}
		if w.tree, err = d.NewTree(opened, content, root); err != nil {
			return nil, err
		}
		if c.FitWidth || c.FitHeight {
			w.Fit(w.wanted(c.FitWidth, c.FitHeight))
			w.fitted = w.Size()
			w.tree.Resized()
		}
		d.windows = append(d.windows, w)
		return filling{w.tree, w}, nil
	})
	if err != nil {
		return nil, err
	}
	return w, nil
}

// Root returns the tree's root.
func (w *Window) Root() *view.Root { return w.tree.root }

// SizeToContent asks for the size that the content wants.
func (w *Window) SizeToContent() error {
	if w.Root().Content() == nil { // it is closed
		return nil
	}
	return w.SetSize(w.wanted(true, true))
}

// wanted returns the size with the content's width, or its height, or both, as far as the screen has room.
func (w *Window) wanted(width, height bool) image.Point {
	content, size, room := w.Root().Content(), w.Size(), w.Room()
	defer view.BaseOf(content).RequestLayout() // it was last measured for another size
	side := func(want float32, room int) int {
		return min(max(int(math.Ceil(float64(min(want, view.MaxPixels)))), 1), room)
	}
	limits := view.Loose(view.Size{W: view.Unbounded(), H: view.Unbounded()})
	if width {
		size.X = side(view.Measure(content, limits).W, room.X)
	}
	if limits.Min.W, limits.Max.W = float32(size.X), float32(size.X); height {
		size.Y = side(view.Measure(content, limits).H, room.Y)
	}
	return size
}

func (w *Window) present(img *image.RGBA, damage []image.Rectangle) {
	if w.behind {
		w.whole[0] = img.Rect
		damage = w.whole[:]
	}
	w.image, w.behind = img, !w.Present(img, damage)
}

// filling is a window's [window.Content].
type filling struct {
	*Tree
	w *Window
}

// Exposed shows the last frame again, unless a resize has made another due.
func (f filling) Exposed() {
	w := f.w
	if w.behind = true; w.image != nil && w.image.Rect.Max == w.Metrics().Pixels {
		w.present(w.image, nil)
	}
}

func (f filling) Close() {
	d := f.desktop
	d.windows = slices.DeleteFunc(d.windows, func(w *Window) bool { return w == f.w })
	f.w.image = nil
	f.Tree.Close()
}
