package widget_test

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/widget"
)

// One Edit menu serves every field and area in a window.
func Example_editMenu() {
	type editable interface {
		Undo()
		Copy()
		Paste()
	}
	page := widget.NewColumn()
	item := func(text string, key input.KeyCode, do func(editable)) widget.MenuItem {
		return widget.MenuItem{Text: text, Key: key, Modifiers: input.ModShortcut, OnChoose: func() {
			if target, ok := page.Root().Focus().(editable); ok {
				do(target)
			}
		}}
	}
	page.Add(widget.NewMenuBar(func() []widget.MenuItem {
		return []widget.MenuItem{{Text: "Edit", Items: []widget.MenuItem{
			item("Undo", 'z', editable.Undo),
			item("Copy", 'c', editable.Copy),
			item("Paste", 'v', editable.Paste),
		}}}
	}))
	page.Add(widget.NewTextField(nil))
	page.Add(widget.NewTextArea(nil))
}
