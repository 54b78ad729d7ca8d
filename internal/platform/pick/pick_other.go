//go:build !linux

package pick

import "github.com/uiloop/uiloop/internal/platform"

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) { return generic, nil }
