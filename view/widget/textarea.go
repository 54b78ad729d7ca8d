package widget

import (
	"fmt"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// MaxAreaLength is the most text that edits can bring a [TextArea] to, in bytes.
const MaxAreaLength = textedit.MaxMultilineLength

// A TextArea edits text of many lines. It keeps every byte that it is given, whatever
// the line breaks (LF, CR LF or CR) and even if that is not UTF-8. Positions are byte offsets.
//
// It has the keys, the clipboard and the menu of a [TextField]. Up and Down keep the
// column, Page Up and Page Down go by the height of the area, Home and End go to the ends
// of the row or with Ctrl to those of the text, and a triple click selects a line. Enter
// inserts the kind of break that the line ends in. Tab moves the focus, unless
// [TextArea.SetAcceptTabs] says otherwise.
//
// Only the lines near those in sight are laid out, so neither a key nor a resize costs more
// in a longer text. For that reason a line of over 8 KiB starts a new row every few KiB,
// and the scroll bar of a long text is an estimate.
//
// It asks for the room of five rows; to have it fill a column, give it a weight.
// Once it is attached, its methods are for the loop thread only, which is also
// where its callbacks run.
type TextArea struct {
	view.Base
	editState
	onChange               func()
	noWrap, mono, takeTabs bool

	flow     textedit.Flow // of the text with the composition in it
	composed composed      // what flow has in place of the selection
	viewport areaViewport
	column   float32 // the x that Up and Down aim for, from the left of the text
	columnAt int     // where such a key has left the caret, if nothing has moved it since; or else -1
}

// NewTextArea returns an empty area that wraps its lines. If onChange is not nil, it is
// called after each edit by the user, and not after SetText, Replace or Append.
func NewTextArea(onChange func()) *TextArea {
	a := &TextArea{onChange: onChange, columnAt: -1}
	a.editor.Multiline, a.editor.OnSplice = true, a.spliced
	a.viewport.scroll.init(&a.Base, a.scrolledDown, func(float64) { a.redraw(false) })
	a.restyle()
	a.SetFocusable(true)
	a.SetCursor(view.CursorText)
	a.OnContextMenu(a.editing().showMenu)
	return a
}

// check panics on the wrong thread, or if the area is a zero one.
func (a *TextArea) check() {
	a.CheckThread()
	checkMade(a.editor.Multiline, "TextArea")
}

func (a *TextArea) editing() editing {
	a.check()
	return editing{&a.Base, &a.editState, a}
}

// Text returns the text, without what an input method is still composing. The first
// call after an edit copies it all, so with a long text do not call it for every key.
func (a *TextArea) Text() string { return a.editing().editor.Text() }

// Len returns the length of the text, in bytes. It copies nothing.
func (a *TextArea) Len() int { return a.editing().editor.Len() }

// SetText replaces the text, shows its start, puts the caret at its end and forgets what
// could be undone. If s is the text already, it does nothing. It takes all of s, even
// past [MaxAreaLength]; edits cannot then make the text longer.
func (a *TextArea) SetText(s string) {
	if len(s) == a.Len() && s == a.Text() {
		return
	}
	_ = a.editor.Reset(s) // it refuses no multiline text
	a.showStart()
	a.editing().startOver()
	a.DiscardComposition()
}

// Replace puts text in place of the bytes from start to end, as one step that the user
// can undo. It works in a read-only area too. The selection and the view stay with the text
// that they were on. If the range is not within the text, or the text would grow past
// [MaxAreaLength], it changes nothing and returns an error.
func (a *TextArea) Replace(start, end int, text string) error {
	e := a.editing()
	if start < 0 || start > end || end > a.Len() {
		return e.failure("replace", fmt.Errorf("%d to %d is not a range in text of %d bytes", start, end, a.Len()))
	}
	if err := a.editor.Rewrite(start, end, text); err != nil {
		return e.failure("replace", err)
	}
	a.redraw(false)
	return nil
}

// Append adds text at the end, as to a log. If the end was in sight, it stays in sight.
// Append is not a step that can be undone, and leaves those that there are.
// If the text would grow past [MaxAreaLength], it changes nothing and returns an error.
func (a *TextArea) Append(text string) error {
	e := a.editing()
	a.noteAppend()
	if err := a.editor.Append(text); err != nil {
		return e.failure("append", err)
	}
	a.redraw(false)
	return nil
}

// Selection returns the ends of the selection, in order. They are equal when
// there is only a caret.
func (a *TextArea) Selection() (start, end int) { return a.editing().editor.Selection() }

// Select selects from anchor to caret, and scrolls the caret into sight. Each is moved
// back to the edge of a character within the text.
func (a *TextArea) Select(anchor, caret int) {
	e := a.editing()
	a.editor.Select(anchor, caret)
	a.atRowEnd, a.columnAt = false, -1
	a.viewport.aim = aimAtCaret
	e.refresh()
}

// SetReadOnly keeps the user from changing the text, which can still be selected and copied.
func (a *TextArea) SetReadOnly(readOnly bool) { a.editing().setMode(&a.readOnly, readOnly) }

// SetPlaceholder sets the hint that shows while the area is empty.
func (a *TextArea) SetPlaceholder(s string) {
	a.editing().placeholder = s
	a.Invalidate()
}

// SetWrap says whether lines wrap at the area's width, as they do at first, or scroll sideways.
func (a *TextArea) SetWrap(on bool) { a.setStyle(&a.noWrap, !on) }

// SetMono says whether the text is in the theme's monospaced font.
func (a *TextArea) SetMono(on bool) { a.setStyle(&a.mono, on) }

func (a *TextArea) setStyle(style *bool, on bool) {
	a.check()
	if *style != on {
		*style = on
		a.restyle()
		a.Invalidate()
	}
}

// SetAcceptTabs has the Tab key insert a tab. Shift+Tab still moves the focus, so that the keyboard can leave.
func (a *TextArea) SetAcceptTabs(on bool) {
	a.CheckThread()
	a.takeTabs = on
}

// OnBlur has fn called when the area or its window loses the focus, but not to the area's own menu.
func (a *TextArea) OnBlur(fn func()) { a.editing().onBlur = fn }

// OnError has fn called when an edit by the user is refused because the text would pass
// [MaxAreaLength], or because the clipboard failed. The text is then as it was, and the
// area's edge turns red until the next input. With a nil fn, as at first, the error goes
// to slog's default logger.
func (a *TextArea) OnError(fn func(error)) { a.editing().onError = fn }

func (a *TextArea) textEdited(changed bool) {
	if changed {
		call(a, a.onChange)
	}
}

// Recycled implements [view.Recyclable]: it forgets the selection and what could be undone, and goes back to its start.
func (a *TextArea) Recycled() {
	e := a.editing()
	a.showStart()
	e.recycle()
}

// DefaultName implements [view.Namer]: it is the placeholder.
func (a *TextArea) DefaultName() string {
	a.CheckThread()
	return a.placeholder
}

// Focused is like [view.Base.Focused], but stays true while the area's own menu has the
// focus. So it turns false only when the function given to [TextArea.OnBlur] is due.
func (a *TextArea) Focused() bool { return a.editing().active() }

// RefusesInputMethod implements [view.InputMethodRefuser].
func (a *TextArea) RefusesInputMethod() bool { return a.editing().refusesInputMethod() }

// HandleEvent implements [view.View].
func (a *TextArea) HandleEvent(event input.Event) (handled bool) {
	e := a.editing()
	switch event := event.(type) {
	case input.Wheel:
		a.settle()
		return a.viewport.scroll.handle(event)
	case input.Pointer:
		a.settle()
		if a.scrollByPointer(event) {
			return true
		}
	}
	return e.handleEvent(event)
}
