package widget_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestAFieldAndAnAreaHaveTheSameEditCommands(t *testing.T) {
	type editable interface {
		view.View
		Undo()
		Redo()
		Cut()
		Copy()
		Paste()
		SelectAll()
		Text() string
		SetText(string)
		SetReadOnly(bool)
		SetEnabled(bool)
		RequestFocus()
	}
	var changes int
	for name, v := range map[string]editable{
		"field": widget.NewTextField(func(string) { changes++ }),
		"area":  widget.NewTextArea(func() { changes++ }),
	} {
		t.Run(name, func(t *testing.T) {
			h := viewtest.New(t, v, viewtest.Config{})
			check := func(text, clipboard string, edits int, commands ...func()) {
				t.Helper()
				changes = 0
				for _, do := range commands {
					do()
					h.CheckRedraw()
				}
				assert.Equal(t, text, v.Text())
				assert.Equal(t, clipboard, h.Clipboard())
				assert.Equal(t, edits, changes)
			}
			v.SetText("ab")
			v.RequestFocus()
			check("", "ab", 1, v.SelectAll, v.Cut)
			check("abab", "ab", 2, v.Paste, v.Paste)
			check("ab", "ab", 1, v.Undo)
			h.Send(input.Composition{Text: "か"})
			check("abab", "abab", 1, v.Redo, v.SelectAll, v.Copy)

			h.SetClipboard("x")
			v.SetReadOnly(true)
			check("abab", "abab", 0, v.Paste, v.Undo, v.Cut)

			h.SetClipboard("x")
			v.SetReadOnly(false)
			v.SetEnabled(false)
			check("abab", "x", 0, v.Paste, v.Cut, v.Undo)
		})
	}
}

func TestAnEditMenuCannotCopyAPassword(t *testing.T) {
	f := widget.NewTextField(nil)
	f.SetPassword(true)
	f.SetText("secret")
	h := viewtest.New(t, f, viewtest.Config{})
	h.SetClipboard("other")
	f.SelectAll()
	f.Copy()
	f.Cut()
	assert.Equal(t, "secret", f.Text())
	assert.Equal(t, "other", h.Clipboard())
	f.Paste()
	h.Frame()
	assert.Equal(t, "other", f.Text())
}
