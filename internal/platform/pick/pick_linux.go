package pick

import (
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/wayland"
	"github.com/uiloop/uiloop/internal/platform/x11"
)

func init() { initVideo, surviveX11 = x11.InitVideo, x11.SurviveErrors }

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
