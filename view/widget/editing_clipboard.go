package widget

import (
	"strings"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

func (e editing) copySelection() (copied bool) {
	s := e.editor.Selected()
	if s == "" || e.password {
		return false
	}
	err := e.SetClipboard(s)
	if err != nil {
		e.refuse("copy", err)
	}
	return err == nil
}

func (e editing) copy() { e.copySelection() }

func (e editing) cut() {
	if e.copySelection() {
		e.erase(false, false)
	}
}

func (e editing) paste() { e.FetchClipboard(e.whenFetched(e.insertPasted)) }

// pastePrimary inserts what was last selected, in any program, at p.
func (e editing) pastePrimary(p view.Point) {
	if e.readOnly || e.isComposing() {
		return
	}
	e.FetchPrimarySelection(e.whenFetched(func(s string) {
		if s != "" {
			at, _ := e.owner.hit(p)
			e.editor.Select(at.offset, at.offset)
			e.insertPasted(s)
		}
	}))
}

// whenFetched returns the callback for a fetch, which passes the text to use.
func (e editing) whenFetched(use func(string)) func(string, error) {
	return func(s string, err error) {
		switch {
		case !e.Enabled(): // it was disabled during the wait
		case err != nil:
			e.refuse("paste", err)
		default:
			use(s)
		}
	}
}

func (e editing) insertPasted(s string) {
	if !e.editor.Multiline {
		s = strings.TrimRight(s, "\r\n") // the break that comes with a whole copied line
	}
	e.insert(s, textedit.Single)
}

// maxOffered is the longest selection in an area that a middle click can paste.
// Each key that changes a selection has to copy it.
const maxOffered = 256 << 10

// offerSelection makes what the user has selected the primary selection.
func (e editing) offerSelection() {
	switch start, end := e.editor.Selection(); {
	case e.password || start == end:
	case e.editor.Multiline && end-start > maxOffered:
		e.SetPrimarySelection("") // or a middle click would paste an older selection
	default:
		e.SetPrimarySelection(e.editor.Selected())
	}
}
