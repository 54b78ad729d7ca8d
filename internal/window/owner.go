package window

import (
	"errors"
	"slices"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
)

func (d *Display) checkOwner(c Config) error {
	switch {
	case c.Owner == nil && c.Modal:
		return errors.New("a modal window needs an owner")
	case c.Owner != nil && (c.Owner.closed || c.Owner.display != d):
		return errors.New("the owner has been closed")
	}
	return nil
}

// owns reports whether w is other's owner, or that owner's, and so on.
func (w *Window) owns(other *Window) bool {
	owner := other.config.Owner
	return owner != nil && (owner == w || w.owns(owner))
}

// blocker returns the newest modal window that keeps input from w, or nil.
func (w *Window) blocker() *Window {
	for _, other := range slices.Backward(w.display.windows) {
		if other.config.Modal && other.shown && w.owns(other) {
			return other
		}
	}
	return nil
}

// reblock tells the windows that a modal one has just come over, or left, that
// they have lost or regained the focus. The loss cancels the keys and buttons that are held.
func (d *Display) reblock() {
	for _, w := range slices.Clone(d.windows) {
		if blocked := w.blocker() != nil; blocked != w.blocked && w.usable() {
			if w.blocked = blocked; blocked {
				w.content.Input(input.Pointer{Kind: input.Leave})
			}
			w.content.Input(input.Focus{Focused: !blocked && w.SDL().GetFlags()&sdl.WINDOW_INPUT_FOCUS != 0})
		}
	}
}

// input gives the content an event. Not every desktop keeps those from the owner of a modal window.
func (w *Window) input(e input.Event) {
	if !w.blocked {
		w.content.Input(e)
	} else if p, ok := e.(input.Pointer); ok && p.Kind == input.Press {
		w.raiseBlocker()
	}
}

func (w *Window) raiseBlocker() {
	if modal := w.blocker(); modal != nil {
		modal.native.Raise()
	}
}

// closeOwned closes the windows that w owns, newest first, even if an OnClose panics.
func (w *Window) closeOwned() {
	for _, other := range w.display.windows {
		if other.config.Owner == w {
			defer other.Close()
		}
	}
}

// requestQuit asks every window to close: first the modal ones, which stand in the others' way.
func (d *Display) requestQuit() {
	windows := slices.Clone(d.windows)
	for _, w := range slices.Backward(windows) {
		if w.config.Modal {
			w.requestClose()
		}
	}
	for _, w := range windows {
		if !w.config.Modal {
			w.requestClose()
		}
	}
}
