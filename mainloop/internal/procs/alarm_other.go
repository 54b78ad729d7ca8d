//go:build !linux || uiloop_portable

package procs

// A cpuAlarm does nothing where a thread cannot sleep on the process's CPU
// clock. A crowd is then noticed when a loop next wakes.
type cpuAlarm struct{}

func newCPUAlarm(func()) *cpuAlarm { return nil }

func (*cpuAlarm) set()  {}
func (*cpuAlarm) stop() {}
