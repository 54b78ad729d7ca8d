package e2e

import (
	"os"
	"strings"
	"testing"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/test/headless"
)

// An ability is something that a back end, or a version of SDL, may lack.
// docs/displays.md has the table.
type ability string

const (
	sleeping  ability = "sleeping until the display has something"
	outliving ability = "outliving the display or a window"
	vsyncs    ability = "the time of the vsync"
	settings  ability = "the desktop's scale"
	transfers ability = "a clipboard and drops of its own"
	layouts   ability = "the keyboard's layout"
	windows   ability = "window calls that do not wait"
	pixels    ability = "its own way to the screen"
	imeOff    ability = "text with the input method off"
	wayland   ability = "Wayland"

	busInput         ability = "an input method on D-Bus"
	blindWheel       ability = "a notched wheel over a window with no focus"
	reshowing        ability = "a program's own Hide and Show of a minimised window, on Wayland"
	sharedCopies     ability = "a field's copy that SDL can read, on Wayland"
	touchAgain       ability = "the first touch after a cancelled one"
	guestDrops       ability = "our own drops in a program that owns SDL"
	briefPastes      ability = "a paste that lets the loop run"
	sharpFrames      ability = "a title bar and shadow at the right scale from the first frame"
	longCompositions ability = "a composition that is whole, with its caret"
)

// generic says that the whole suite is being run with that back end forced.
var generic = strings.HasPrefix(os.Getenv("UILOOP_PLATFORM"), "generic")

// lacks returns who lacks an ability on a kind of display, or "" if nobody does.
func lacks(a ability, kind headless.Kind) string {
	switch {
	case a == busInput || a == blindWheel:
		if platform.Compat() && kind != headless.Weston {
			return "sdl2-compat on X11"
		}
	case a == sharedCopies:
		if !platform.AtLeast(2, 24, 0) {
			return "SDL before 2.24"
		}
	case a == guestDrops:
		if kind == headless.Mutter {
			return "mutter"
		}
	case a == briefPastes || a == sharpFrames:
		if platform.Compat() && kind == headless.Weston {
			return "sdl2-compat on Weston"
		}
	case a == reshowing && platform.Compat():
		return "sdl2-compat"
	case a == longCompositions || a == reshowing || a == touchAgain:
		if !platform.AtLeast(2, 0, 22) {
			return "SDL before 2.0.22"
		}
	case a == sleeping && os.Getenv("UILOOP_PLATFORM") == "generic-wait":
	case generic:
		return "the generic back end"
	}
	return ""
}

func has(a ability) bool { return lacks(a, "") == "" }

// needs skips the test unless the back end has these abilities.
func needs(t *testing.T, abilities ...ability) {
	t.Helper()
	needsOn(t, "", abilities...)
}

// needsOn is needs for abilities that depend on the display.
func needsOn(t *testing.T, kind headless.Kind, abilities ...ability) {
	t.Helper()
	for _, a := range abilities {
		if who := lacks(a, kind); who != "" {
			t.Skipf("%s lacks %s", who, a)
		}
	}
}
