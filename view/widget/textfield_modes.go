package widget

// The settings of a TextField that forms need.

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
func (f *TextField) SetReadOnly(readOnly bool) { f.editing().setMode(&f.readOnly, readOnly) }

// SetPassword shows a dot for each character. The text cannot be copied or cut,
// counts as one word, and is typed with no input method.
func (f *TextField) SetPassword(password bool) { f.editing().setMode(&f.password, password) }

// RefusesInputMethod implements [view.InputMethodRefuser].
func (f *TextField) RefusesInputMethod() bool {
	f.CheckThread()
	return f.refusesInputMethod()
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

// Focused is like [view.Base.Focused], but stays true while the field's own menu has the
// focus. So it turns false only when the function given to [TextField.OnBlur] is due.
func (f *TextField) Focused() bool { return f.editing().active() }
