package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// fieldModes are the settings of a TextField that forms need.
type fieldModes struct {
	invalid, readOnly, password bool
	selectOnTab                 bool
	reason                      string // why it is invalid
	onBlur                      func()
}

// Invalid reports what [TextField.SetInvalid] was given.
func (f *TextField) Invalid() bool {
	f.CheckThread()
	return f.invalid
}

// SetInvalid marks the text as not acceptable. It can still be edited.
func (f *TextField) SetInvalid(invalid bool) {
	if f.Invalid() != invalid {
		f.invalid, f.reason = invalid, ""
		f.Invalidate()
	}
}

// SetInvalidReason marks the text as not acceptable, and has a screen reader say why.
// An empty reason marks it as acceptable. The reason is not drawn: show it in a label too.
func (f *TextField) SetInvalidReason(reason string) {
	if f.SetInvalid(reason != ""); reason != f.reason {
		f.reason = reason
		f.Invalidate()
	}
}

// SetReadOnly keeps the user from changing the text, which can still be selected and copied.
func (f *TextField) SetReadOnly(readOnly bool) { f.setMode(&f.readOnly, readOnly) }

// SetPassword shows a dot for each character. The text cannot be copied or cut,
// counts as one word, and is typed with no input method.
func (f *TextField) SetPassword(password bool) { f.setMode(&f.password, password) }

func (f *TextField) setMode(mode *bool, on bool) {
	if f.CheckThread(); *mode != on {
		*mode, f.composing = on, input.Composition{}
		if f.refresh(); f.Base.Focused() {
			f.RequestFocus() // tells the host now, or keys would reach the input method until the next frame
		}
	}
}

// RefusesInputMethod implements [view.InputMethodRefuser].
func (f *TextField) RefusesInputMethod() bool {
	f.CheckThread()
	return f.password || f.readOnly
}

// SetSelectOnTab has all the text selected when the focus comes by Tab, or as a dialog opens.
func (f *TextField) SetSelectOnTab(on bool) {
	f.CheckThread()
	f.selectOnTab = on
}

// OnBlur has fn called when the field or its window loses the focus, but not to the field's own menu.
func (f *TextField) OnBlur(fn func()) {
	f.CheckThread()
	f.onBlur = fn
}

func (f *TextField) focusChanged(focused bool) {
	f.composing = input.Composition{}
	if focused && f.selectOnTab && f.Tabbed() {
		f.editor.Select(0, len(f.editor.Text()))
	}
	f.noteInput()
	if !focused && f.menu == nil {
		call(f, f.onBlur)
	}
}

// showMenu opens the field's context menu.
func (f *TextField) showMenu(at view.Point) {
	start, end := f.editor.Selection()
	item := func(text string, key input.KeyCode, enabled bool) MenuItem {
		// The keys' own actions, so that the two cannot differ.
		action := f.keyAction(input.Key{Code: key, Modifiers: input.ModShortcut})
		return MenuItem{Text: text, Key: key, Modifiers: input.ModShortcut, Disabled: !enabled, OnChoose: action}
	}
	editable, copyable := !f.readOnly, start != end && !f.password
	f.menu = openMenu(f, []MenuItem{
		item("Undo", 'z', editable && f.editor.CanUndo()),
		item("Redo", 'y', editable && f.editor.CanRedo()),
		{},
		item("Cut", 'x', editable && copyable),
		item("Copy", 'c', copyable),
		item("Paste", 'v', editable),
		{},
		item("Select All", 'a', f.editor.Text() != ""),
	}, view.PopupConfig{At: &at, OnClose: func() {
		if f.menu = nil; !f.Focused() {
			f.focusChanged(false)
		}
	}})
}

// Focused is like [view.Base.Focused], but stays true while the field's own menu has the
// focus. So it turns false only when the function given to [TextField.OnBlur] is due.
func (f *TextField) Focused() bool { return f.Base.Focused() || f.menu != nil }
