//go:build (amd64 || arm64) && gc && !purego

package goid

// descriptorWord reads the running goroutine's descriptor at a byte offset.
func descriptorWord(offset uintptr) uint64
