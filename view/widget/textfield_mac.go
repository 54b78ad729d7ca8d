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

// macChords are the Mac's ways to press a plain key. Shift may be added to each.
var macChords = [...]struct {
	code      input.KeyCode
	modifiers input.Modifiers
	plain     input.KeyCode
}{
	{input.KeyLeft, input.ModSuper, input.KeyHome}, {input.KeyRight, input.ModSuper, input.KeyEnd},
	{input.KeyUp, input.ModSuper, input.KeyHome}, {input.KeyDown, input.ModSuper, input.KeyEnd},
	{'a', input.ModCtrl, input.KeyHome}, {'e', input.ModCtrl, input.KeyEnd},
	{'b', input.ModCtrl, input.KeyLeft}, {'f', input.ModCtrl, input.KeyRight},
	{'h', input.ModCtrl, input.KeyBackspace}, {'d', input.ModCtrl, input.KeyDelete},
}

// macAction returns what a key does only on a Mac, or nil.
func (f *TextField) macAction(e input.Key) func() {
	shift := e.Modifiers & input.ModShift
	for _, c := range macChords {
		if e.Matches(c.code, c.modifiers|shift) {
			return f.motion(c.plain, false, shift != 0)
		}
	}
	switch {
	case e.Matches(input.KeyBackspace, input.ModSuper):
		return func() { f.eraseTo(0) }
	case e.Matches('k', input.ModCtrl):
		return func() { f.eraseTo(len(f.editor.Text())) }
	}
	return nil
}

// eraseTo deletes the selection or, with none, all from the caret to an offset.
func (f *TextField) eraseTo(offset int) {
	start, end := f.editor.Selection()
	if start == end {
		end = offset
	}
	f.replace(start, end, "", textedit.Single)
}
