package view

import "image"

// A textInput is the state of text input, as the host was last told it.
type textInput struct {
	editor *Base           // nil while text input is off
	caret  image.Rectangle // in the window
	direct bool            // the editor refuses an input method
}

// update tells the host whether an editor has the focus, and where its caret is.
func (t *textInput) update(r *Root) {
	var now textInput
	if b := r.focus.view; b != nil && r.focus.active {
		if v, ok := b.self.(TextEditor); ok {
			refuser, ok := v.(InputMethodRefuser)
			now = textInput{b, v.Caret().snap(r.scale).Add(b.origin()), ok && refuser.RefusesInputMethod()}
		}
	}
	was := *t
	if *t = now; now == was || r.host.TextInput == nil {
		return
	}
	// Going off between two editors ends a composition begun in the first.
	if was.editor != nil && (now.editor != was.editor || now.direct != was.direct) {
		r.host.TextInput(false, image.Rectangle{})
	}
	if now.editor != nil {
		r.host.TextInput(true, now.caret)
	}
}
