package main

import "time"

var leaked [][]byte

// TestASoakFindsALeak adds this file to the demo, which then leaks 100 kB a second in Go's heap.
func init() {
	go func() {
		for range time.Tick(100 * time.Millisecond) {
			leaked = append(leaked, make([]byte, 10_000))
		}
	}()
}
