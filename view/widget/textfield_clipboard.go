package widget

import (
	"strings"

	"github.com/uiloop/uiloop/internal/seam"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/internal/textedit"
)

func (f *TextField) copySelection() (copied bool) {
	s := f.editor.Selected()
	if s == "" || f.password {
		return false
	}
	err := f.SetClipboard(s)
	if err != nil {
		f.refuse("copy", err)
	}
	return err == nil
}

func (f *TextField) cut() {
	if f.copySelection() {
		f.erase(false, false)
	}
}

func (f *TextField) paste() { f.fetch(false, f.insertPasted) }

// pastePrimary inserts what was last selected, in any program, at x.
func (f *TextField) pastePrimary(x float32) {
	if f.readOnly || f.isComposing() {
		return
	}
	f.fetch(true, func(s string) {
		if s != "" {
			at, _ := f.unitAt(x)
			f.editor.Select(at, at)
			f.insertPasted(s)
		}
	})
}

// fetch gives use the text of the clipboard or the primary selection, once its owner has answered.
func (f *TextField) fetch(primary bool, use func(string)) {
	desktop, attached := seam.Of(&f.Base)
	if !attached {
		f.refuse("paste", view.ErrDetached)
		return
	}
	desktop.Paste(primary, func(s string, err error) {
		switch _, attached := seam.Of(&f.Base); {
		case !attached || !f.Enabled(): // any longer
		case err != nil:
			f.refuse("paste", err)
		default:
			use(s)
		}
	})
}

// insertPasted drops the line break that comes with a whole copied line.
func (f *TextField) insertPasted(s string) { f.insert(strings.TrimRight(s, "\r\n"), textedit.Single) }

// offerSelection makes what the user has selected the primary selection.
func (f *TextField) offerSelection() {
	if desktop, attached := seam.Of(&f.Base); attached && !f.password && f.editor.Selected() != "" {
		desktop.Select(f.editor.Selected())
	}
}
