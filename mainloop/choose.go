package mainloop

import (
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// A candidate is a message in the lane or on a track. With neither, its time is never.
type candidate struct {
	key
	slot *slot
	node *node
}

// ordinary returns the earliest message, due or not, that is neither urgent
// nor blocked by a barrier.
func (q *queue) ordinary() candidate {
	c := candidate{key: key{when: never}}
	if s := q.lane.first(); s != nil {
		c = candidate{key: s.key, slot: s}
	}
	if n := q.tracks[classSync].first(); n != nil && n.before(c.key) {
		c = candidate{key: n.key, node: n}
	}
	if q.blocked(c.key) {
		c = candidate{key: key{when: never}}
	}
	if n := q.tracks[classAsync].first(); n != nil && n.before(c.key) {
		c = candidate{key: n.key, node: n}
	}
	return c
}

// longestWaiting is like ordinary, but takes in urgent and front messages.
func (q *queue) longestWaiting() candidate {
	c := q.ordinary()
	for _, class := range [...]class{classUrgent, classFront} {
		if n := q.tracks[class].first(); n != nil && n.before(c.key) {
			c = candidate{key: n.key, node: n}
		}
	}
	return c
}

// nextDue returns when a message can next run, or never.
func (q *queue) nextDue() instant { return q.longestWaiting().when }

// idle reports whether nothing is due. A barrier always is.
func (q *queue) idle() bool { return q.barriers.standing == 0 && q.nextDue() > q.clock.Now() }

// choose returns the message to run now, if there is one.
func (q *queue) choose(now instant) (c candidate, ok bool) {
	if n := q.tracks[classFront].head; n != nil {
		return candidate{key: n.key, node: n}, true
	}
	c = q.ordinary()
	u := q.tracks[classUrgent].first()
	if q.fairness.urgentGoes(now, c.when, u != nil && u.when <= now) {
		return candidate{key: u.key, node: u}, true
	}
	return c, c.when <= now
}

// A message is what next hands to the loop.
type message struct {
	fn      func() // nil for a send
	handler *Handler
	msg     Message
	period  time.Duration
}

// next takes the message to run now into m, and describes it in q.running.
// It is for the loop thread.
func (q *queue) next(now instant, m *message) bool {
	q.mu.Lock()
	if q.lane.live == 0 {
		q.lockInbox()
		q.unlockInbox()
	}
	now = max(now, q.latest)
	c, ok := q.choose(now)
	switch {
	case !ok:
		q.running = activity{}
	case c.slot != nil:
		m.fn = q.lane.pop(c.slot)
		a := &q.running // filled in place: copying a literal costs a tenth of a post
		*a = activity{}
		a.kind, a.id, a.due, a.start, a.code = KindMessage, c.seq, c.when, now, engine.CodeOf(m.fn)
	default:
		n := c.node
		m.fn, m.handler, m.msg, m.period = n.fn, n.handler, n.msg, n.period
		q.running = q.describe(n)
		q.running.start = now
		switch {
		case n.period == 0 && !n.lasting, q.quitting.Load():
			q.release(n)
		case n.lasting:
			q.tracks[n.class].remove(n)
			q.shelve(n)
		default:
			q.repeat(n, now)
		}
	}
	q.idleDue = q.idleDue || ok
	q.mu.Unlock()
	return ok
}

// repeat moves n to the first point of its grid after now. That happens before
// it runs, so it can cancel itself, and a panic does not end it.
func (q *queue) repeat(n *node, now instant) {
	t := &q.tracks[n.class]
	t.remove(n)
	q.lockInbox()
	n.key = key{now.Floor(n.when, n.period).Add(n.period), q.nextSeq()}
	q.unlockInbox()
	if n.when <= now {
		n.when = never // a virtual clock has run out
	}
	t.pushTimed(n)
}

// Once urgent work has kept runnable ordinary work waiting for maxStarve,
// that work gets the next fairShare.
const (
	maxStarve = 8 * time.Millisecond
	fairShare = 4 * time.Millisecond
)

// fairness shares the loop between urgent and ordinary messages.
type fairness struct {
	inUrgent bool    // the last choice was an urgent message
	starving bool    // and ordinary work was runnable then
	since    instant // when it began to wait if starving, or else the last choice
	released instant // when removing a barrier last made ordinary work runnable
	until    instant // the end of ordinary work's share
}

// urgentGoes reports whether an urgent message runs next, given the time of
// the first ordinary one.
func (f *fairness) urgentGoes(now, ordinary instant, urgentDue bool) bool {
	runnable := ordinary <= now
	if runnable && f.inUrgent {
		if !f.starving { // it became runnable during the last urgent message
			f.starving, f.since = true, max(f.since, ordinary, f.released)
		}
		if now.Sub(f.since) >= maxStarve {
			f.until = now.Add(fairShare)
		}
	}
	if !urgentDue || runnable && now < f.until {
		f.inUrgent, f.starving = false, false
		return false
	}
	if !runnable || !f.starving {
		f.since = now
	}
	f.inUrgent, f.starving, f.until = true, runnable, 0
	return true
}
