package desktop

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"
)

func openURL(ctx context.Context, url string) error {
	// ShellExecute would try anything else as the name of a file.
	if scheme, _, _ := strings.Cut(url, ":"); !isProtocol(scheme) {
		return unsupported("no program opens %s: links; install one that does", scheme)
	}
	// Windows pastes the URL into the handler's command line, where these could end the argument and start another.
	url = strings.NewReplacer(" ", "%20", `"`, "%22", `\`, "%5C").Replace(url)
	select {
	case err := <-onOwnThread(func() error { return withCOM(func() error { return shellOpen(url) }) }):
		return err
	case <-ctx.Done():
		return ctx.Err() // ShellExecute cannot be interrupted, and its thread ends when it returns
	}
}

func isProtocol(scheme string) bool {
	key, err := registry.OpenKey(registry.CLASSES_ROOT, scheme, registry.QUERY_VALUE)
	if err != nil {
		return false
	}
	defer func() { _ = key.Close() }()
	_, _, err = key.GetValue("URL Protocol", nil)
	return err == nil
}

func shellOpen(url string) error {
	switch err := windows.ShellExecute(0, wide("open"), wide(url), nil, nil, windows.SW_SHOWNORMAL); {
	case errors.Is(err, windows.ERROR_CANCELLED):
		return ErrCancelled
	case errors.Is(err, windows.ERROR_NO_ASSOCIATION):
		return unsupported("no program opens %q; install one that does", url)
	case err != nil:
		return fmt.Errorf("opening %q: %w", url, err)
	}
	return nil
}
