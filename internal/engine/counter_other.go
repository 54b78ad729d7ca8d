//go:build !windows

package engine

func performanceCounter() func() Instant { return nil }
