// Package procs measures the demand for the Go scheduler's processors, and
// raises GOMAXPROCS while they are all taken.
//
// A crowd is a set of goroutines that compute, and are enough to take every
// processor. A goroutine that comes back from a system call, or is preempted,
// queues behind the whole crowd. One that a Go timer or a channel wakes runs
// next, so whatever must be prompt here waits for one of those.
package procs

import (
	"runtime"
	"runtime/metrics"
	"sync"
	"time"
)

// A Load is the scheduler's state at one moment. The counts are approximate.
type Load struct {
	Procs   int // GOMAXPROCS
	Running int // goroutines that have a processor, including the one that asked
	Waiting int // goroutines that are ready to run, and have none

	goroutines  int // the program's, in any state
	collections int // garbage collections so far
}

// samples is shared so that Read allocates nothing. The runtime serialises readers anyway.
var samples = struct {
	mu sync.Mutex
	of [4]metrics.Sample
}{of: [...]metrics.Sample{
	{Name: "/sched/gomaxprocs:threads"},
	{Name: "/sched/goroutines/running:goroutines"},
	{Name: "/sched/goroutines/runnable:goroutines"},
	{Name: "/gc/cycles/total:gc-cycles"},
}}

// Read returns the present load. The first call has the runtime build its table
// of metrics, so a program that has no use for it should never make one.
func Read() Load {
	samples.mu.Lock()
	defer samples.mu.Unlock()
	metrics.Read(samples.of[:])
	var n [len(samples.of)]int
	for i, s := range samples.of {
		if s.Value.Kind() == metrics.KindUint64 {
			n[i] = int(s.Value.Uint64())
		}
	}
	return Load{Procs: n[0], Running: n[1], Waiting: n[2], goroutines: runtime.NumGoroutine(), collections: n[3]}
}

// MaxTurn is how long a goroutine computes before it is preempted: 10 ms, and up to 10 more until the runtime notices.
const MaxTurn = 20 * time.Millisecond

// LongestWait returns how long the waiting goroutines can keep another from a processor.
func (l Load) LongestWait() time.Duration {
	procs := max(l.Procs, 1)
	return time.Duration((l.Waiting+procs-1)/procs) * MaxTurn
}
