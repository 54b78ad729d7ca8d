package desktop

import (
	"context"
	"errors"
	"os/exec"
)

func openURL(ctx context.Context, url string) error {
	_, err := request(ctx, "org.freedesktop.portal.OpenURI.OpenURI", "", url, vardict{})
	if !errors.Is(err, errors.ErrUnsupported) { // a portal that is only slow may yet open the link
		return err
	}
	if err := launch(ctx, "xdg-open", url); !errors.Is(err, exec.ErrNotFound) {
		return err
	}
	return unsupported("this desktop has neither a portal nor xdg-open; install xdg-utils, or %s", portal().install)
}
