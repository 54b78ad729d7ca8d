package procs

import (
	"runtime"
	"runtime/metrics"
	"sync/atomic"
)

// A change is the reserve's latest change of GOMAXPROCS. While the setting is
// from or to, it is the reserve's doing, and would be base without it.
type change struct{ base, from, to int }

// raised is nil while the reserve has nothing to give back.
var raised atomic.Pointer[change]

// Base returns what GOMAXPROCS would be without the reserve. It is safe from any goroutine.
func Base() int {
	for {
		c := raised.Load()
		n := runtime.GOMAXPROCS(0)
		switch {
		case raised.Load() != c: // a change came between the two readings
		case c != nil && (n == c.from || n == c.to || c.to == unknown):
			return c.base
		default:
			return n
		}
	}
}

// unknown stands for the runtime's default, which can be learnt only by setting it.
const unknown = 0

// A setting changes GOMAXPROCS, and gives it back as it was found. Any value
// but the one that it last found or set is the program's, and is left alone.
type setting struct {
	base      int  // the value without the reserve
	automatic bool // base is the runtime's default, which follows the machine
	current   int  // the value last found or set
}

// adopt takes the present value as the base, unless it is the reserve's own.
func (s *setting) adopt() {
	if n := runtime.GOMAXPROCS(0); n != s.current {
		*s = setting{base: n, current: n}
		raised.Store(nil)
	}
}

// owns reports whether the reserve may change n, which is the present value.
func (s *setting) owns(n int) bool { return n == s.current }

// set changes the value to n, unless the program has changed it.
func (s *setting) set(n int) {
	if n == s.current || runtime.GOMAXPROCS(0) != s.current {
		return
	}
	if s.current == s.base {
		s.automatic = isAutomatic(s.base)
	}
	if n == s.base && s.automatic {
		raised.Store(&change{s.base, s.current, unknown})
		runtime.SetDefaultGOMAXPROCS()
		s.adopt()
		s.base = s.current // the default may have grown to the raised value
		raised.Store(nil)
		return
	}
	raised.Store(&change{s.base, s.current, n})
	if was := runtime.GOMAXPROCS(n); was != s.current {
		runtime.GOMAXPROCS(was) // the program set it since the check above
	} else {
		s.current = n
	}
	if s.current == s.base {
		raised.Store(nil)
	} else {
		raised.Store(&change{s.base, s.current, s.current})
	}
}

// isAutomatic reports whether n, the present value, is the runtime's default, and
// not one from the environment or the program. The runtime has no query for that.
// But asking for the default does nothing if it is in force, and otherwise stops
// the world, which is counted; n is then put back.
func isAutomatic(n int) bool {
	if n > runtime.NumCPU() {
		return false
	}
	defer raised.Store(raised.Swap(&change{n, n, unknown}))
	before := worldStops()
	runtime.SetDefaultGOMAXPROCS()
	if runtime.GOMAXPROCS(0) == n && worldStops() == before {
		return true
	}
	runtime.GOMAXPROCS(n)
	return false
}

// worldStops counts the stops of the world, less those of the garbage collector.
func worldStops() (n uint64) {
	sample := []metrics.Sample{{Name: "/sched/pauses/total/other:seconds"}}
	if metrics.Read(sample); sample[0].Value.Kind() == metrics.KindFloat64Histogram {
		for _, count := range sample[0].Value.Float64Histogram().Counts {
			n += count
		}
	}
	return n
}
