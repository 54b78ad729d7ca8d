package platform

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
)

func TestKeyCodes(t *testing.T) {
	for _, c := range []struct {
		key  sdl.Keysym
		want input.KeyCode
	}{
		{sdl.Keysym{Sym: 'é'}, 'é'},
		{sdl.Keysym{Sym: sdl.K_SPACE}, input.KeySpace},
		{sdl.Keysym{Sym: sdl.K_KP_ENTER}, input.KeyEnter},
		{sdl.Keysym{Sym: sdl.K_F12}, input.KeyF12},
		{sdl.Keysym{Sym: sdl.K_KP_4}, input.KeyLeft},
		{sdl.Keysym{Sym: sdl.K_KP_0, Mod: sdl.KMOD_NUM}, '0'},
		{sdl.Keysym{Sym: sdl.K_KP_PERIOD}, input.KeyDelete},
		{sdl.Keysym{Sym: sdl.K_VOLUMEUP}, input.KeyUnknown},
		{sdl.Keysym{Sym: 'с', Scancode: sdl.SCANCODE_C}, 'с'}, // Cyrillic
		{sdl.Keysym{Sym: 'с', Scancode: sdl.SCANCODE_C, Mod: sdl.KMOD_LCTRL}, 'c'},
		{sdl.Keysym{Sym: 'j', Scancode: sdl.SCANCODE_C, Mod: sdl.KMOD_LCTRL}, 'j'}, // Dvorak
	} {
		assert.Equal(t, c.want, translateKey(&sdl.KeyboardEvent{Keysym: c.key}).Code, "%v", c.key)
	}
}
