package pick

import (
	"os"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/wayland"
	"github.com/uiloop/uiloop/internal/platform/x11"
)

func initVideo() error {
	if os.Getenv(setting) == "" {
		return x11.InitVideo()
	}
	x11.SurviveErrors() // before SDL starts: as it quits, it restores this handler with requests still unanswered
	return sdl.InitSubSystem(sdl.INIT_VIDEO)
}

func threadAllowed() bool { return true }

func wrecked() bool { return x11.Wrecked() }

func native(generic *platform.Generic) (platform.Display, error) {
	switch driver() {
	case "x11":
		return x11.New(generic)
	case "wayland":
		return wayland.New(generic)
	}
	return generic, nil
}
