//go:build !linux && !windows

package goid

// threadID returns 0, since Go offers no thread id here without cgo.
func threadID() uint64 { return 0 }
