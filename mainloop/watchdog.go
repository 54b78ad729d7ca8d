package mainloop

import (
	"cmp"
	"fmt"
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop/internal/procs"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// WatchdogConfig holds a watchdog's thresholds. Zero takes the default, and a
// negative value turns that check off.
type WatchdogConfig struct {
	Stall    time.Duration // how long one dispatch may run; 500 ms
	Barrier  time.Duration // how long a sync barrier may stand; 1 s
	Late     time.Duration // how long a message that could run may wait; 1 s
	Pending  int           // how many messages may be queued; 100,000
	Throttle time.Duration // how long barriers may limit work to the frame rate; 1 s
	Starved  time.Duration // how long the loop may wait for a processor; 100 ms

	// OnIncident gets the reports, one at a time, on the watchdog's own
	// goroutine. If it is nil, they go to the looper's Logger.
	OnIncident func(Incident)
}

// Watch starts a watchdog, which runs until the Hook is removed or the looper
// ends. A looper may have several. Watch is safe from any goroutine.
//
// While the loop is busy, the watchdog checks it a few times per threshold. While the
// loop sleeps, the watchdog sleeps too, and wakes only if a barrier passes its
// threshold or a [Starved] report has yet to end. Time for which the whole process was
// stopped does not count. On a virtual clock nothing is ever Starved; on one from
// looptest.New the watchdog has no goroutine, and checks whenever the clock moves.
func (l *Looper) Watch(c WatchdogConfig) (Hook, error) {
	c.Stall = cmp.Or(c.Stall, 500*time.Millisecond)
	c.Barrier = cmp.Or(c.Barrier, time.Second)
	c.Late = cmp.Or(c.Late, time.Second)
	c.Throttle = cmp.Or(c.Throttle, time.Second)
	c.Starved = cmp.Or(c.Starved, 100*time.Millisecond)
	if l.clock.Virtual() {
		c.Starved = -1
	}
	c.Pending = cmp.Or(c.Pending, 100_000)
	if c.OnIncident == nil {
		c.OnIncident = l.logIncident
	}
	w := &watchdog{l: l, config: c, tick: time.Second, resumed: l.clock.Now(), alarm: alarm{at: never}, lines: make(map[string]bool)}
	for _, d := range [...]time.Duration{c.Stall, c.Barrier, c.Late} {
		if d > 0 {
			w.tick = min(w.tick, max(d/4, time.Millisecond))
		}
	}
	if w.step = w.tick; c.Starved > 0 {
		w.step = min(w.tick, max(c.Starved/2, time.Millisecond))
	}
	var stop func()
	if l.clock.Bubble() {
		w.nap = newNap()
		stop = w.nap.wake
		go w.runInBubble()
	} else if !l.clock.Virtual() {
		// Go's timers will not do: setting one wakes a thread, and so does
		// one that was stopped. A poller's is moved with no wake-up.
		poller, err := poll.New()
		if err != nil {
			return Hook{}, fmt.Errorf("mainloop: watchdog: %w", err)
		}
		if c.Starved > 0 {
			engine.PollerOf(poller).TimeWakes()
			engine.PollerOf(l.poller).TimeWakes()
		}
		w.alarm.poller = poller
		stop = func() { _ = poller.Close() } // nothing is left to do about a failure
		go w.run()
	}
	h := addHook(l, &l.watchdogs, w, stop)
	if h == (Hook{}) {
		return h, ErrQuit
	}
	w.loopWakes() // it may be stuck already; if it is asleep, it will say so again
	l.nudge()
	return h, nil
}

// minPause is the least lateness of its own alarm that a watchdog takes to
// mean that the process was stopped. Less can be the scheduler's doing.
const minPause = 50 * time.Millisecond

type watchdog struct {
	l      *Looper
	config WatchdogConfig
	tick   time.Duration // a quarter of the shortest threshold but Starved
	step   time.Duration // between looks at a busy loop; tick at most

	mu      sync.Mutex // taken before the queue's locks
	alarm   alarm      // for the next look; it has no poller on a virtual clock
	nap     *nap       // in place of the alarm, in a bubble
	asleep  bool
	free    instant // when the loop was last asleep or stalled
	resumed instant // when the process was last stopped
	open    [numProblems]symptom

	starvation starvation
	sighting   sighting

	throttles []Incident      // not yet reported
	lines     map[string]bool // that have been found throttled
}

// A sighting is a dispatch that has been running at successive looks. Among busy
// goroutines every look is late, so the clock alone would excuse it for ever.
type sighting struct {
	start, seen instant
	ran         time.Duration // about one turn on a processor for each look
}

func (s *sighting) update(start, now instant, step time.Duration) {
	if start != s.start {
		*s = sighting{start: start, seen: now}
	}
	s.ran += min(now.Sub(s.seen), step, procs.MaxTurn)
	s.seen = now
}

// A symptom is a problem as one look finds it. The zero symptom is none.
type symptom struct {
	present  bool
	id       uint64 // tells it from the next of its kind
	since    instant
	incident Incident // once reported
}

func (w *watchdog) run() {
	for {
		if _, err := w.alarm.poller.PollOnce(-1); err != nil {
			return
		}
		w.checkStarvation()
		w.look()
	}
}

func (w *watchdog) runInBubble() {
	for !w.nap.sleep() {
		w.look()
	}
}

// throttled notes that culprit has been limited to the frame rate for d.
func (w *watchdog) throttled(culprit *activity, d time.Duration, cure string) {
	if w.config.Throttle < 0 || d < w.config.Throttle {
		return
	}
	i := Incident{Problem: Throttled, Duration: d, Culprit: w.l.export(culprit), Cure: cure}
	i.At = cmp.Or(i.Culprit.Origin, i.Culprit.Source)
	line := cmp.Or(i.Culprit.Source, i.Culprit.Name) + i.At
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.lines[line] {
		w.lines[line] = true
		w.throttles = append(w.throttles, i)
	}
}

func (w *watchdog) loopWakes() {
	w.mu.Lock()
	defer w.mu.Unlock()
	now := w.now()
	w.asleep, w.free, w.starvation.seen = false, now, now
	w.lookAt(min(w.alarm.at, now.Add(w.step)))
}

func (w *watchdog) loopSleeps() {
	w.checkStretch()
	w.mu.Lock()
	now := w.now()
	w.asleep = true
	w.l.queue.lock()
	found, next := w.examine(now)
	w.l.queue.unlock()
	for p := range found {
		if !found[p].same(&w.open[p]) {
			next = now
		}
	}
	if len(w.throttles) > 0 {
		next = now
	}
	w.lookAt(next)
	w.mu.Unlock()
	if next == now && w.nap == nil && w.l.clock.Virtual() {
		w.look()
	}
}

func (s *symptom) same(o *symptom) bool { return s.present == o.present && s.id == o.id }

// now reads the clock. An alarm that is long overdue shows that the watchdog
// was not running either, so the loop is not to blame for the gap.
func (w *watchdog) now() instant {
	now := w.l.clock.Now()
	if w.alarm.at != never && now.Sub(max(w.alarm.at, w.starvation.excused)) > max(w.tick, minPause) {
		w.resumed = now
	}
	return now
}

func (w *watchdog) lookAt(t instant) {
	if w.nap != nil {
		w.alarm.at = t
		w.nap.set(t)
	} else if w.alarm.poller != nil {
		w.alarm.set(t)
	}
}

// examine returns the problems that are present, and when to look again. The
// caller holds mu and the queue's locks.
func (w *watchdog) examine(now instant) (found [numProblems]symptom, next instant) {
	q, c := &w.l.queue, &w.config
	found[Starved], next = w.starvation.symptom(now, w.step)
	if !w.asleep {
		next = min(next, now.Add(w.step))
	}
	check := func(p Problem, id uint64, since instant, limit time.Duration) {
		s := symptom{present: true, id: id, since: since}
		switch due := max(since, w.resumed).Add(limit); {
		case limit < 0:
		case due <= now || s.same(&w.open[p]):
			found[p] = s
		default:
			next = min(next, due)
		}
	}
	if q.running.kind != 0 {
		start := q.running.start
		check(Stall, uint64(start), start, c.Stall)
		if s := &w.sighting; c.Stall > 0 && s.start == start && s.ran >= c.Stall {
			found[Stall] = symptom{present: true, id: uint64(start), since: start}
		}
	}
	if b := q.barriers.suspect(); b != nil {
		check(StuckBarrier, b.seq, b.when, c.Barrier)
	}
	if found[Stall].present && !w.open[LateDelivery].present {
		w.free = now // a stall makes messages late, and one report of that is enough
	}
	// These two end at half their thresholds, lest they flicker.
	if since := max(q.longestWaiting().when, q.fairness.released, w.free); !w.asleep && now.Sub(since) >= c.Late/2 {
		check(LateDelivery, 0, since, c.Late)
	}
	if n := q.pending(); c.Pending > 0 && (n > c.Pending || n > c.Pending/2 && w.open[LongQueue].present) {
		found[LongQueue] = symptom{present: true, since: now}
	}
	return found, next
}

// look reports the problems that have begun or ended since the last look.
func (w *watchdog) look() {
	for _, i := range w.changes() {
		w.config.OnIncident(i)
	}
}

func (w *watchdog) changes() (reports []Incident) {
	w.mu.Lock()
	defer w.mu.Unlock()
	l, now := w.l, w.now()
	var culprits [numProblems]activity

	l.queue.lock()
	w.sighting.update(l.queue.running.start, now, w.step)
	found, next := w.examine(now)
	for p := range Problem(numProblems) {
		if s := &found[p]; s.present && !s.same(&w.open[p]) {
			s.incident = Incident{Problem: p, Duration: now.Sub(s.since)}
			if p == Starved {
				s.incident.Pending = l.queue.pending()
			} else {
				culprits[p], s.incident.Pending = l.queue.evidence(p, now)
			}
		}
	}
	reports, w.throttles = w.throttles, nil
	for i := range reports {
		reports[i].Pending = l.queue.pending()
	}
	l.queue.unlock()

	for p := range Problem(numProblems) {
		old, s := &w.open[p], &found[p]
		if s.same(old) {
			continue
		}
		if old.present {
			reports = append(reports, w.ending(old, now))
		}
		if s.present && p == Starved {
			s.incident = w.starvation.found.incident(l, s.incident.Pending)
			reports = append(reports, s.incident)
		} else if s.present {
			s.incident.Culprit = l.export(&culprits[p])
			if p == Stall {
				s.incident.Culprit.Blame, s.incident.Cure = describeScope(l.scopes.innermost()), stallCure
				s.incident.Stack = string(l.owner.ID.Stack())
				s.incident.At = ownLine(s.incident.Stack)
			}
			reports = append(reports, s.incident)
		}
		*old = *s
	}
	w.lookAt(max(next, l.clock.Now())) // taking the stack is no pause of the process
	return reports
}

func (w *watchdog) ending(s *symptom, now instant) Incident {
	i := s.incident
	i.Ended, i.Duration = true, now.Sub(s.since)
	switch i.Problem {
	case Stall:
		if d, ok := w.l.slow.duration(s.since); ok {
			i.Duration = d
		}
	case Starved:
		i.Duration = w.starvation.ended.Sub(s.since)
	}
	return i
}

// evidence returns the culprit of a problem that is present, and its count of messages.
func (q *queue) evidence(p Problem, now instant) (culprit activity, pending int) {
	switch p {
	case Stall:
		return cmp.Or(q.nested, q.running), q.pending()
	case StuckBarrier:
		return q.barriers.suspect().describe(), q.countBlocked(now)
	case LateDelivery:
		return q.describeCandidate(q.longestWaiting()), q.pending()
	default:
		return q.earliest(1)[0], q.pending()
	}
}
