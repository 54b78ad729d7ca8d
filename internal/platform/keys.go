package platform

import (
	"unicode"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
)

var namedKeys = map[sdl.Keycode]input.KeyCode{
	sdl.K_RETURN: input.KeyEnter, sdl.K_KP_ENTER: input.KeyEnter,
	sdl.K_ESCAPE: input.KeyEscape, sdl.K_TAB: input.KeyTab,
	sdl.K_BACKSPACE: input.KeyBackspace, sdl.K_DELETE: input.KeyDelete, sdl.K_INSERT: input.KeyInsert,
	sdl.K_LEFT: input.KeyLeft, sdl.K_RIGHT: input.KeyRight, sdl.K_UP: input.KeyUp, sdl.K_DOWN: input.KeyDown,
	sdl.K_HOME: input.KeyHome, sdl.K_END: input.KeyEnd,
	sdl.K_PAGEUP: input.KeyPageUp, sdl.K_PAGEDOWN: input.KeyPageDown,
	sdl.K_LSHIFT: input.KeyShift, sdl.K_RSHIFT: input.KeyShift,
	sdl.K_LCTRL: input.KeyCtrl, sdl.K_RCTRL: input.KeyCtrl,
	sdl.K_LALT: input.KeyAlt, sdl.K_RALT: input.KeyAlt,
	sdl.K_LGUI: input.KeySuper, sdl.K_RGUI: input.KeySuper,
	sdl.K_CAPSLOCK: input.KeyCapsLock, sdl.K_APPLICATION: input.KeyMenu, sdl.K_MENU: input.KeyMenu,
	sdl.K_KP_DIVIDE: '/', sdl.K_KP_MULTIPLY: '*', sdl.K_KP_MINUS: '-', sdl.K_KP_PLUS: '+', sdl.K_KP_EQUALS: '=',
}

// keypad holds the codes of K_KP_1 to K_KP_PERIOD, with Num Lock and without.
var keypad = [...]struct{ locked, unlocked input.KeyCode }{
	{'1', input.KeyEnd}, {'2', input.KeyDown}, {'3', input.KeyPageDown},
	{'4', input.KeyLeft}, {'5', input.KeyUnknown}, {'6', input.KeyRight},
	{'7', input.KeyHome}, {'8', input.KeyUp}, {'9', input.KeyPageUp},
	{'0', input.KeyInsert}, {'.', input.KeyDelete},
}

var modifierBits = [...]struct {
	from uint16
	to   input.Modifiers
}{
	{sdl.KMOD_CTRL, input.ModCtrl}, {sdl.KMOD_ALT, input.ModAlt},
	{sdl.KMOD_SHIFT, input.ModShift}, {sdl.KMOD_GUI, input.ModSuper},
}

func translateKey(e *sdl.KeyboardEvent) input.Key {
	key := input.Key{Kind: input.Press, Code: keyCode(e.Keysym), Scancode: int(e.Keysym.Scancode), Repeat: e.Repeat != 0}
	if e.Type == sdl.KEYUP {
		key.Kind = input.Release
	}
	for _, bit := range modifierBits {
		if e.Keysym.Mod&bit.from != 0 {
			key.Modifiers |= bit.to
		}
	}
	return WithFallback(key, func(letter input.KeyCode) bool {
		return sdl.GetScancodeFromKey(sdl.Keycode(letter)) != sdl.SCANCODE_UNKNOWN
	})
}

// WithFallback completes a key, whose Code is its unshifted character, for
// shortcuts. The function has reports whether the layout has a key for a letter.
func WithFallback(key input.Key, has func(letter input.KeyCode) bool) input.Key {
	place, r := sdl.Scancode(key.Scancode), rune(key.Code)
	switch {
	case key.Code >= input.KeyEnter:
	case place >= sdl.SCANCODE_1 && place <= sdl.SCANCODE_0:
		// The top row is known by its digits, even where they need Shift.
		if digit := input.KeyCode("1234567890"[place-sdl.SCANCODE_1]); key.Code != digit {
			key.Code, key.Fallback = digit, key.Code
		}
	case place >= sdl.SCANCODE_A && place <= sdl.SCANCODE_Z:
		letter := 'a' + input.KeyCode(place-sdl.SCANCODE_A)
		switch foreign := r > unicode.MaxLatin1 && !unicode.Is(unicode.Latin, r); {
		case foreign && key.Modifiers&input.ModCtrl != 0: // so that Ctrl+C needs no more than ==
			key.Code, key.Fallback = letter, key.Code
		case foreign, key.Code != letter && !has(letter):
			key.Fallback = letter
		}
	}
	return key
}

func keyCode(k sdl.Keysym) input.KeyCode {
	if code, ok := namedKeys[k.Sym]; ok {
		return code
	}
	switch r := rune(k.Sym); {
	case k.Sym >= sdl.K_F1 && k.Sym <= sdl.K_F12:
		return input.KeyF1 + input.KeyCode(k.Sym-sdl.K_F1)
	case k.Sym >= sdl.K_KP_1 && k.Sym <= sdl.K_KP_PERIOD:
		if k.Mod&sdl.KMOD_NUM != 0 {
			return keypad[k.Sym-sdl.K_KP_1].locked
		}
		return keypad[k.Sym-sdl.K_KP_1].unlocked
	case !unicode.IsGraphic(r):
		return input.KeyUnknown
	}
	return input.KeyCode(k.Sym)
}
