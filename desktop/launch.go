//go:build linux || darwin

package desktop

import (
	"context"
	"fmt"
	"os/exec"
	"syscall"
	"time"
)

// launchWait is how long a helper has to fail. xdg-open may run for as long as the browser that it starts.
const launchWait = 2 * time.Second

// launch has a helper program open a URL that checkURL has accepted.
// It never kills the helper, which may have become the user's browser.
func launch(ctx context.Context, helper, url string) error {
	cmd := exec.Command(helper, url)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // or Ctrl+C in our terminal would end the browser too
	if err := cmd.Start(); err != nil {
		return err
	}
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }() // lasts as long as the helper, so that it leaves no zombie
	select {
	case err := <-exited:
		if err != nil {
			return fmt.Errorf("%s could not open %q: %w", helper, url, err)
		}
		return nil
	case <-time.After(launchWait):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
