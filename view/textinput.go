package view

import (
	"image"

	"github.com/uiloop/uiloop/input"
)

// A textInput tracks the host's text input and input method.
type textInput struct {
	textTarget        // as the host was last told
	composing  string // what the input method is composing there
	committed  string // what commit has just delivered, which the input method may deliver too
	restart    bool   // the input method has to be reset
}

// A textTarget is where text input goes.
type textTarget struct {
	editor *Base           // nil while text input is off
	caret  image.Rectangle // in the window
	direct bool            // the editor refuses an input method
}

// DiscardComposition has the input method drop what it is composing in the view, if
// anything. An editor calls it when the program replaces its text.
func (b *Base) DiscardComposition() {
	if r := b.enter(); r != nil && r.textInput.editor == b && r.textInput.composing != "" {
		r.textInput.composing, r.textInput.restart = "", true
		r.flush()
	}
}

// follow is given each Key, Text and Composition. It reports whether the event only repeats a commit.
func (t *textInput) follow(event input.Event) (duplicate bool) {
	switch e := event.(type) {
	case input.Text:
		duplicate = e.Text != "" && e.Text == t.committed
		t.composing, t.committed = "", ""
	case input.Composition:
		if t.composing = e.Text; e.Text != "" {
			t.committed = ""
		}
	case input.Key:
		if e.Kind == input.Press {
			t.committed = ""
		}
	}
	return duplicate
}

// commit is called before a press, and before the focus leaves its view or the window.
// See [RootConfig.CommitComposition].
func (t *textInput) commit(r *Root) {
	if t.composing != "" && r.host.CommitComposition && t.editor != nil && !t.direct {
		r.deferred.send(t.editor, input.Text{Time: r.looper.Now(), Text: t.composing})
		t.committed, t.restart = t.composing, true
	}
	t.composing = ""
}

// update tells the host whether an editor has the focus, and where its caret is.
func (t *textInput) update(r *Root) {
	var now textTarget
	if b := r.focus.view; b != nil && r.focus.active {
		if v, ok := b.self.(TextEditor); ok {
			refuser, ok := v.(InputMethodRefuser)
			now = textTarget{b, v.Caret().snap(r.scale).Add(b.origin()), ok && refuser.RefusesInputMethod()}
		}
	}
	was := t.textTarget
	if now == was && !t.restart {
		return
	}
	// Going off between two editors ends a composition begun in the first.
	off := was.editor != nil && (now.editor != was.editor || now.direct != was.direct || t.restart)
	if t.textTarget, t.restart = now, false; off {
		t.composing = ""
	}
	if r.host.TextInput == nil {
		return
	}
	if off {
		r.host.TextInput(false, image.Rectangle{})
	}
	if now.editor != nil {
		r.host.TextInput(true, now.caret)
	}
}
