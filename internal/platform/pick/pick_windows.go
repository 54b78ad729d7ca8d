package pick

import (
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/windows"
)

func beforeVideo() {}

func threadAllowed() bool { return true }

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) {
	if driver() == "windows" {
		return windows.New(generic), nil
	}
	return generic, nil
}
