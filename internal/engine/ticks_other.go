//go:build !amd64 || !gc || purego

package engine

const hasTicks = false

func ticks() uint64 { return 0 }
