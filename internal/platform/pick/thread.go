package pick

import (
	"fmt"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/mainloop"
)

// onFirstThread is a variable so that a test can try the rule of macOS on any system.
var onFirstThread = threadAllowed

// checkThread refuses a thread on which Cocoa would end the process. SDL's
// drivers that show nothing do without Cocoa, so tests can use those anywhere.
func checkThread() error {
	driver := strings.ToLower(sdl.GetHint("SDL_VIDEODRIVER"))
	if onFirstThread() || driver == "offscreen" || driver == "dummy" {
		return nil
	}
	return fmt.Errorf("%w: macOS has windows only on the main thread, so start the loop in func main itself, and not in a goroutine", mainloop.ErrWrongThread)
}
