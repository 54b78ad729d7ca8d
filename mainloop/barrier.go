package mainloop

import (
	"cmp"
	"slices"
)

// A Barrier is a handle on a sync barrier. The zero Barrier is valid.
type Barrier struct {
	q   *queue
	seq uint64
}

type barrier struct {
	key
	origin origin // always recorded: a leaked barrier leaves no other trace
}

// PostSyncBarrier puts a barrier behind all that is due now. Until it is
// removed, the messages behind it run only if they are [Async] or [Urgent],
// and idle handlers do not run. After a quit it returns the zero Barrier.
// It is safe from any goroutine.
func (l *Looper) PostSyncBarrier() Barrier {
	q := &l.queue
	from := newOrigin(l.clock.Now())
	q.lock()
	defer q.unlock()
	if q.quitting.Load() {
		return Barrier{}
	}
	b := barrier{q.stamp(), from}
	q.barriers = append(q.barriers, b)
	q.logBarrier(&b, true)
	if l.watchdogs.any() {
		q.rouse(atOnce) // the loop sets their timers as it goes back to sleep
	}
	return Barrier{q, b.seq}
}

// Remove reports whether it removed the barrier. It is safe from any goroutine.
func (b Barrier) Remove() bool {
	q := b.q
	if q == nil {
		return false
	}
	q.lock()
	defer q.unlock()
	i, found := slices.BinarySearchFunc(q.barriers, b.seq, func(b barrier, seq uint64) int { return cmp.Compare(b.seq, seq) })
	if !found {
		return false
	}
	now := q.clock.Now()
	blocked := q.ordinary().when > now
	q.logBarrier(&q.barriers[i], false)
	q.barriers = slices.Delete(q.barriers, i, i+1)
	if blocked {
		q.fairness.released = now
	}
	if i == 0 {
		q.rouse(atOnce)
	}
	return true
}

// held reports whether a barrier stands before a sync message at k.
func (q *queue) held(k key) bool { return len(q.barriers) > 0 && q.barriers[0].before(k) }

// countHeld returns how many messages are due but held.
func (q *queue) countHeld(now instant) (count int) {
	for s := range q.lane.all() {
		if q.held(s.key) {
			count++
		}
	}
	for n := range q.tracks[classSync].all() {
		if n.when <= now && q.held(n.key) {
			count++
		}
	}
	return count
}

func (b *barrier) describe() activity {
	from := b.origin
	return activity{kind: KindBarrier, id: b.seq, due: b.when, start: b.when, origin: &from}
}

// logBarrier keeps a change for the observers, who hear of it on the loop thread.
func (q *queue) logBarrier(b *barrier, standing bool) {
	if q.logBarriers == 0 {
		return
	}
	a := b.describe()
	a.end = never
	if !standing {
		a.end = q.clock.Now()
	}
	q.barrierLog = append(q.barrierLog, a)
	q.rouse(atOnce)
}
