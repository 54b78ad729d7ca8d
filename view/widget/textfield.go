package widget

import (
	"fmt"
	"log/slog"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// MaxFieldLength is the most text that a [TextField] holds, in bytes.
const MaxFieldLength = textedit.MaxLength

// The caret blinks for a while after each input and then stays on, so that an
// idle program sleeps.
const (
	blinkEvery = 500 * time.Millisecond
	blinkFor   = 10 * time.Second
)

// A TextField edits one line of text, which is always valid UTF-8: line breaks
// become spaces, and invalid bytes U+FFFD. Positions are byte offsets.
//
// A drag selects, as do a double click (a word), a triple click (all) and Shift
// with any movement. The arrows, Backspace and Delete go by character, or by
// word with Ctrl; Home and End go to the ends. Ctrl with A, X, C, V, Z and Y
// selects all, cuts, copies, pastes, undoes and redoes. So does its context
// menu, which a right click opens unless an ancestor handles the press. On the
// same terms a middle click pastes the primary selection, where the desktop has one.
// If the program that owns the text is slow, a paste waits for it, and so does
// later input; the loop does not.
//
// Once it is attached, its methods are for the loop thread only, which is also
// where its callbacks run.
type TextField struct {
	view.Base
	editor      textedit.Editor
	composing   input.Composition // shown in place of the selection while its Text is not empty
	placeholder string
	onChange    func(string)
	onSubmit    func(string)
	onError     func(error)
	fieldModes

	shown    fieldText
	drag     fieldDrag
	menu     *menu // nil while it is closed
	refused  bool  // the latest input failed
	caretOff bool
	blink    mainloop.Task
}

// NewTextField returns an empty field. If onChange is not nil, it is called
// after each edit by the user, and not after SetText.
func NewTextField(onChange func(text string)) *TextField {
	f := &TextField{onChange: onChange}
	f.SetFocusable(true)
	f.SetCursor(view.CursorText)
	f.OnContextMenu(f.showMenu)
	return f
}

// Text returns the text, without what an input method is still composing.
func (f *TextField) Text() string {
	f.CheckThread()
	return f.editor.Text()
}

// SetText replaces the text, puts the caret at its end and forgets what could
// be undone. If s is the text already, it does nothing. It panics if s is
// longer than [MaxFieldLength].
func (f *TextField) SetText(s string) {
	if s == f.Text() {
		return
	}
	if err := f.editor.Reset(s); err != nil {
		panic("widget: TextField.SetText: " + err.Error())
	}
	f.composing = input.Composition{}
	f.endDrag()
	f.refresh()
	f.DiscardComposition()
}

// Recycled implements [view.Recyclable]: it forgets the selection and what could be undone.
func (f *TextField) Recycled() {
	_ = f.editor.Reset(f.Text()) // it has been accepted before
	f.composing, f.refused, f.shown = input.Composition{}, false, fieldText{}
	f.endDrag()
	f.drag.counter = input.ClickCounter{}
	f.refresh()
}

// Selection returns the ends of the selection, in order. They are equal when
// there is only a caret.
func (f *TextField) Selection() (start, end int) {
	f.CheckThread()
	return f.editor.Selection()
}

// Select selects from anchor to caret. Each is moved back to the edge of a
// character within the text.
func (f *TextField) Select(anchor, caret int) {
	f.CheckThread()
	f.editor.Select(anchor, caret)
	f.refresh()
}

// SetPlaceholder sets the hint that shows while the field is empty.
func (f *TextField) SetPlaceholder(s string) {
	f.CheckThread()
	f.placeholder = s
	f.Invalidate()
}

// DefaultName implements [view.Namer]: it is the placeholder.
func (f *TextField) DefaultName() string {
	f.CheckThread()
	return f.placeholder
}

// OnSubmit has fn called when Enter is pressed. With a nil fn, as at first,
// Enter goes on to the field's ancestors.
func (f *TextField) OnSubmit(fn func(text string)) {
	f.CheckThread()
	f.onSubmit = fn
}

// OnError has fn called when an edit is refused because the text would pass
// [MaxFieldLength], or because the clipboard failed. The text is then as it
// was, and the field's edge turns red until the next input. With a nil fn, as at
// first, the error goes to slog's default logger.
func (f *TextField) OnError(fn func(error)) {
	f.CheckThread()
	f.onError = fn
}

// HandleEvent implements [view.View].
func (f *TextField) HandleEvent(e input.Event) (handled bool) {
	switch e := e.(type) {
	case input.Key:
		return e.Kind == input.Press && f.handleKey(e)
	case input.Pointer:
		return f.handlePointer(e)
	case input.Text:
		f.composing = input.Composition{}
		f.insert(e.Text, textedit.Typing)
	case input.Composition:
		if !f.RefusesInputMethod() {
			f.composing = e
		}
		f.noteInput()
	case input.Drop:
		if e.Text == "" || f.readOnly {
			return false
		}
		f.RequestFocus()
		f.insertPasted(e.Text)
	case input.Focus:
		f.focusChanged(e.Focused)
	default:
		return false
	}
	return true
}

func (f *TextField) insert(s string, kind textedit.Kind) {
	if s == "" {
		f.noteInput()
		return
	}
	f.replace(f.editor.Anchor(), f.editor.Caret(), s, kind)
}

func (f *TextField) replace(from, to int, s string, kind textedit.Kind) {
	if f.readOnly {
		return
	}
	changed, err := f.editor.Replace(from, to, s, kind)
	if err != nil {
		f.refuse("insert", err)
		return
	}
	f.edited(changed)
}

// edited comes last in handling an edit, since onChange may do anything.
func (f *TextField) edited(changed bool) {
	if f.noteInput(); f.Focused() { // a composition is committed as the focus leaves
		f.Reveal(f.Bounds())
	}
	if changed {
		callWith(f, f.onChange, f.editor.Text())
	}
}

func (f *TextField) refuse(action string, cause error) {
	f.refused = true
	f.refresh()
	err := fmt.Errorf("widget: the text field cannot %s: %w", action, cause)
	if f.onError != nil {
		callWith(f, f.onError, err)
	} else {
		slog.Warn(err.Error())
	}
}

// noteInput shows the result of something the user did.
func (f *TextField) noteInput() {
	f.refused = false
	f.refresh()
	if !f.caretWanted() {
		return
	}
	left := blinkFor / blinkEvery
	// Should the post fail, the caret just stays on.
	f.blink, _ = f.Post(func() {
		f.caretOff = !f.caretOff
		f.InvalidateRect(f.Caret())
		if left--; left == 0 {
			f.blink.Cancel()
		}
	}, mainloop.Every(blinkEvery))
}

// refresh has the field drawn again, with a steady caret.
func (f *TextField) refresh() {
	f.blink.Cancel()
	f.caretOff, f.shown.current = false, false
	f.Invalidate()
}

func (f *TextField) isComposing() bool { return f.composing.Text != "" }

func (f *TextField) caretWanted() bool {
	if f.isComposing() {
		return f.Base.Focused() && f.composing.Start == f.composing.End
	}
	return f.Base.Focused() && f.editor.Anchor() == f.editor.Caret()
}
