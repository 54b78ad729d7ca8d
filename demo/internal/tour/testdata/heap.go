package main

import (
	"bytes"
	"time"
)

var leaked [][]byte

// TestASoakFindsALeak adds this file to the demo, which then leaks 100 kB a second in Go's heap.
func init() {
	go func() {
		for range time.Tick(100 * time.Millisecond) {
			leaked = append(leaked, bytes.Repeat([]byte{1}, 10_000))
		}
	}()
}
