package mainloop

import (
	"time"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop/internal/procs"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// A starvation is what a watchdog knows of the loop's waits for a processor.
// It is guarded by the watchdog's mu.
//
// The loop times its own wait when it wakes. It cannot when it is preempted. But
// the watchdog then queues behind the same goroutines, so its wait stands for the
// loop's, unless the loop turns out to be blocked. Nothing more than a clock is
// read until one of the two has waited as long as the threshold.
type starvation struct {
	seen    instant // when the loop last woke, slept or was looked at
	looked  instant // when the watchdog last looked
	excused instant // the watchdog's lateness until then was no pause of the process

	found    *episode // from the first long wait until the crowd has gone
	suspect  *episode // a long stretch that ended before the watchdog could look at it
	episodes uint64   // how many have been found
	ended    instant  // the end of the last episode's last wait

	stack stackReading // for the watchdog's goroutine only
}

// A stackReading is what the loop's stack showed during the dispatch that began at start.
type stackReading struct {
	start, expires instant
	blocked        bool
}

// processorWait returns how long a goroutine that has just woken waited for a processor.
// If its poller has not measured that, it goes by how late the goroutine is.
func processorWait(measured time.Duration, ok bool, late, limit time.Duration) time.Duration {
	if ok {
		return measured
	}
	if late < limit {
		return 0
	}
	// Lateness that the waiting goroutines cannot explain is the machine's.
	return min(late, procs.Read().LongestWait())
}

func wakeDelay(p *poll.Poller) (time.Duration, bool) { return engine.PollerOf(p).WakeDelay() }

// timeWake tells the watchdogs how long the loop took to wake. due is when its
// first message was due. It is for the loop thread.
func (l *Looper) timeWake(due instant) {
	if !l.watchdogs.any() || l.clock.Virtual() {
		return
	}
	measured, ok := wakeDelay(l.poller)
	for _, w := range l.watchdogs.all() {
		if limit := w.config.Starved; limit > 0 && (!ok || measured >= limit) {
			w.checkWake(measured, ok, due)
		}
	}
}

// checkWake notes a starved loop, if the wait for its wake-up was long enough.
func (w *watchdog) checkWake(measured time.Duration, ok bool, due instant) {
	l, s, now := w.l, &w.starvation, w.l.clock.Now()
	w.mu.Lock()
	late, known := now.Sub(min(max(due, s.seen), now)), s.found != nil
	w.mu.Unlock()
	waited := processorWait(measured, ok, late, w.config.Starved)
	if waited < w.config.Starved {
		return
	}
	e := &episode{since: now.Add(-waited), last: now}
	if !known {
		var culprit activity
		l.queue.lock()
		if c := l.queue.longestWaiting(); c.when <= now {
			culprit = l.queue.describeCandidate(c)
		}
		l.queue.unlock()
		e = l.newEpisode(e.since, now, culprit)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.starved(e)
}

// starved notes a long wait. The loop is not to blame for that time. The caller holds mu.
func (w *watchdog) starved(e *episode) {
	s := &w.starvation
	if s.found == nil {
		s.found = e
		s.episodes++
	}
	s.found.last = max(s.found.last, e.last)
	w.resumed = max(w.resumed, e.last)
}

// checkStretch runs as the loop goes to sleep. If the watchdog has not been able
// to look for a long time, the loop may have been preempted meanwhile.
func (w *watchdog) checkStretch() {
	if w.config.Starved < 0 {
		return
	}
	l, s, now := w.l, &w.starvation, w.l.clock.Now()
	w.mu.Lock()
	since := s.seen
	unseen := !w.asleep && now.Sub(since) >= w.config.Starved && s.found == nil && s.suspect == nil && !w.open[Stall].present
	s.seen = now
	w.mu.Unlock()
	if !unseen {
		return
	}
	culprit, _ := l.slow.longest(since, now)
	if e := l.newEpisode(since, now, culprit.activity); e.crowded() {
		w.mu.Lock()
		defer w.mu.Unlock()
		s.suspect = e
	}
}

// checkStarvation runs on the watchdog's goroutine, before each look.
func (w *watchdog) checkStarvation() {
	limit := w.config.Starved
	if limit < 0 {
		return
	}
	l, s, now := w.l, &w.starvation, w.l.clock.Now()
	w.mu.Lock()
	since, ready, suspect, known := s.seen, min(w.alarm.at, now), s.suspect, s.found != nil
	unseen := !w.asleep && !w.open[Stall].present && (known || now.Sub(since) >= limit)
	if s.suspect, s.looked = nil, now; !w.asleep {
		s.seen = now
	}
	w.mu.Unlock()

	if suspect != nil && s.stack.blocked && suspect.culprit.start == s.stack.start {
		suspect = nil // an earlier look found that dispatch blocked
	} else if suspect != nil {
		ready = min(ready, suspect.since.Add(w.step))
	}
	measured, ok := wakeDelay(w.alarm.poller)
	waited := processorWait(measured, ok, now.Sub(ready), limit)
	// With one processor, the watchdog also waits a turn or two for the loop itself.
	if waited < max(limit, 2*procs.MaxTurn) && !known {
		return
	}
	over := known && waited < limit/2 && procs.Read().LongestWait() < limit/2
	e := suspect
	if e == nil && unseen {
		e = w.preemption(since, now, known)
	}

	w.mu.Lock()
	defer w.mu.Unlock()
	if e != nil {
		w.starved(e)
	}
	// Otherwise the cause of this late look is unknown, and it counts as a pause of the process.
	if e != nil || !unseen || s.stack.blocked {
		s.excused = l.clock.Now()
	}
	if over && w.open[Starved].present { // not before its start has been reported
		s.ended, s.found = s.found.last, nil
	}
}

// preemption returns the episode of a loop that is awake among a crowd, or nil if the loop is blocked.
func (w *watchdog) preemption(since, now instant, known bool) *episode {
	l, stack := w.l, &w.starvation.stack
	l.queue.lock()
	running := l.queue.running
	culprit, _ := l.queue.evidence(Stall, now)
	l.queue.unlock()

	switch same := running.start == stack.start; {
	case known && !same: // it has gone on to another dispatch
		*stack = stackReading{start: running.start, expires: now}
	case !same || now >= stack.expires:
		*stack = stackReading{start: running.start, blocked: !isReady(string(l.owner.ID.Stack()))}
		// Taking a stack stops the world, and for long if there are many goroutines.
		stack.expires = now.Add(20 * l.clock.Now().Sub(now))
	}
	if stack.blocked {
		return nil
	}
	if known {
		return &episode{since: since, last: now}
	}
	if e := l.newEpisode(since, now, culprit); e.crowded() {
		return e
	}
	return nil
}

// symptom returns the problem, if it is present, and when to look at it again.
// The watchdog goes on looking while the loop sleeps, to see the crowd go.
func (s *starvation) symptom(now instant, step time.Duration) (found symptom, next instant) {
	switch {
	case s.found != nil:
		return symptom{present: true, id: s.episodes, since: s.found.since}, max(s.looked, s.found.since).Add(step)
	case s.suspect != nil:
		return symptom{}, now
	}
	return symptom{}, never
}
