package pick

import (
	"os"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/wayland"
	"github.com/uiloop/uiloop/internal/platform/x11"
)

func init() {
	initVideo = func() error {
		if os.Getenv(setting) != "" {
			x11.SurviveErrors() // first, since SDL puts back the handler that it found before its last requests are answered
		}
		return x11.InitVideo()
	}
}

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
