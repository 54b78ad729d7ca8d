//go:build !linux && !windows && !darwin

package pick

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

func initVideo() error { return sdl.InitSubSystem(sdl.INIT_VIDEO) }

func threadAllowed() bool { return true }

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) { return generic, nil }
