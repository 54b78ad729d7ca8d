package procs

import (
	"slices"
	"time"
)

const (
	// maxProcs caps the reserve. Each processor in use is a thread, and each
	// stop of the world waits until the system has run them all.
	maxProcs = 256

	// The load is sampled this often. A crowd must be seen twice in a row, so a
	// burst of short goroutines changes nothing.
	period = 10 * time.Millisecond

	// noise is how many goroutines a sample may count that compute nothing: Go
	// fires timers in batches, so those of other timers wake with the sampler.
	noise = 2

	// A raised setting stays for minStay at least. That doubles, up to maxStay,
	// each time that the crowd comes back soon after the setting was lowered.
	minStay, maxStay = time.Second, 4 * time.Second
)

// A policy decides what GOMAXPROCS should be, from a series of loads.
type policy struct {
	previous int // the last sample's demand

	// The demand is judged over a window of time while the setting is raised.
	opened      time.Time
	collections int   // by then
	demands     []int // one for each sample since
	lasting     []int // the lesser of each and the one before it

	stay    time.Duration // the window's length
	lowered time.Time
}

// loops counts the loops that have a reserve, and those of them that are awake.
type loops struct{ all, awake int }

// demand returns how many goroutines want to run, besides the sampler and the loops.
func (l Load) demand(loops loops) int {
	return max(min(l.Running+l.Waiting, l.goroutines)-1-loops.awake, 0)
}

// next returns the setting for a load. base is the setting without the reserve.
func (p *policy) next(now time.Time, l Load, base int, loops loops) int {
	demand := l.demand(loops)
	lasting := min(demand, p.previous)
	p.previous = demand

	if n := enough(demand, base, loops); lasting >= l.Procs && n > l.Procs {
		if l.Procs == base || p.lowered.Equal(p.opened) {
			p.adjustStay(now)
		}
		p.open(now, l)
		return n
	}
	if l.Procs == base {
		return base
	}
	p.demands, p.lasting = append(p.demands, demand), append(p.lasting, lasting)
	if now.Sub(p.opened) < p.stay {
		return l.Procs
	}
	n := p.review(l, base, loops)
	if p.open(now, l); n < l.Procs {
		p.lowered = now
	}
	return n
}

// review returns the setting at the end of a window.
func (p *policy) review(l Load, base int, loops loops) int {
	slices.Sort(p.demands)
	slices.Sort(p.lasting)
	samples := len(p.demands)

	// The collector borrows every free processor, and its workers count as running.
	// So the highest samples are left out: a few for each collection, up to a limit.
	const perCollection = 10
	peak := func(sorted []int, limit int) int {
		return sorted[samples-1-min(perCollection*(l.collections-p.collections), limit)]
	}
	steady := p.demands[samples/3] >= base
	bursts := peak(p.lasting, samples/2) >= base+noise
	if !steady && !bursts {
		return base
	}
	if n := enough(peak(p.demands, samples/10), base, loops); n <= l.Procs/4 {
		return n
	}
	return l.Procs // a small saving is not worth stopping the world
}

// enough returns a setting that leaves the loops a processor each. The garbage
// collector takes a quarter of them while it runs, and the margin also lets a
// crowd grow by half between two changes.
func enough(demand, base int, loops loops) int {
	return max(base, min((demand+loops.all)*3/2+1, maxProcs))
}

func (p *policy) adjustStay(now time.Time) {
	if !p.lowered.IsZero() && now.Sub(p.lowered) < maxStay {
		p.stay = min(2*p.stay, maxStay)
	} else {
		p.stay = minStay
	}
}

func (p *policy) open(now time.Time, l Load) {
	p.opened, p.collections, p.demands, p.lasting = now, l.collections, p.demands[:0], p.lasting[:0]
}
