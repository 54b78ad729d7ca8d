package main

import (
	"runtime"
	"runtime/debug"
)

// logMemory collects all garbage, returns the free pages to the system, and prints two sizes
// in bytes: the live objects and stacks, and all the memory that Go's runtime still has.
// "make soak" reads them. It is slow, so do not call it on the loop thread.
func logMemory(log func(format string, args ...any)) {
	runtime.GC() // a sync.Pool is empty only after two collections
	debug.FreeOSMemory()
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	log("memory: %d live, %d in Go's runtime", m.HeapAlloc+m.StackInuse, m.Sys-m.HeapReleased)
}
