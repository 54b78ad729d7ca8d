package pick

// extern int pthread_main_np(void);
import "C"

import "github.com/uiloop/uiloop/internal/platform"

func beforeVideo() {}

// threadAllowed reports whether the caller is on the process's first thread, to which go-sdl2 locks the main goroutine.
func threadAllowed() bool { return C.pthread_main_np() != 0 }

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) {
	return platform.Sleeping(generic), nil
}
