package host

import (
	"image"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/atspi"
	"github.com/uiloop/uiloop/internal/seam"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/view"
)

// A Tree is a root that fills a window, with the desktop's services. Where its
// pixels go is its owner's affair.
type Tree struct {
	// These never change.
	desktop *Desktop
	window  *window.Window
	root    *view.Root
	reader  *atspi.Window
	unwatch func()

	closed bool
	cursor view.Cursor
	// refocused says that the last event was a key that moved the focus, or that a screen
	// reader took. What that key types, such as a shortcut's "/", is for no view.
	refocused bool

	holds int        // how many answers input is waiting for
	held  []offering // what has come meanwhile
}

// NewTree attaches content to a root in w. Of c, it keeps the theme and Present.
func (d *Desktop) NewTree(w *window.Window, content view.View, c view.RootConfig) (_ *Tree, err error) {
	d.startTyping()
	t, m := &Tree{desktop: d, window: w, cursor: view.CursorArrow}, w.Metrics()
	c.Width, c.Height, c.Scale = m.Pixels.X, m.Pixels.Y, m.Scale
	c.SystemFonts, c.Logger = true, d.Logger()
	c.SetCursor, c.TextInput = t.setCursor, t.textInput
	c.Clipboard, c.SetClipboard = d.Clipboard, d.SetClipboard
	if t.root, err = view.NewRoot(w.Frames(), content, c); err != nil {
		return nil, err
	}
	seam.Serve(t.root, seam.Services{Paste: t.paste, Select: d.setPrimary})
	if !d.Platform().Unseen() {
		t.root.Push(input.Focus{}) // until the display says otherwise
	}
	t.reader = atspi.Attach(t.root, t.place)
	t.unwatch = w.OnMove(t.reader.Moved)
	d.trees = append(d.trees, t)
	return t, nil
}

// Root returns the tree's root.
func (t *Tree) Root() *view.Root { return t.root }

// push gives the root an event whose position is in SDL's coordinates, and reports whether it was the views'.
func (t *Tree) push(e input.Event) (taken bool) {
	if text, ok := e.(input.Text); ok && (t.refocused || text.Text == "") {
		taken, t.refocused = t.refocused, false
		return taken
	}
	if p, ok := e.(input.Pointer); ok && p.Source == input.Mouse && p.Kind != input.Leave && t.desktop.pointed != t.window {
		t.desktop.pointed = t.window
		t.desktop.showCursor()
	}
	focus := t.root.Focus()
	taken = seam.Offer(t.root, t.window.Metrics().Logical(e))
	key, _ := e.(input.Key)
	t.refocused = key.Kind == input.Press && key.Code < input.KeyEnter && t.root.Focus() != focus
	return taken
}

// Resized follows the window's size and scale.
func (t *Tree) Resized() {
	m := t.window.Metrics()
	if err := t.root.Resize(m.Pixels.X, m.Pixels.Y, m.Scale); err != nil {
		t.desktop.Logger().Error("uiloop: cannot follow the window's size", "error", err)
	}
}

// Close detaches the views.
func (t *Tree) Close() {
	t.closed = true
	t.reader.Close()
	t.unwatch()
	t.desktop.trees = slices.DeleteFunc(t.desktop.trees, func(other *Tree) bool { return other == t })
	t.setCursor(view.CursorArrow)
	defer t.desktop.endEdit(t) // even if a view panics as it is detached
	t.root.Close()
}

func (t *Tree) setCursor(c view.Cursor) {
	if t.cursor = c; t.desktop.pointed == t.window {
		t.desktop.showCursor()
	}
}

func (t *Tree) textInput(on bool, caret image.Rectangle) {
	if on && !t.closed && !t.refusesInputMethod() {
		t.desktop.edit(t, t.window.Metrics().Caret(caret))
	} else {
		t.desktop.endEdit(t) // keys still type
	}
}

func (t *Tree) refusesInputMethod() bool {
	if t.root == nil {
		return true // it is being made, and its window does not have the focus yet
	}
	v, ok := t.root.Focus().(view.InputMethodRefuser)
	return ok && v.RefusesInputMethod()
}
