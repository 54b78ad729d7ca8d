package widget

import (
	"unicode"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

func (e editing) handleKey(key input.Key) (handled bool) {
	action := e.keyAction(key)
	switch {
	case action == nil:
		// A key that types must not also be some ancestor's shortcut.
		return key.Modifiers&^input.ModShift == 0 && unicode.IsGraphic(rune(key.Code))
	case !e.isComposing(): // or else the key was meant for the input method
		action()
	}
	return true
}

// keyAction returns what a key does, or nil.
func (e editing) keyAction(key input.Key) func() {
	const shortcut, shift = input.ModShortcut, input.ModShift
	switch is := key.Matches; {
	case is('a', shortcut):
		return e.selectAll
	case is('c', shortcut), is(input.KeyInsert, shortcut):
		return e.copy
	case is('x', shortcut), is(input.KeyDelete, shift):
		return e.cut
	case is('v', shortcut), is(input.KeyInsert, shift):
		return e.paste
	case is('z', shortcut):
		return e.undo
	case is('y', shortcut), is('z', shortcut|shift):
		return e.redo
	}
	if action := e.owner.ownKey(key); action != nil {
		return action
	}
	if word := wordModifier(); key.Modifiers&^(word|shift) == 0 {
		return e.motion(key.Code, key.Modifiers&word != 0, key.Modifiers&shift != 0)
	}
	if macKeys {
		return e.macAction(key)
	}
	return nil
}

// motion returns what a key that moves the caret or deletes does, or nil. With far,
// it goes by words, or to an end of the whole text.
func (e editing) motion(code input.KeyCode, far, extend bool) func() {
	switch code {
	case input.KeyLeft, input.KeyRight:
		return func() { e.moveTo(caretPlace{offset: e.sideways(code == input.KeyRight, far, extend)}, extend) }
	case input.KeyHome, input.KeyEnd:
		return func() { e.moveTo(e.edge(code == input.KeyEnd, far), extend) }
	case input.KeyBackspace, input.KeyDelete:
		return func() { e.erase(code == input.KeyDelete, far) }
	default:
		return nil
	}
}

// edge returns the start or the end of the caret's row, or of the whole text.
func (e editing) edge(end, whole bool) caretPlace {
	switch {
	case !whole:
		return e.owner.rowEdge(end)
	case end:
		return caretPlace{offset: e.editor.Len()}
	}
	return caretPlace{}
}

// step returns the offset one character or word from the caret, in reading order.
func (e editing) step(forward, byWord bool) int {
	text, at := e.editor.Rope(), e.editor.Caret()
	switch {
	case byWord && e.password:
		return e.edge(forward, true).offset
	case forward && byWord:
		return text.NextWord(at)
	case forward:
		return text.NextGrapheme(at)
	case byWord:
		return text.PrevWord(at)
	}
	return text.PrevGrapheme(at)
}

// sideways returns where an arrow key takes the caret. Characters are passed
// in their order on the screen, and words in the line's reading order.
func (e editing) sideways(right, byWord, extend bool) int {
	forward := right != e.owner.rightToLeft()
	start, end := e.editor.Selection()
	switch collapse := start != end && !extend; {
	case byWord:
		return e.step(forward, true)
	case collapse && forward:
		return end
	case collapse:
		return start
	}
	return e.owner.beside(right)
}

func (e editing) moveTo(to caretPlace, extend bool) {
	anchor := to.offset
	if extend {
		anchor = e.editor.Anchor()
	}
	e.selectByUser(anchor, to)
	e.offerSelection()
}

func (e editing) selectAll() {
	e.editor.Select(0, e.editor.Len())
	e.atRowEnd = false
	e.noteInputInPlace()
	e.offerSelection()
}

func (e editing) selectByUser(anchor int, caret caretPlace) {
	e.editor.Select(anchor, caret.offset)
	e.atRowEnd = caret.atRowEnd
	e.noteInput()
}

func (e editing) erase(forward, byWord bool) {
	if start, end := e.editor.Selection(); start != end {
		e.replace(start, end, "", textedit.Single)
	} else {
		e.replace(start, e.step(forward, byWord), "", textedit.Deleting)
	}
}
