// Package sdlview puts a tree of views over the scene of a program that draws
// for itself on package sdlloop: a game's menu, or a tool's panel.
//
// A layer fills the window, in its own pixels and at the desktop's scale,
// whatever the renderer's logical size. It is transparent wherever no view draws,
// and has a window's cursor, clipboard, input method and screen reader.
//
// # Input
//
// What the views take does not reach the loop's OnEvent, and the rest does.
//
//   - A press or a turn of the wheel is taken if a view handles it, or draws where it points.
//   - A press that reaches the scene clears the views' focus.
//   - A key is taken if a view or a shortcut handles it, or it types into a field.
//   - A release, and the repeats and text of a key, go where the press went.
//   - Moves reach both, except during a drag.
//   - While a dialog is open, it takes all but moves.
//
// Of several layers, the newest is asked first.
package sdlview

import (
	"fmt"
	"image"
	"slices"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/host"
	"github.com/uiloop/uiloop/internal/scene"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
)

// A Layer is a tree of views over a scene. A change in them asks the loop for a frame.
//
// Root is safe from any goroutine. The other methods are for the loop's thread.
type Layer struct {
	// These never change.
	loop  *sdlloop.Loop
	stack *stack
	tree  *host.Tree

	closed  bool
	image   *image.RGBA       // the root's; nil before its first traversal
	damage  []image.Rectangle // since the pixels were last given out
	texture texture
	claims  claims
}

// New attaches content to a layer over l's scene, above any others. It is for the loop's thread.
func New(l *sdlloop.Loop, content view.View) (*Layer, error) {
	if l == nil {
		return nil, fmt.Errorf("sdlview: New: nil loop: %w", mainloop.ErrInvalid)
	}
	core := (*scene.Loop)(l)
	w := core.Window()
	switch {
	case core.Runner().Closed():
		return nil, fmt.Errorf("sdlview: New: the loop has been run or closed: %w", mainloop.ErrQuit)
	case !l.Looper().IsCurrent():
		return nil, fmt.Errorf("sdlview: New: %w", mainloop.ErrWrongThread)
	case w.Cover == nil:
		w.Cover = &stack{window: w, desktop: &host.Desktop{Display: w.Display()}}
	}
	layer := &Layer{loop: l, stack: w.Cover.(*stack)}
	var err error
	c := view.RootConfig{Present: layer.present, Transparent: true, RequestFrame: layer.changed}
	if layer.tree, err = layer.stack.desktop.NewTree(w.Window, content, c); err != nil {
		return nil, fmt.Errorf("sdlview: New: %w", err)
	}
	if w.SDL().GetFlags()&sdl.WINDOW_INPUT_FOCUS != 0 {
		layer.tree.Input(input.Focus{Focused: true})
	}
	layer.stack.layers = append(layer.stack.layers, layer)
	l.Redraw()
	return layer, nil
}

// Root returns the root of the tree, which has its content, focus, theme and
// overlay. Its size, visibility and closing are the layer's to manage.
func (l *Layer) Root() *view.Root { return l.tree.Root() }

// checkThread panics on another thread, as all of a root's methods do.
func (l *Layer) checkThread() { l.Root().Content() }

// changed asks for a frame, unless one is being drawn. Either that frame
// picks the change up, or the root's own traversal presents it and so calls this again.
func (l *Layer) changed() {
	if !l.stack.window.Drawing {
		l.loop.Redraw()
	}
}

// maxDamage is how many rectangles are kept for a program that has stopped asking for them.
const maxDamage = 64

func (l *Layer) present(img *image.RGBA, damage []image.Rectangle) {
	l.damage = append(l.damage, damage...)
	if img != l.image || len(l.damage) > maxDamage {
		l.damage = append(l.damage[:0], img.Rect)
	}
	l.image = img
	l.changed()
}

// Pixels is [Layer.Draw] for a program that uses OpenGL, or has no renderer. It
// returns the layer's image, which has the window's size in pixels and
// premultiplied alpha, and the parts of it that have changed since the last
// call: all of it, if it is new or has another size. The image must not be
// written to. Both are valid until the frame ends, and nil if there is nothing to show.
func (l *Layer) Pixels() (img *image.RGBA, damage []image.Rectangle) {
	if l.checkThread(); l.closed {
		return nil, nil
	}
	l.Root().Traverse()
	damage, l.damage = l.damage, l.damage[:0]
	return l.image, damage
}

// Close detaches the views, and asks for a frame without them. The loop closes
// its layers as it ends. A closed layer draws nothing and takes no input.
func (l *Layer) Close() {
	if l.checkThread(); l.closed {
		return
	}
	l.closed, l.image = true, nil
	s := l.stack
	s.layers = slices.DeleteFunc(slices.Clone(s.layers), func(other *Layer) bool { return other == l })
	s.adopt(&l.claims)
	l.texture.release()
	l.loop.Redraw()
	l.tree.Close()
}
