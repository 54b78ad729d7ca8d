// Package meter takes measurements inside a benchmarked program, and prints
// them for the runner. Times are in nanoseconds and sizes in bytes.
package meter

import (
	"fmt"
	"log"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"time"

	"golang.org/x/sys/unix"
)

// Prefix starts a line of output that holds a figure's name and value.
const Prefix = "figure"

// A Number is a value that can be reported.
type Number interface {
	~int | ~int64 | ~uint64 | ~float64
}

// Report prints a figure.
func Report[N Number](name string, value N) { fmt.Println(Prefix, name, float64(value)) }

// Check ends the program if err is not nil.
func Check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Percentile returns the sample with p percent of the samples below it.
func Percentile[N Number](samples []N, p int) N {
	sorted := slices.Sorted(slices.Values(samples))
	return sorted[min(len(sorted)*p/100, len(sorted)-1)]
}

// CPU returns the processor time of all threads of a process. This one's pid is 0.
func CPU(pid int) time.Duration {
	var t unix.Timespec
	Check(unix.ClockGettime(int32(^pid<<3|2), &t)) // the clock that clock_getcpuclockid names
	return time.Duration(t.Nano())
}

// Resident returns this process's resident memory.
func Resident() int {
	resident, _ := Memory(os.Getpid())
	return resident
}

// Memory returns a process's resident memory, and the part of it that is neither a file's nor shared.
func Memory(pid int) (resident, own int) {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	Check(err)
	var size, shared int
	_, err = fmt.Sscan(string(text), &size, &resident, &shared)
	Check(err)
	return resident * os.Getpagesize(), (resident - shared) * os.Getpagesize()
}

// Allocations returns how many objects this process has allocated. It stops the world.
func Allocations() uint64 {
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	return m.Mallocs
}

// Profile writes a CPU profile to the file that $CPUPROFILE names, if it is set, until stop is called.
func Profile() (stop func()) {
	path := os.Getenv("CPUPROFILE")
	if path == "" {
		return func() {}
	}
	f, err := os.Create(path)
	Check(err)
	Check(pprof.StartCPUProfile(f))
	return func() {
		pprof.StopCPUProfile()
		Check(f.Close())
	}
}
