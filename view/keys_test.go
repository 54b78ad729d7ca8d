package view_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

func TestAShortcutForAKeysOwnCodeComesBeforeItsFallback(t *testing.T) {
	const scanA, scanQ = 4, 20
	parent, focused := new(view.Base), new(view.Base)
	view.AddChild(parent, focused)
	focused.SetFocusable(true)
	h := viewtest.New(t, parent, viewtest.Config{})
	focused.RequestFocus()
	ran := func(key input.Key) (code input.KeyCode) {
		focused.SetShortcut('a', input.ModAlt, func() { code = 'a' })
		focused.SetShortcut('q', input.ModAlt, func() { code = 'q' })
		parent.SetShortcut('ф', input.ModAlt, func() { code = 'ф' })
		key.Kind, key.Modifiers = input.Press, input.ModAlt
		h.Send(key)
		return code
	}
	assert.EqualValues(t, 'ф', ran(input.Key{Code: 'ф', Scancode: scanA}), "although the other is nearer the focus")
	assert.EqualValues(t, 'a', ran(input.Key{Code: 'α', Scancode: scanA}), "Greek")
	assert.EqualValues(t, 'q', ran(input.Key{Code: '/', Fallback: 'q', Scancode: scanQ}), "Hebrew")
	assert.EqualValues(t, 0, ran(input.Key{Code: '\'', Scancode: scanQ}), "Dvorak")
	assert.EqualValues(t, 0, ran(input.Key{Code: 'ą', Scancode: scanQ}), "Lithuanian")
}
