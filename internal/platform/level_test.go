package platform

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
)

func TestOptionTypesOnlyOnAMac(t *testing.T) {
	require.NoError(t, sdl.InitSubSystem(sdl.INIT_EVENTS))
	defer sdl.Quit()
	key := func(kind uint32, sym sdl.Keycode, place sdl.Scancode, mod uint16) sdl.Event {
		return &sdl.KeyboardEvent{Type: kind, Keysym: sdl.Keysym{Sym: sym, Scancode: place, Mod: mod}}
	}
	text := &sdl.TextInputEvent{Type: sdl.TEXTINPUT}
	copy(text.Text[:], "ç")
	for _, e := range []sdl.Event{
		key(sdl.KEYDOWN, 'c', sdl.SCANCODE_C, sdl.KMOD_LALT), text, key(sdl.KEYUP, 'c', sdl.SCANCODE_C, 0),
		key(sdl.KEYDOWN, 'e', sdl.SCANCODE_E, sdl.KMOD_RALT), // a dead key
		key(sdl.KEYDOWN, sdl.K_LEFT, sdl.SCANCODE_LEFT, sdl.KMOD_LALT),
		key(sdl.KEYDOWN, 'c', sdl.SCANCODE_C, sdl.KMOD_LALT|sdl.KMOD_LGUI), key(sdl.KEYUP, 'c', sdl.SCANCODE_C, 0),
	} {
		_, err := sdl.PushEvent(e)
		require.NoError(t, err)
	}

	var got []string
	for _, e := range new(Generic).Take(nil) {
		if e.GetType() != sdl.TEXTINPUT {
			got = append(got, fmt.Sprintf("%v:%v", e.Key.Modifiers, e.Key.Code))
		}
	}
	want := []string{"Alt:C", ":C", "Alt:E", "Alt:Left", "Alt+Super:C", ":C"}
	if input.ModShortcut == input.ModSuper {
		want = []string{":Ç", ":Ç", ":Unknown", "Option:Left", "Option+Cmd:C", ":C"}
	}
	require.Equal(t, want, got)
}
