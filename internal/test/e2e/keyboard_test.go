package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// press taps the chords, and returns the lines with a prefix that they bring.
// F5 marks their end: every layout has it, and every subject says so.
func (p *program) press(prefix string, chords ...string) []string {
	p.t.Helper()
	before, ends := len(p.lines(prefix)), strings.Count(p.Output(), "F5\n")
	p.d.Key(append(chords, "f5")...)
	p.until("the keys", func() bool { return strings.Count(p.Output(), "F5\n") > ends })
	return slices.DeleteFunc(p.lines(prefix)[before:], func(line string) bool { return line == "F5" })
}

func startInput(t *testing.T, d *headless.Display) *program {
	t.Helper()
	p := start(t, d, "input")
	p.until("the focus", func() bool { return strings.Contains(p.Output(), "focus true") })
	return p
}

func TestKeysMeanWhatTheLayoutMeans(t *testing.T) {
	needs(t, layouts)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := startInput(t, d)
		for _, c := range []struct{ layout, chords, want string }{
			{"us", "ctrl+1 alt+f super+x rightalt+f shift+1", `Ctrl+1 Alt+F Super+X Alt+F Shift+1 "!"`},
			{"us", "keypad4 numlock keypad4 numlock", `Left 4 "4"`},
			{"ru", "ctrl+a ctrl+c alt+a a", `Ctrl+A Ctrl+C Alt+Ф Ф "ф"`},
			{"de", "rightalt+q alt+q y ctrl+y", `@ "@" Alt+Q Z "z" Ctrl+Z`},
			{"fr", "ctrl+1 1 ctrl+q", `Ctrl+1 1 "&" Ctrl+A`},
			{"us -option caps:swapescape", "escape escape capslock", `CapsLock CapsLock Escape`},
			{"us -option caps:ctrl_modifier", "capslock+a", `CapsLock Ctrl+A`},
			{"us -option ctrl:nocaps", "capslock+a", `Ctrl+A`},
			{"us -option altwin:swap_alt_win", "alt+a super+a", `Super+A Alt+A`},
			{"de(neo)", "capslock+d rightalt+s", `{ "{" Left`},
			{"ca(multix)", "rightctrl+r", `¶ "¶"`},
		} {
			d.SetLayout(strings.Fields(c.layout)...)
			assert.Equal(t, c.want, strings.Join(p.press("input", strings.Fields(c.chords)...), " "), "%s: %s", c.layout, c.chords)
		}
		d.SetLayout("de")
		assert.Contains(t, p.press("input", "=", "e"), `"é"`, "a dead key")
		assert.Contains(t, p.press("input", "=", "rightalt+o"), `"ǿ"`, "and then AltGr")
		assert.Empty(t, p.lines("stray"))
	})
}

func TestARemapHoldsIfItWasThereAtTheStart(t *testing.T) {
	needs(t, layouts)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		d.SetLayout("us", "-option", "caps:swapescape")
		assert.Equal(t, []string{"Escape", "CapsLock"}, startInput(t, d).press("input", "capslock", "escape"))
	})
}

func TestAShortcutNeverTypesAndAltGrIsNone(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		d.SetLayout("de")
		p := start(t, d, "app")
		p.open("form")
		p.do("fill", "hello")
		assert.Equal(t, []string{"Ctrl 1", "Alt F"}, p.press("shortcut", "ctrl+1", "ctrl+2", "alt+f", "alt+g", "rightalt+q"))
		assert.Equal(t, "hello@", p.do("field"))
	})
}

func TestASelectIsSearchedByWhatTheKeysType(t *testing.T) {
	needs(t, layouts)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		d.SetLayout("de")
		p := start(t, d, "app")
		p.open("form")
		assert.Equal(t, []string{"$5"}, p.press("option", "f6", "shift+4"))
		assert.Equal(t, []string{"Éire"}, p.press("option", "f6", "=", "e"))
		assert.Equal(t, []string{"@home"}, p.press("option", "f6", "rightalt+q"))
	})
}

// Each layout is given with what its key in the place of D types.
var sweep = map[string]string{
	"us": "d", "gb": "d", "de": "d", "fr": "d", "es": "d", "pl": "d", "cz": "d", "hu": "d", "tr": "d", "vn": "d", "jp": "d",
	"us(dvorak)": "e", "us(colemak)": "s", "fr(bepo)": "i", "tr(f)": "e", "de(neo)": "a", "ca(multix)": "d", "lv(ergonomic)": "s",
	"ru": "в", "ru,us": "в", "ua": "в", "by": "в", "bg": "а", "rs": "д", "mk": "д", "kz": "в", "mn": "б",
	"gr": "δ", "am": "գ", "ge": "დ", "il": "ג", "ara": "ي", "ir": "ی", "pk": "د",
	"in": "्", "in(tam)": "்", "in(tel)": "్", "bd": "ি", "np": "द", "th": "ก", "kh": "ដ", "la": "ກ",
}

func TestEditingAndShortcutsWorkInEveryLayout(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("form")
		for layout, typed := range sweep {
			d.SetLayout(layout)
			with := func(modifier string, letter byte) string { return modifier + "+" + d.KeyFor(letter) }
			p.do("fill", layout)
			ran := p.press("shortcut", with("ctrl", 'a'), with("ctrl", 'x'), with("ctrl", 'v'), with("ctrl", 'v'), with("ctrl", 'z'),
				with("alt", 'f'), with("alt", 'w'), "ctrl+1", "d")
			assert.Equal(t, []string{"Alt F", "Alt W", "Ctrl 1"}, ran, layout)
			assert.Equal(t, layout+typed, p.do("field"), layout)
		}
		d.SetLayout("ru")
		assert.Equal(t, []string{"Alt Ы"}, p.press("shortcut", "alt+s"), "the key's own letter comes first")
	})
}

func TestAKeyHeldIntoAnotherWindowIsNoPress(t *testing.T) {
	needs(t, layouts)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("form")
		d.KeyDown("enter")
		p.until("the other window", func() bool { return strings.Contains(p.Output(), "confirming") })
		p.until("its focus", func() bool { return p.stats("confirm").Focused })
		since := p.stats("confirm").Age
		p.until("a second of repeats", func() bool { return (p.stats("confirm").Age - since).Seconds() > 1 })
		d.KeyUp("enter")
		d.Key("enter")
		p.expect("confirmed")
		p.do("goroutines")
		assert.Equal(t, 1, strings.Count(p.Output(), "confirmed"))
	})
}

func TestTheWheelHasModifiersOverAWindowWithNoFocus(t *testing.T) {
	needs(t, layouts)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		needsOn(t, d.Kind(), blindWheel)
		p := start(t, d, "app")
		at := p.openMaximized("a") // so that the other window cannot cover it
		start(t, d, "app").open("b")
		p.until("a to lose the focus", func() bool { return !p.stats("a").Focused })
		d.Move(p.spotOf(at, "a"))
		d.KeyDown("shift")
		d.Scroll(1)
		assert.Equal(t, "1 Shift", p.expect("wheel"))
		d.KeyUp("shift")
		d.Scroll(1)
		assert.Equal(t, "1 ", p.expect("wheel"))
	})
}

func TestDeadKeysAndLigaturesTypeWithTheInputMethodOnOrOff(t *testing.T) {
	needs(t, layouts)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		env := []string{"LC_ALL=C.UTF-8"}
		if has(busInput) {
			env = append(env, "XMODIFIERS=@im=ibus") // for whose sake SDL's text is switched off
		}
		p := start(t, d, "app", env...)
		p.open("form")
		for _, password := range []bool{false, true} {
			p.do("password", password)
			for layout, c := range map[string]struct{ chords, want string }{
				"de":  {"= e shift+= shift+a rightalt+q = rightalt+o", "éÀ@ǿ"},
				"ara": {"d b d", "يلاي"},
			} {
				d.SetLayout(layout)
				p.do("fill")
				p.press("text", strings.Fields(c.chords)...)
				assert.Equal(t, c.want, p.do("field"), "%s, password %t", layout, password)
			}
		}
	})
}
