package widget

import (
	"strings"

	"github.com/uiloop/uiloop/view/widget/internal/textedit"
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

func (f *TextField) paste() { f.FetchClipboard(f.whenFetched(f.insertPasted)) }

// pastePrimary inserts what was last selected, in any program, at x.
func (f *TextField) pastePrimary(x float32) {
	if f.readOnly || f.isComposing() {
		return
	}
	f.FetchPrimarySelection(f.whenFetched(func(s string) {
		if s != "" {
			at, _ := f.unitAt(x)
			f.editor.Select(at, at)
			f.insertPasted(s)
		}
	}))
}

// whenFetched returns the callback for a fetch, which passes the text to use.
func (f *TextField) whenFetched(use func(string)) func(string, error) {
	return func(s string, err error) {
		switch {
		case !f.Enabled(): // it was disabled during the wait
		case err != nil:
			f.refuse("paste", err)
		default:
			use(s)
		}
	}
}

// insertPasted drops the line break that comes with a whole copied line.
func (f *TextField) insertPasted(s string) { f.insert(strings.TrimRight(s, "\r\n"), textedit.Single) }

// offerSelection makes what the user has selected the primary selection.
func (f *TextField) offerSelection() {
	if !f.password && f.editor.Selected() != "" {
		f.SetPrimarySelection(f.editor.Selected())
	}
}
