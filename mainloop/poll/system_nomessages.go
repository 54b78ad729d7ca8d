//go:build !windows || uiloop_portable

package poll

import (
	"errors"
	"fmt"
)

func (*system) wakeOnMessages(bool) error {
	return fmt.Errorf("poll: only the Windows poller sees window messages: %w", errors.ErrUnsupported)
}
