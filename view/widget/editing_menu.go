package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// This file has the context menu of a TextField and a TextArea, and the same commands for a program's Edit menu.

// showMenu opens the context menu.
func (e editing) showMenu(at view.Point) {
	start, end := e.editor.Selection()
	item := func(text string, key input.KeyCode, enabled bool) MenuItem {
		// The keys' own actions, so that the two cannot differ.
		action := e.keyAction(input.Key{Code: key, Modifiers: input.ModShortcut})
		return MenuItem{Text: text, Key: key, Modifiers: input.ModShortcut, Disabled: !enabled, OnChoose: action}
	}
	editable, copyable := !e.readOnly, start != end && !e.password
	e.menu = openMenu(e.owner, []MenuItem{
		item("Undo", 'z', editable && e.editor.CanUndo()),
		item("Redo", 'y', editable && e.editor.CanRedo()),
		{},
		item("Cut", 'x', editable && copyable),
		item("Copy", 'c', copyable),
		item("Paste", 'v', editable),
		{},
		item("Select All", 'a', e.editor.Len() > 0),
	}, view.PopupConfig{At: &at, OnClose: func() {
		e.menu = nil
		if !e.Focused() {
			e.focusChanged(false)
		}
	}})
}

// command runs an item of an Edit menu.
func (e editing) command(do func(editing)) {
	e.CheckThread()
	if !e.Enabled() {
		return
	}
	if e.isComposing() {
		e.dropComposition()
		e.refresh()
	}
	do(e)
}

// Undo does what Ctrl+Z does. It is for an Edit menu, as are Redo, Cut, Copy, Paste and SelectAll,
// which a [TextArea] has too. They count as the user's input: an edit calls onChange,
// a read-only field does not change, and a disabled one ignores them.
func (f *TextField) Undo() { f.editing().command(editing.undo) }

// Redo does what Ctrl+Y does. See [TextField.Undo].
func (f *TextField) Redo() { f.editing().command(editing.redo) }

// Cut does what Ctrl+X does. With a password, that is nothing. See [TextField.Undo].
func (f *TextField) Cut() { f.editing().command(editing.cut) }

// Copy does what Ctrl+C does. With a password, that is nothing. See [TextField.Undo].
func (f *TextField) Copy() { f.editing().command(editing.copy) }

// Paste does what Ctrl+V does. The text may arrive after it has returned. See [TextField.Undo].
func (f *TextField) Paste() { f.editing().command(editing.paste) }

// SelectAll does what Ctrl+A does. See [TextField.Undo].
func (f *TextField) SelectAll() { f.editing().command(editing.selectAll) }

// Undo does what Ctrl+Z does. It is for an Edit menu, as are Redo, Cut, Copy, Paste and SelectAll,
// which a [TextField] has too. They count as the user's input: an edit calls onChange,
// a read-only area does not change, and a disabled one ignores them.
func (a *TextArea) Undo() { a.editing().command(editing.undo) }

// Redo does what Ctrl+Y does. See [TextArea.Undo].
func (a *TextArea) Redo() { a.editing().command(editing.redo) }

// Cut does what Ctrl+X does. See [TextArea.Undo].
func (a *TextArea) Cut() { a.editing().command(editing.cut) }

// Copy does what Ctrl+C does. See [TextArea.Undo].
func (a *TextArea) Copy() { a.editing().command(editing.copy) }

// Paste does what Ctrl+V does. The text may arrive after it has returned. See [TextArea.Undo].
func (a *TextArea) Paste() { a.editing().command(editing.paste) }

// SelectAll does what Ctrl+A does. See [TextArea.Undo].
func (a *TextArea) SelectAll() { a.editing().command(editing.selectAll) }
