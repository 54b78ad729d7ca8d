//go:build gc && !purego

package engine

const hasTicks = true

// ticks reads the time-stamp counter.
func ticks() uint64
