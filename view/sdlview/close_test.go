package sdlview_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/stage"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view/sdlview"
	"github.com/uiloop/uiloop/view/widget"
)

func TestNoCloseRequestIsAskedWhileTheLastOnesDialogIsUp(t *testing.T) {
	var s *stage.Stage
	var dialog *widget.Dialog
	page, asked := newPanel(), 0
	s = stage.New(t, sdlloop.Config{
		Draw: func(choreographer.Frame) bool { return false },
		OnCloseRequest: func() bool {
			if asked++; asked == 1 {
				_, err := sdlview.New(s.Loop, page)
				assert.NoError(t, err)
			}
			dialog, _ = widget.ShowDialog(page, widget.DialogConfig{Title: "Save?"})
			return false
		},
	})
	request := func(want int) {
		for range 3 {
			s.Do(func() { s.Tell(sdl.WINDOWEVENT_CLOSE); stage.Push(sdl.QuitEvent{Type: sdl.QUIT}) })
		}
		s.Do(func() { assert.Equal(t, want, asked) })
	}
	require.NoError(t, s.Play(func() {
		request(1)
		s.Do(func() {
			dialog.Close()
			_, err := widget.ShowDialog(page, widget.DialogConfig{Title: "One that no request opened"})
			assert.NoError(t, err)
		})
		request(2)
	}))
}
