package pick

import (
	"os"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/wayland"
	"github.com/uiloop/uiloop/internal/platform/x11"
)

func beforeVideo() {
	if os.Getenv(setting) != "" {
		x11.SurviveErrors() // before SDL starts: as it quits, it restores this handler with requests still unanswered
	}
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
