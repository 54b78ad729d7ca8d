package platform

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"
)

func startEvents(t *testing.T) *Generic {
	require.NoError(t, sdl.InitSubSystem(sdl.INIT_EVENTS))
	t.Cleanup(sdl.Quit)
	return new(Generic)
}

// Cocoa has a view that makes text from SDL_StartTextInput until SDL_StopTextInput. Those two
// also turn SDL's editing events on and off, which shows on any system which was called last.
func TestOnAMacSDLsTextInputRunsOnAfterAStop(t *testing.T) {
	g := startEvents(t)
	g.StartTextInput(sdl.Rect{W: 1, H: 1})
	g.StopTextInput()
	assert.True(t, sdl.IsTextInputActive())
	assert.Equal(t, mac || Compat(), sdl.GetEventState(sdl.TEXTEDITING) == sdl.ENABLE)
}

func TestAMacsCommitAfterTheFocusHasGoneIsDropped(t *testing.T) {
	g := startEvents(t)
	text := func(s string) {
		e := sdl.TextInputEvent{Type: sdl.TEXTINPUT}
		copy(e.Text[:], s)
		Push(e)
	}
	window := func(event uint8) { Push(sdl.WindowEvent{Type: sdl.WINDOWEVENT, Event: event}) }
	refocus := func() (typed string) {
		text("a")
		window(sdl.WINDOWEVENT_FOCUS_LOST)
		window(sdl.WINDOWEVENT_LEAVE)
		text("한")
		window(sdl.WINDOWEVENT_FOCUS_GAINED)
		text("b")
		for _, event := range g.Take(nil) {
			if e, ok := event.Event.(*sdl.TextInputEvent); ok {
				typed += strings.TrimRight(string(e.Text[:]), "\x00")
			}
		}
		return typed
	}
	sdl.StartTextInput()
	assert.Equal(t, "a한b", refocus(), "the program's own editor needs it")
	g.StartTextInput(sdl.Rect{W: 1, H: 1})
	assert.Equal(t, "ab", refocus())
}
