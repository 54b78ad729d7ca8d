package mainloop

import (
	"cmp"
	"slices"

	"github.com/uiloop/uiloop/internal/engine"
)

// A Barrier is a handle on a sync barrier. The zero Barrier is valid.
type Barrier struct {
	q   *queue
	seq uint64
}

type barrier struct {
	key
	origin  origin // always recorded: a leaked barrier leaves no other trace
	frame   bool   // a Traverser's, which cannot leak
	removed bool
}

// A barrierList holds barriers in order. Removing one leaves a gap, and the
// gaps are closed when they are half of the list.
type barrierList struct {
	all      []barrier
	head     int // the first that stands
	standing int
}

// first returns the earliest barrier, or nil.
func (l *barrierList) first() *barrier {
	if l.standing == 0 {
		return nil
	}
	return &l.all[l.head]
}

// suspect returns the earliest barrier that could have leaked, or nil.
func (l *barrierList) suspect() *barrier {
	for i := l.head; i < len(l.all); i++ {
		if b := &l.all[i]; !b.removed && !b.frame {
			return b
		}
	}
	return nil
}

func (l *barrierList) add(b barrier) {
	l.all = append(l.all, b)
	l.standing++
}

// find returns the barrier with this number, or nil if it does not stand.
func (l *barrierList) find(seq uint64) *barrier {
	i, found := slices.BinarySearchFunc(l.all, seq, func(b barrier, seq uint64) int { return cmp.Compare(b.seq, seq) })
	if !found || l.all[i].removed {
		return nil
	}
	return &l.all[i]
}

func (l *barrierList) remove(b *barrier) {
	b.removed = true
	if l.standing--; l.standing <= len(l.all)/2 {
		l.all, l.head = engine.Shrink(slices.DeleteFunc(l.all, func(b barrier) bool { return b.removed })), 0
		return
	}
	for l.all[l.head].removed {
		l.head++
	}
}

// earliest returns copies of the first n barriers.
func (l *barrierList) earliest(n int) (first []barrier) {
	for i := l.head; len(first) < min(n, l.standing); i++ {
		if !l.all[i].removed {
			first = append(first, l.all[i])
		}
	}
	return first
}

// PostSyncBarrier puts a barrier behind all that is due now. Until it is
// removed, the messages behind it run only if they are [Async] or [Urgent],
// and idle handlers do not run. After a quit it returns the zero Barrier.
// It is safe from any goroutine.
func (l *Looper) PostSyncBarrier() Barrier { return l.postBarrier(l.queue.newOrigin(), false) }

func (l *Looper) postBarrier(from origin, frame bool) Barrier {
	q := &l.queue
	q.lock()
	defer q.unlock()
	if q.quitting.Load() {
		return Barrier{}
	}
	b := barrier{key: q.stamp(), origin: from, frame: frame}
	q.barriers.add(b)
	q.logBarrier(&b, true)
	if !frame && l.watchdogs.any() {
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
	found := q.barriers.find(b.seq)
	if found == nil {
		return false
	}
	now := q.clock.Now()
	if q.ordinary().when > now {
		q.fairness.released = now
	}
	if found == q.barriers.first() {
		q.rouse(atOnce)
	}
	q.logBarrier(found, false)
	q.barriers.remove(found)
	return true
}

// blocked reports whether a barrier stands before a sync message at k.
func (q *queue) blocked(k key) bool { return q.barriers.standing > 0 && q.barriers.first().before(k) }

// frameBarrier returns the number of the first barrier if all are frames', or else 0.
func (q *queue) frameBarrier() uint64 {
	if b := q.barriers.first(); b != nil && q.barriers.suspect() == nil {
		return b.seq
	}
	return 0
}

// frameBlocks reports whether a message that is due is waiting for a frame.
func (q *queue) frameBlocks() bool {
	q.lock()
	defer q.unlock()
	b := q.barriers.first()
	return b != nil && b.frame && q.countBlocked(q.clock.Now()) > 0
}

// countBlocked returns how many messages are due but blocked.
func (q *queue) countBlocked(now instant) (count int) {
	for s := range q.lane.all() {
		if q.blocked(s.key) {
			count++
		}
	}
	for n := range q.tracks[classSync].all() {
		if n.when <= now && q.blocked(n.key) {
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
