package host

import (
	"image"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/atspi"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/view"
)

// A Tree is a root that fills a window, with the desktop's services. Its owner
// decides where its pixels go.
type Tree struct {
	// These never change.
	desktop *Desktop
	window  *window.Window
	root    *view.Root
	reader  *atspi.Window
	unwatch func()

	closed bool
	cursor view.Cursor
	pauses int           // how many answers input is waiting for
	queued []queuedInput // what has come meanwhile
}

// NewTree attaches content to a root in w. The caller sets the theme in c, and the fields about drawing.
func (d *Desktop) NewTree(w *window.Window, content view.View, c view.RootConfig) (_ *Tree, err error) {
	d.startTyping()
	d.ListDialogs(d.dialogs)
	t, m := &Tree{desktop: d, window: w, cursor: view.CursorArrow}, w.Metrics()
	c.Width, c.Height, c.Scale = m.Pixels.X, m.Pixels.Y, m.Scale
	c.SystemFonts, c.Logger = true, d.Logger()
	c.SetCursor, c.TextInput, c.CommitComposition = t.setCursor, t.textInput, true
	c.Clipboard, c.SetClipboard = d.Clipboard, d.SetClipboard
	c.FetchClipboard, c.FetchPrimarySelection = t.fetcher(platform.Clipboard), t.fetcher(platform.Primary)
	c.SetPrimarySelection = d.setPrimary
	c.DescriptionChanged = func() { t.reader.Changed() }
	if t.root, err = view.NewRoot(w.Frames(), content, c); err != nil {
		return nil, err
	}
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
