package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// MaxFieldLength is the most text that a [TextField] holds, in bytes.
const MaxFieldLength = textedit.MaxLength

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
	editState
	onChange    func(string)
	onSubmit    func(string)
	selectOnTab bool
	reason      string // why it is invalid
	shown       fieldText
}

func (f *TextField) editing() editing { return editing{&f.Base, &f.editState, f} }

// NewTextField returns an empty field. If onChange is not nil, it is called
// after each edit by the user, and not after SetText.
func NewTextField(onChange func(text string)) *TextField {
	f := &TextField{onChange: onChange}
	f.SetFocusable(true)
	f.SetCursor(view.CursorText)
	f.OnContextMenu(f.editing().showMenu)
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
	f.editing().startOver()
	f.DiscardComposition()
}

// Recycled implements [view.Recyclable]: it forgets the selection and what could be undone.
func (f *TextField) Recycled() {
	f.shown = fieldText{}
	f.editing().recycle()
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
	f.editing().refresh()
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
	if focus, ok := e.(input.Focus); ok && focus.Focused && f.selectOnTab && f.Tabbed() {
		f.editor.Select(0, f.editor.Len())
	}
	return f.editing().handleEvent(e)
}

func (f *TextField) ownKey(e input.Key) func() {
	if e.Matches(input.KeyEnter, 0) && f.onSubmit != nil {
		return f.submit
	}
	return nil
}

func (f *TextField) submit() { callWith(f, f.onSubmit, f.Text()) }

func (f *TextField) textEdited(changed bool) {
	if f.Focused() { // a composition is committed as the focus leaves
		f.Reveal(f.Bounds())
	}
	if changed {
		callWith(f, f.onChange, f.editor.Text())
	}
}

// Describe implements [view.Describer].
func (f *TextField) Describe() view.Description {
	content, d := f.Text(), f.editing().describe()
	d.Text.Content, d.Text.Bounds = content, f.boundsOf
	d.State, d.InvalidReason = when(f.invalid, view.StateInvalid), f.reason
	if f.password {
		d.Role = view.RolePassword
	}
	if f.onSubmit != nil {
		d.Actions = []view.Action{{Name: "activate", Do: f.submit}}
	}
	return d
}
