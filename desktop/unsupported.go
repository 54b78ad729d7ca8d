//go:build !linux && !windows

package desktop

import (
	"context"
	"runtime"
)

func showDialog(context.Context, dialog) ([]string, error) {
	return nil, unsupported("file dialogs are not supported on %s", runtime.GOOS)
}

func notify(_ context.Context, _, _ string) error {
	return unsupported("notifications are not supported on %s", runtime.GOOS)
}

func watchAppearance(context.Context, func(Appearance)) {}
