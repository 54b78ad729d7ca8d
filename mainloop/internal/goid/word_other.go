//go:build !((amd64 || arm64) && gc && !purego)

package goid

// descriptorWord matches no ID here, so Get falls back on the stack trace.
func descriptorWord(uintptr) uint64 { return 0 }
