//go:build !linux && !windows && !darwin

package pick

import "github.com/uiloop/uiloop/internal/platform"

func beforeVideo() {}

func threadAllowed() bool { return true }

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) { return generic, nil }
