//go:build !linux

package headless

import "syscall"

// endWithParent asks for nothing: only Linux has the signal.
func endWithParent() *syscall.SysProcAttr { return nil }
