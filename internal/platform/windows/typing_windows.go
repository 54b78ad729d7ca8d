package windows

// #include "win.h"
import "C"

import (
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
)

// typing puts right what SDL makes of keys and text.
type typing struct {
	levels platform.Levels
	high   rune // the first half of a character whose second is yet to come, or 0
}

// mend changes events in place, and returns those that are left.
func (t *typing) mend(events []platform.Event) []platform.Event {
	t.levels.Mend(events, altGrTypes)
	return slices.DeleteFunc(events, func(e platform.Event) bool {
		text, ok := e.Event.(*sdl.TextInputEvent)
		return ok && !t.join(text) || isNote(e.Event, C.UW_DEAD_KEY)
	})
}

// altGrTypes goes by what a chord does, which only the layout knows. AltGr arrives
// as Ctrl+Alt, or from a newer SDL as Alt, and those two keys stand in for it.
func altGrTypes(press platform.Event, next sdl.Event) bool {
	_, text := next.(*sdl.TextInputEvent)
	return press.Key.Modifiers&input.ModAlt != 0 && (text || isNote(next, C.UW_DEAD_KEY))
}

// join reports whether e holds whole characters. An older SDL encodes each half
// of a UTF-16 pair by itself, so that an emoji comes as two bits of bad UTF-8.
func (t *typing) join(e *sdl.TextInputEvent) (whole bool) {
	b := &e.Text
	if b[0] != 0xed || b[1] < 0xa0 {
		return true
	}
	high, half := t.high, 0xd000|rune(b[1]&0x3f)<<6|rune(b[2]&0x3f)
	r := utf16.DecodeRune(high, half)
	if r == utf8.RuneError {
		t.high = half
		return false
	}
	t.high = 0
	b[utf8.EncodeRune(b[:], r)] = 0
	return true
}
