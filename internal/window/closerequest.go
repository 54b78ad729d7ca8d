package window

import (
	"slices"

	"github.com/uiloop/uiloop/internal/engine"
)

// A Dialog is a modal layer in one of a display's windows. Dialogs are only compared.
type Dialog interface{ Close() }

// ListDialogs gives the display a way to tell which dialogs are open.
func (d *Display) ListDialogs(list func() []Dialog) { d.dialogs = list }

func (d *Display) openDialogs() []Dialog {
	if d.dialogs == nil {
		return nil
	}
	return d.dialogs()
}

// mayClose asks the program whether the window may close. While a dialog that the last
// request opened is still up, the user has been asked already, and the answer is no.
func (w *Window) mayClose() bool {
	if w.requesting { // the end of a session can interrupt a message box of the system's
		return false
	}
	w.requesting = true
	defer func() { w.requesting = false }()
	before := w.display.openDialogs()
	if slices.ContainsFunc(before, func(d Dialog) bool { return slices.Contains(w.asking, d) }) {
		return false
	}
	allow := true
	if ask := w.config.OnCloseRequest; ask != nil {
		engine.RunCallback(engine.Of(w.display.looper), ask, func() { allow = ask() })
	}
	w.asking = slices.DeleteFunc(w.display.openDialogs(), func(d Dialog) bool { return slices.Contains(before, d) })
	return allow
}
