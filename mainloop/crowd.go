package mainloop

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/uiloop/uiloop/mainloop/internal/goid"
	"github.com/uiloop/uiloop/mainloop/internal/procs"
)

const (
	backgroundCure = "compute in mainloop.Background, which leaves a processor free"
	starvedCure    = "call Looper.ReserveProcessor, or " + backgroundCure
)

// An episode is a run of long waits. It gives one report, however many it has.
type episode struct {
	since, last instant // the start of the first wait, and the end of the latest
	culprit     activity
	waiting     int    // goroutines
	startedAt   string // most of them
}

// maxSurveyed is the most goroutines whose stacks are taken only to say where they were started.
const maxSurveyed = 2000

// newEpisode describes the crowd as it is now. The caller must not hold the
// watchdog's mu: it may be preempted, and the loop would wait for the lock.
func (l *Looper) newEpisode(since, now instant, culprit activity) *episode {
	e := &episode{since: since, last: now, culprit: culprit, waiting: procs.Read().Waiting}
	if e.waiting > 1 && runtime.NumGoroutine() <= maxSurveyed {
		e.startedAt = crowdOrigin(goid.Stacks(), l.owner.ID)
	}
	return e
}

// crowded reports whether more were waiting than the loop or the watchdog alone.
func (e *episode) crowded() bool { return e.waiting > 1 }

// incident returns the report of an episode's start.
func (e *episode) incident(l *Looper, pending int) Incident {
	i := Incident{Problem: Starved, Duration: e.last.Sub(e.since), Pending: pending, At: e.startedAt, Cure: starvedCure}
	if l.reserves.any() {
		i.Cure = backgroundCure
	}
	if e.crowded() {
		i.Waiting = e.waiting
	}
	if e.culprit.kind != 0 {
		i.Culprit = l.export(&e.culprit)
	}
	return i
}

func (i Incident) starvedString() string {
	if i.Ended {
		return fmt.Sprintf("%v ended after %v", i.Problem, round(i.Duration))
	}
	text := fmt.Sprintf("%v of a processor for %v", i.Problem, round(i.Duration))
	if i.Waiting > 0 {
		text += fmt.Sprintf(", with %d goroutines waiting", i.Waiting)
	}
	if i.At != "" {
		text += ", most of them started at " + i.At
	}
	return text + "; " + i.Cure
}

// isReady reports whether the text of a stack is that of a goroutine that wants a
// processor. Taking the stacks preempts those that have one, so they count too.
func isReady(stack string) bool {
	_, state, _ := strings.Cut(stack, " [")
	return strings.HasPrefix(state, "runnable") || strings.HasPrefix(state, "preempted")
}

// crowdOrigin returns where most of the goroutines that want a processor were
// started, from the text of all stacks. The loop's own goroutine is left out.
func crowdOrigin(stacks []byte, loop goid.ID) (most string) {
	counts, highest := make(map[string]int), 0
	for stack := range strings.SplitSeq(string(stacks), "\n\n") {
		if !isReady(stack) || strings.HasPrefix(stack, loop.Heading()) {
			continue
		}
		if place := startOf(stack); place != "" {
			function, _, _ := strings.Cut(place, " ") // goroutines in one function are at different lines
			if counts[function]++; counts[function] > highest {
				most, highest = place, counts[function]
			}
		}
	}
	return most
}

// startOf returns the go statement that started a goroutine. If that is not the
// program's, as with [Go] or a sync.WaitGroup, it returns the goroutine's outermost
// function that is. Failing both, a library's will do.
func startOf(stack string) string {
	frames := slices.Collect(framesOf(stack))
	if _, creator, ok := strings.Cut(stack, "\ncreated by "); ok {
		line, place, _ := strings.Cut(creator, "\n")
		function, _, _ := strings.Cut(line, " ")
		frames = slices.AppendSeq(frames, framesOf(function+"()\n"+place))
	}
	slices.Reverse(frames)
	return firstOwn(slices.Values(frames))
}
