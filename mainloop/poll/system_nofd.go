//go:build !linux || uiloop_portable

package poll

import (
	"errors"
	"fmt"
)

var errNoFds = fmt.Errorf("only the Linux poller has file descriptors: %w", errors.ErrUnsupported)

func (*system) watch(*watch) (bool, error) { return false, errNoFds }
func (*system) unwatch(int) bool           { return true }
func (*system) reset() error               { return nil }
func (*system) hostFd() (int, error)       { return -1, errNoFds }
