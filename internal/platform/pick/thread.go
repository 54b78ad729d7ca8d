package pick

import (
	"fmt"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/mainloop"
)

// onFirstThread reports whether the caller is on the process's first thread,
// to which go-sdl2 locks the main goroutine. It is nil where any thread will do.
var onFirstThread func() bool

// checkThread refuses a thread on which Cocoa would end the process. SDL's
// drivers that show nothing do without Cocoa, so tests can use those anywhere.
func checkThread() error {
	driver := strings.ToLower(sdl.GetHint("SDL_VIDEODRIVER"))
	if onFirstThread == nil || onFirstThread() || driver == "offscreen" || driver == "dummy" {
		return nil
	}
	return fmt.Errorf("%w: macOS has windows only on the main thread, so start the loop in func main itself, and not in a goroutine", mainloop.ErrWrongThread)
}
