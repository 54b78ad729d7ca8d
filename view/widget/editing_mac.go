package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// macKeys says that the keys are a Mac's; see [input.ModShortcut].
const macKeys = input.ModShortcut == input.ModSuper

// wordModifier makes a key move or delete by words.
func wordModifier() input.Modifiers {
	if macKeys {
		return input.ModAlt
	}
	return input.ModCtrl
}

// macChords are the Mac's ways to press another key. Shift may be added to each.
var macChords = [...]struct {
	code      input.KeyCode
	modifiers input.Modifiers
	plain     input.KeyCode
	far       bool // with the word modifier
}{
	{input.KeyLeft, input.ModSuper, input.KeyHome, false}, {input.KeyRight, input.ModSuper, input.KeyEnd, false},
	{input.KeyUp, input.ModSuper, input.KeyHome, true}, {input.KeyDown, input.ModSuper, input.KeyEnd, true},
	{'b', input.ModCtrl, input.KeyLeft, false}, {'f', input.ModCtrl, input.KeyRight, false},
	{'p', input.ModCtrl, input.KeyUp, false}, {'n', input.ModCtrl, input.KeyDown, false},
	{'h', input.ModCtrl, input.KeyBackspace, false}, {'d', input.ModCtrl, input.KeyDelete, false},
}

// macAction returns what a key does only on a Mac, or nil.
func (e editing) macAction(key input.Key) func() {
	shift := key.Modifiers & input.ModShift
	for _, c := range macChords {
		if !key.Matches(c.code, c.modifiers|shift) {
			continue
		}
		if action := e.owner.ownKey(input.Key{Code: c.plain, Modifiers: shift}); action != nil {
			return action
		}
		return e.motion(c.plain, c.far, shift != 0)
	}
	start, end, next := e.editor.Rope().Line(e.editor.Caret())
	switch {
	case key.Matches('a', input.ModCtrl|shift):
		return func() { e.moveTo(caretPlace{offset: start}, shift != 0) }
	case key.Matches('e', input.ModCtrl|shift):
		return func() { e.moveTo(caretPlace{offset: end}, shift != 0) }
	case key.Matches(input.KeyBackspace, input.ModSuper):
		return func() { e.eraseTo(e.owner.rowEdge(false).offset) }
	case key.Matches('k', input.ModCtrl) && e.editor.Caret() == end:
		return func() { e.eraseTo(next) }
	case key.Matches('k', input.ModCtrl):
		return func() { e.eraseTo(end) }
	}
	return nil
}

// eraseTo deletes the selection or, with none, all from the caret to an offset.
func (e editing) eraseTo(offset int) {
	start, end := e.editor.Selection()
	if start == end {
		end = offset
	}
	e.replace(start, end, "", textedit.Single)
}
