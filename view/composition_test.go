package view_test

import (
	"image"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func TestACompositionIsCommittedOnceBeforeTheFocusMoves(t *testing.T) {
	tab := input.Key{Kind: input.Press, Code: input.KeyTab}
	for name, leave := range map[string]func(r *view.Root, first, second *widget.TextField){
		"a click": func(r *view.Root, _, second *widget.TextField) {
			r.Push(input.Pointer{Kind: input.Press, Button: input.ButtonPrimary, Position: second.ToWindow(pt(5, 5))})
		},
		"Tab":          func(r *view.Root, _, _ *widget.TextField) { r.Push(tab) },
		"the program":  func(_ *view.Root, _, second *widget.TextField) { second.RequestFocus() },
		"disabling":    func(_ *view.Root, first, _ *widget.TextField) { first.SetEnabled(false) },
		"removal":      func(r *view.Root, first, _ *widget.TextField) { view.RemoveChild(r.Content(), first) },
		"a new window": func(r *view.Root, _, _ *widget.TextField) { r.Push(input.Focus{}) },
		"closing":      func(r *view.Root, _, _ *widget.TextField) { r.Close() },
		"there and back": func(r *view.Root, first, second *widget.TextField) {
			first.SetShortcut(input.KeyF2, 0, func() { second.RequestFocus(); first.RequestFocus() })
			r.Push(input.Key{Kind: input.Press, Code: input.KeyF2})
		},
	} {
		t.Run(name, func(t *testing.T) {
			loop, first, second := looptest.New(t), widget.NewTextField(nil), widget.NewTextField(nil)
			atBlur, resets := "", 0
			first.OnBlur(func() { atBlur = first.Text() })
			first.RequestFocus()
			root, err := view.NewRoot(choreographer.New(loop.Looper, choreographer.Config{}), widget.NewColumn(first, second), view.RootConfig{
				Width: 200, Height: 200, CommitComposition: true,
				TextInput: func(on bool, _ image.Rectangle) {
					if !on {
						resets++
					}
				},
			})
			require.NoError(t, err)
			loop.Advance(time.Second)
			root.Push(input.Text{Text: "한"})
			root.Push(input.Composition{Text: "글"})
			leave(root, first, second)
			assert.Equal(t, "한글", atBlur)
			assert.Positive(t, resets)

			root.Push(input.Text{Text: "글"}) // as an input method does when it is reset
			assert.Equal(t, "한글|", first.Text()+"|"+second.Text())

			if focus, ok := root.Focus().(*widget.TextField); ok {
				before := focus.Text()
				root.Push(input.Composition{Text: "글"})
				root.Push(input.Text{Text: "글"})
				assert.Equal(t, before+"글", focus.Text(), "the user can type it again")
			}
		})
	}
}

func TestAPressCommitsACompositionAndSetTextDiscardsIt(t *testing.T) {
	loop, field, saved := looptest.New(t), widget.NewTextField(nil), ""
	save := widget.NewButton("Save", func() { saved = field.Text() })
	save.SetFocusable(false)
	field.RequestFocus()
	root, err := view.NewRoot(choreographer.New(loop.Looper, choreographer.Config{}), widget.NewColumn(field, save),
		view.RootConfig{Width: 200, Height: 200, CommitComposition: true})
	require.NoError(t, err)
	loop.Advance(time.Second)
	root.Push(input.Composition{Text: "글"})
	for _, kind := range []input.Kind{input.Press, input.Release} {
		root.Push(input.Pointer{Kind: kind, Button: input.ButtonPrimary, Position: save.ToWindow(pt(5, 5))})
	}
	assert.Equal(t, "글", saved)

	root.Push(input.Composition{Text: "한"})
	field.SetText("another record")
	field.ClearFocus()
	assert.Equal(t, "another record", field.Text())
}
