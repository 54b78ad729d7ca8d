package pick

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/windows"
)

func initVideo() error { return sdl.InitSubSystem(sdl.INIT_VIDEO) }

func threadAllowed() bool { return true }

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) {
	if driver() == "windows" {
		return windows.New(generic), nil
	}
	return generic, nil
}
