package platform

import (
	"fmt"

	"github.com/veandco/go-sdl2/sdl"
)

// Handle implements [Window].
func (w *GenericWindow) Handle() string {
	// GetWMInfo is not safe on every driver: its struct is too small for what Wayland writes.
	driver, _ := sdl.GetCurrentVideoDriver()
	if driver != "x11" && driver != "windows" {
		return ""
	}
	switch info, err := w.window.GetWMInfo(); {
	case err != nil:
		return ""
	case driver == "x11":
		return fmt.Sprintf("x11:%x", info.GetX11Info().Window)
	default:
		return fmt.Sprintf("windows:%x", uintptr(info.GetWindowsInfo().Window))
	}
}
