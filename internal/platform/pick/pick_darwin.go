package pick

// extern int pthread_main_np(void);
import "C"

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

func initVideo() error { return sdl.InitSubSystem(sdl.INIT_VIDEO) }

// threadAllowed reports whether the caller is on the process's first thread, to which go-sdl2 locks the main goroutine.
func threadAllowed() bool { return C.pthread_main_np() != 0 }

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) {
	return platform.Sleeping(generic), nil
}
