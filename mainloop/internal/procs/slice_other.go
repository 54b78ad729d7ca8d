//go:build !linux

package procs

// A timeSlice does nothing here: only Linux lets a thread ask for shorter turns.
type timeSlice struct{}

func (*timeSlice) set(bool) {}
func (*timeSlice) end()     {}
