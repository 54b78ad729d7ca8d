package pick

// extern int pthread_main_np(void);
import "C"

import "github.com/uiloop/uiloop/internal/platform"

func init() {
	onFirstThread = func() bool { return C.pthread_main_np() != 0 }
}

func wrecked() bool { return false }

func native(generic *platform.Generic) (platform.Display, error) {
	return platform.Sleeping(generic), nil
}
