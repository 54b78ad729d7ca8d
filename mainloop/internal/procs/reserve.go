package procs

import (
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// A Reserve keeps a processor free for one loop. All reserves share one
// monitor. Its methods are safe from any goroutine.
type Reserve struct {
	monitor *monitor
	awake   atomic.Bool // the loop is among those running or waiting, but is no part of a crowd
	slice   timeSlice   // short while GOMAXPROCS is raised
}

// mu guards shared, and the fields of a monitor that say so. It is held while
// GOMAXPROCS changes, which can wait for a garbage collection to end, so a
// loop does not take it between messages.
var (
	mu     sync.Mutex
	shared *monitor // nil while there are no reserves
)

// NewReserve returns a reserve for a loop, which counts as asleep until it says otherwise.
func NewReserve() *Reserve {
	mu.Lock()
	defer mu.Unlock()
	if shared == nil {
		shared = &monitor{reserves: make(map[*Reserve]struct{}), alert: make(chan struct{}, 1)}
		shared.cpu = newCPUAlarm(shared.wake)
		go shared.run()
	}
	r := &Reserve{monitor: shared}
	shared.reserves[r] = struct{}{}
	shared.setting.adopt()
	shared.wake()
	return r
}

// Release ends the reserve. The last one gives GOMAXPROCS back before it returns.
func (r *Reserve) Release() {
	r.slice.end()
	mu.Lock()
	defer mu.Unlock()
	m := r.monitor
	if delete(m.reserves, r); len(m.reserves) > 0 {
		return
	}
	m.setting.set(m.setting.base)
	raised.Store(nil)
	m.cpu.stop()
	m.wake()
	shared = nil
}

// Check looks for a crowd. The loop calls it as it wakes, at each turn and as it
// goes to sleep, so a crowd that the loop has started is noticed at once.
func (r *Reserve) Check(awake bool) {
	r.awake.Store(awake)
	r.slice.set(raised.Load() != nil)
	r.monitor.loopRan.Store(true)
	if r.monitor.sampling.Load() {
		return
	}
	if l := Read(); l.Running+l.Waiting > l.Procs {
		r.monitor.wake()
	}
}

// A monitor samples the load on a timer while the process is at work or the setting
// is raised. Otherwise it sleeps with no timer, until a loop or the CPU alarm wakes it.
// The alarm is the last resort: it ends a system call, and so waits behind the crowd once.
type monitor struct {
	alert    chan struct{} // holds one wake-up
	sampling atomic.Bool
	loopRan  atomic.Bool // since the last sample
	cpu      *cpuAlarm

	// Guarded by mu. A monitor ends when it has no reserves.
	reserves map[*Reserve]struct{}
	setting  setting
	policy   policy
}

func (m *monitor) wake() {
	select {
	case m.alert <- struct{}{}:
	default:
	}
}

// lightPeriod is the time between samples while only the loops are at work, as in an animation.
const lightPeriod = 50 * time.Millisecond

func (m *monitor) run() {
	timer := time.NewTimer(period)
	defer timer.Stop()
	for {
		next, ended := m.sample()
		if ended {
			return
		}
		if next > 0 {
			timer.Reset(next + rand.N(period/4)) // out of step with the program's own timers
		} else {
			timer.Stop()
			m.cpu.set()
		}
		if m.sampling.Store(next == period); next == period {
			<-timer.C // an alert must not bring two samples closer together
			continue
		}
		select {
		case <-timer.C:
		case <-m.alert:
		}
	}
}

// sample reads the load and acts on it. It returns the time until the next sample, or 0 for none.
func (m *monitor) sample() (next time.Duration, ended bool) {
	if l := Read(); l.Waiting > 0 && l.Waiting <= 2*noise {
		runtime.Gosched() // those that woke with this one go first, and so are not counted
	}
	mu.Lock()
	defer mu.Unlock()
	if len(m.reserves) == 0 {
		return 0, true
	}
	loops := loops{all: len(m.reserves)}
	for r := range m.reserves {
		if r.awake.Load() {
			loops.awake++
		}
	}
	s, load := &m.setting, Read()
	if !s.owns(load.Procs) {
		return 0, false
	}
	s.set(m.policy.next(time.Now(), load, s.base, loops))
	switch loopRan := m.loopRan.Swap(false); {
	case s.current != s.base || load.demand(loops) > 0:
		return period, false
	case loopRan:
		return lightPeriod, false
	}
	return 0, false
}
