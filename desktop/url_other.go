//go:build !linux && !windows && !darwin

package desktop

import (
	"context"
	"runtime"
)

func openURL(context.Context, string) error {
	return unsupported("opening links is not supported on %s", runtime.GOOS)
}
