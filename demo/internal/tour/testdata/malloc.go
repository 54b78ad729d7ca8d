package main

// #include <stdlib.h>
// #include <string.h>
import "C"

import "time"

// TestASoakFindsALeak adds this file to the demo, which then leaks 100 kB a second from malloc.
func init() {
	const size = 10_000
	go func() {
		for range time.Tick(100 * time.Millisecond) {
			C.memset(C.malloc(size), 1, size)
		}
	}()
}
