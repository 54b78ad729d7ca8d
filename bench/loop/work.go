package main

import (
	"log"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sys/cpu"

	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/mainloop"
)

// These have the same names and values in ../native/work.h.
const (
	burstSize    = 1000
	wakeSamples  = 150
	timerSamples = 60
	warmUp       = 20 * time.Millisecond
	wakeSpan     = 700 * time.Millisecond
	span         = 100 * time.Millisecond
)

// cost runs work, which returns how many operations it did, and reports the cost of one.
func cost(name string, work func(length time.Duration) int) {
	work(warmUp)
	allocated := meter.Allocations()
	start, used := time.Now(), meter.CPU(0)
	n := float64(work(span))
	meter.Report(name, float64(time.Since(start))/n)
	meter.Report(name+".cpu", float64(meter.CPU(0)-used)/n)
	meter.Report(name+".allocs", float64(meter.Allocations()-allocated)/n)
}

// latency calls sample n times and reports the median.
func latency(name string, n int, sample func() time.Duration) {
	sample()
	samples := make([]time.Duration, n)
	used := meter.CPU(0)
	for i := range samples {
		samples[i] = sample()
	}
	meter.Report(name+".cpu", (meter.CPU(0)-used)/time.Duration(n))
	meter.Report(name, meter.Percentile(samples, 50))
}

// repeat returns work for cost that calls op in batches, between readings of the clock.
func repeat(batch int, op func()) func(time.Duration) int {
	return func(length time.Duration) (n int) {
		for start := time.Now(); time.Since(start) < length; n += batch {
			for range batch {
				op()
			}
		}
		return n
	}
}

func call[T any](l loop[T], fn func()) {
	done := make(chan struct{})
	l.post(func() { fn(); close(done) })
	<-done
}

func burst[T any](l loop[T], posters int) {
	cost("post", func(length time.Duration) int {
		var ran struct { // on a cache line of its own, which only the loop touches
			_ cpu.CacheLinePad
			n int
			_ cpu.CacheLinePad
		}
		var posted atomic.Int64
		var wg sync.WaitGroup
		count, start := func() { ran.n++ }, time.Now()
		for range posters {
			wg.Go(func() {
				done := make(chan struct{}, 1)
				last := func() { count(); done <- struct{}{} }
				for time.Since(start) < length {
					for range burstSize - 1 {
						l.post(count)
					}
					l.post(last)
					<-done
					posted.Add(burstSize)
				}
			})
		}
		wg.Wait()
		if int64(ran.n) != posted.Load() {
			log.Fatal("posts were lost")
		}
		return ran.n
	})
}

// latest is burst for one poster, with a set in place of each post.
func latest(l looper) {
	done := make(chan struct{}, 1)
	set := mainloop.Latest(mainloop.NewHandler(l.Looper, mainloop.HandlerConfig{}), func(left int) {
		if left == 0 {
			done <- struct{}{}
		}
	})
	cost("post", func(length time.Duration) (n int) {
		for start := time.Now(); time.Since(start) < length; n += burstSize {
			for left := burstSize - 1; left >= 0; left-- {
				set(left)
			}
			<-done
		}
		return n
	})
}

func self[T any](l loop[T]) {
	cost("post", func(length time.Duration) (ran int) {
		done, start := make(chan struct{}), time.Now()
		count := func() { ran++ }
		var next func()
		next = func() {
			ran++
			if time.Since(start) >= length {
				close(done)
				return
			}
			for range burstSize - 1 {
				l.post(count)
			}
			l.post(next)
		}
		l.post(next)
		<-done
		return ran
	})
}

// wake times a post to a loop that has slept for idle.
func wake[T any](l loop[T], idle time.Duration) {
	ran := make(chan time.Duration, 1)
	var posted time.Time
	stamp := func() { ran <- time.Since(posted) }
	latency("wake", min(wakeSamples, int(wakeSpan/idle)), func() time.Duration {
		time.Sleep(idle)
		posted = time.Now()
		l.post(stamp)
		return <-ran
	})
}

// occupy gives each of Go's processors a goroutine that never waits.
func occupy() {
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for { //nolint:staticcheck // spinning is the point
			}
		}()
	}
}

func timer[T any](l loop[T], delay time.Duration) {
	late := make(chan time.Duration, 1)
	var due time.Time
	stamp := func() { late <- time.Since(due).Abs() }
	set := func() { due = time.Now().Add(delay); l.after(delay, stamp) }
	latency("late", timerSamples, func() time.Duration {
		l.post(set)
		return <-late
	})
}

func pending[T any](l loop[T], n int) {
	never := func() { log.Fatal("a distant timer ran") }
	state := uint64(1)
	random := func(limit uint64) uint64 { // the sequence of ../native/work.h
		state = state*6364136223846793005 + 1442695040888963407
		return state >> 16 % limit
	}
	set := func() T { return l.after(time.Hour+time.Duration(random(uint64(time.Hour))), never) }
	timers := make([]T, n)
	clear(timers) // so that the handles are resident before, and do not count
	debug.FreeOSMemory()
	before := meter.Resident()
	for i := range timers {
		timers[i] = set()
	}
	debug.FreeOSMemory()
	meter.Report("bytes", float64(meter.Resident()-before)/float64(n))
	cost("cancel", repeat(100, func() { l.cancel(set()) }))
	cost("replace", repeat(100, func() {
		t := &timers[random(uint64(n))]
		l.cancel(*t)
		*t = set()
	}))
}

func current[T any](l loop[T]) {
	const batch = 1000
	cost("check", func(length time.Duration) int {
		return batch * repeat(1, func() {
			if !l.check(batch) {
				log.Fatal("not on the loop thread")
			}
		})(length)
	})
}

// flood queues n tasks and n timers at once, and reports how far the live heap
// grows, and how much of that is left once they have run.
func flood(l looper, n int) {
	live := func() int {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return int(m.HeapAlloc)
	}
	before := live()
	var ran sync.WaitGroup
	ran.Add(2 * n)
	done := ran.Done
	call(l, func() {
		for range n {
			l.post(done)
			l.after(time.Millisecond, done)
		}
		meter.Report("peak", live()-before)
	})
	ran.Wait()
	time.Sleep(span)
	meter.Report("left", max(live()-before, 0))
	runtime.KeepAlive(l)
}
