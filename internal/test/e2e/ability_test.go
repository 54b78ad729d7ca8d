package e2e

import (
	"os"
	"strings"
	"testing"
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
)

// generic says that the whole suite is being run with that back end forced.
var generic = strings.HasPrefix(os.Getenv("UILOOP_PLATFORM"), "generic")

func has(a ability) bool {
	return !generic || a == sleeping && os.Getenv("UILOOP_PLATFORM") == "generic-wait"
}

// needs skips the test unless the back end has these abilities.
func needs(t *testing.T, abilities ...ability) {
	t.Helper()
	for _, a := range abilities {
		if !has(a) {
			t.Skipf("the generic back end lacks %s", a)
		}
	}
}
