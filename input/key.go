package input

import (
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Key is a key going down, repeating or coming up. What it types, if
// anything, follows as a [Text].
type Key struct {
	Time time.Time
	// Kind is Press, Release or Cancel.
	Kind Kind
	Code KeyCode
	// Fallback is a second code for shortcuts, or 0: see [Key.Matches].
	Fallback KeyCode
	// Scancode is the key's place on the keyboard, whatever the layout, as a
	// USB HID usage. It is 0 when unknown.
	Scancode  int
	Modifiers Modifiers
	// Repeat marks the further presses of a key that is being held.
	Repeat bool
}

// Matches reports whether k is the shortcut that code and m spell, in any layout.
//
// A key matches by its Code or its Fallback. If the layout lacks the Latin letter
// that a US keyboard has in the key's place, one of the two is that letter; so
// under a Russian layout Alt+'а' also matches Alt+'f'. Of several shortcuts
// that match, prefer one whose code is Code.
//
// It is safe from any goroutine.
func (k Key) Matches(code KeyCode, m Modifiers) bool {
	const scanA, scanZ = 4, 29
	if r := rune(k.Code); k.Fallback == 0 && k.Scancode >= scanA && k.Scancode <= scanZ &&
		unicode.IsGraphic(r) && !unicode.In(r, unicode.Latin, unicode.Common) {
		k.Fallback = 'a' + KeyCode(k.Scancode-scanA) // for a source that does not know the whole layout
	}
	return k.Modifiers == m && (code == k.Code || code == k.Fallback && code != 0)
}

// KeyCode names a key under the user's layout. A key that bears a character
// has that character, unshifted, as its code: 'a', '1', '/', 'é'. AltGr is no
// modifier: it selects another level of the layout, so on a German keyboard AltGr+Q is '@'.
type KeyCode int32

// KeyUnknown is a key that has no code, and KeySpace is the space bar.
const (
	KeyUnknown KeyCode = 0
	KeySpace   KeyCode = ' '
)

// The keys that bear no character. Left and right modifier keys share a code,
// and the keypad's keys have the codes of their counterparts.
const (
	KeyEnter KeyCode = unicode.MaxRune + 1 + iota
	KeyEscape
	KeyTab
	KeyBackspace
	KeyDelete
	KeyInsert
	KeyLeft
	KeyRight
	KeyUp
	KeyDown
	KeyHome
	KeyEnd
	KeyPageUp
	KeyPageDown
	KeyShift
	KeyCtrl
	KeyAlt
	KeySuper
	KeyCapsLock
	KeyMenu
	KeyF1
	KeyF2
	KeyF3
	KeyF4
	KeyF5
	KeyF6
	KeyF7
	KeyF8
	KeyF9
	KeyF10
	KeyF11
	KeyF12
)

// keyNames starts at KeyEnter.
var keyNames = [...]string{
	"Enter", "Escape", "Tab", "Backspace", "Delete", "Insert",
	"Left", "Right", "Up", "Down", "Home", "End", "PageUp", "PageDown",
	"Shift", "Ctrl", "Alt", "Super", "CapsLock", "Menu",
	"F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10", "F11", "F12",
}

// String returns what the key's cap would say, such as "A" or "PageUp".
// It is safe from any goroutine.
func (c KeyCode) String() string {
	switch {
	case c == KeyUnknown:
		return "Unknown"
	case c == KeySpace:
		return "Space"
	case c >= KeyEnter && int(c-KeyEnter) < len(keyNames):
		return keyNames[c-KeyEnter]
	case unicode.IsGraphic(rune(c)):
		return string(unicode.ToUpper(rune(c)))
	}
	return "KeyCode(" + strconv.Itoa(int(c)) + ")"
}

// Modifiers is a set of held modifier keys. Locks are not in it, so a
// shortcut can compare it with ==.
type Modifiers uint8

// The modifiers.
const (
	ModCtrl Modifiers = 1 << iota
	ModAlt
	ModShift
	ModSuper
)

// String returns the names joined by "+", such as "Ctrl+Shift". On macOS, Alt
// and Super are "Option" and "Cmd".
// It is safe from any goroutine.
func (m Modifiers) String() string {
	all := [...]string{"Ctrl", "Alt", "Shift", "Super"}
	if ModShortcut == ModSuper {
		all = [...]string{"Ctrl", "Option", "Shift", "Cmd"}
	}
	var names []string
	for i, name := range all {
		if m&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, "+")
}
