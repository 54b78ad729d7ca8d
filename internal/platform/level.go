package platform

import (
	"unicode"
	"unicode/utf8"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
)

// Levels is for a system on which SDL takes AltGr or Option for a modifier,
// though it selects another level of the layout. The zero value is ready.
type Levels struct {
	held map[int]input.KeyCode // by scancode: what a key at another level went down as
}

// Mend rewrites the key presses for which inLevel is true, given the event that
// follows or nil. They lose Ctrl and Alt, and their code is what they type; a
// dead key has none. Their releases get the same code.
func (l *Levels) Mend(events []Event, inLevel func(press Event, next sdl.Event) bool) {
	for i := range events {
		key := &events[i].Key
		var next sdl.Event
		if i+1 < len(events) {
			next = events[i+1].Event
		}
		code, rewrite := l.held[key.Scancode]
		switch events[i].GetType() {
		case sdl.KEYDOWN:
			code, rewrite = typed(next), inLevel(events[i], next)
		case sdl.KEYUP:
		default:
			continue
		}
		delete(l.held, key.Scancode)
		if !rewrite {
			continue
		}
		key.Code, key.Fallback = code, 0
		key.Modifiers &^= input.ModCtrl | input.ModAlt
		if key.Kind == input.Press {
			if l.held == nil {
				l.held = map[int]input.KeyCode{}
			}
			l.held[key.Scancode] = code
		}
	}
}

func typed(e sdl.Event) input.KeyCode {
	text, ok := e.(*sdl.TextInputEvent)
	if !ok {
		return input.KeyUnknown
	}
	r, _ := utf8.DecodeRune(text.Text[:])
	return input.KeyCode(unicode.ToLower(r))
}

// rightAltTypes tells AltGr from the right Alt key, which SDL does not, by its
// typing something other than the key's own character.
func rightAltTypes(press Event, next sdl.Event) bool {
	key, code := press.Event.(*sdl.KeyboardEvent).Keysym, typed(next)
	return key.Mod&sdl.KMOD_ALT == sdl.KMOD_RALT && code != input.KeyUnknown && code != input.KeyCode(key.Sym)
}

// optionTypes is the Mac's rule: with no Command or Control, Option and a
// character are typing, and no shortcut.
func optionTypes(press Event, _ sdl.Event) bool {
	return press.Key.Modifiers&^input.ModShift == input.ModAlt && unicode.IsGraphic(rune(press.Key.Code))
}
