package mainloop

import (
	"maps"
	"time"

	"github.com/uiloop/uiloop/mainloop/internal/goid"
)

// An ordinary post that a barrier blocks waits one frame, once. But work whose next
// message depends on its last is blocked in every frame, so it makes one step a frame
// while the loop sleeps. To tell the two apart, the loop follows a blocked message to
// its successor: the same goroutine's next Call, the next run of an Every, or whatever
// the message posts. It counts frames as rounds. A round is a sleep under a new barrier.

const (
	minRounds  = 8                      // a shorter streak shows no rate
	maxAbsence = 4                      // rounds in which a streak's culprit is not blocked
	maxPause   = 100 * time.Millisecond // with no barrier, in a streak
	maxStreaks = 1024
)

const (
	cureCall  = "each Call waits for a frame: report through mainloop.Latest, or give Call the option mainloop.Async()"
	cureChain = "each step waits for a frame: post it with mainloop.Async(), or run the steps with PostSlack"
	cureEvery = "each run waits for a frame: add mainloop.Async(), or use Choreographer.Step"
)

// throttles follows streaks while the looper has a watchdog. It is for the loop thread.
type throttles struct {
	woke     instant // when the loop last woke under a barrier
	round    int
	began    instant // when this round's barrier was posted
	roundSeq uint64  // barriers up to this one belong to the round

	streaks map[link]streak
	parent  uint64 // the message whose posts carry on the streak
	legacy  streak // that streak
}

// A link names the next message of a streak, by one of its fields.
type link struct {
	caller  goid.ID
	message uint64
}

// A streak is a line of messages that has been blocked round after round.
type streak struct {
	culprit code    // the function to blame: a step may post others beside the next
	origin  *origin // where the next message was posted, if known

	since, last           instant // the first barrier, and the latest blocked run
	firstRound, lastRound int
	culpritRound          int
	blocked               int           // rounds
	stood                 time.Duration // their barriers, in all
}

// loopWakes notes the end of a sleep. The caller holds the queue's locks.
func (t *throttles) loopWakes(q *queue) {
	b := q.barriers.first()
	if b == nil {
		return
	}
	t.woke = q.clock.Now()
	if b.seq > t.roundSeq {
		t.round, t.began, t.roundSeq = t.round+1, b.when, q.inbox.last.seq
		maps.DeleteFunc(t.streaks, func(_ link, s streak) bool { return t.round-s.culpritRound > maxAbsence })
	}
}

// concerns reports whether a, which is about to run, may be part of a streak.
func (t *throttles) concerns(a *activity) bool { return a.due < t.woke || len(t.streaks) > 0 }

// follow carries a streak through m, which is about to run as a, and tells the
// watchdogs of one that is throttled.
func (l *Looper) follow(m *message, a *activity) {
	t := &l.throttles
	blocked := a.class == classSync && a.due < t.woke
	at, cure := link{message: a.id}, cureChain
	c, isCall := m.msg.Obj.(*call)
	if isCall {
		at, cure = link{caller: c.caller}, cureCall
	} else if m.period > 0 {
		cure = cureEvery
	} else if _, ours := m.msg.Obj.(awaiter); ours {
		return
	}
	s, known := t.streaks[at]
	delete(t.streaks, at)
	if !blocked && a.start.Sub(t.woke) > maxPause {
		clear(t.streaks)
		return
	}
	if !blocked && !known {
		return
	}
	if blocked && t.extend(&s, a) && s.throttled(m.period) {
		culprit := *a
		if isCall {
			culprit.origin = &c.from
		} else if s.origin != nil {
			culprit.origin = s.origin
		}
		for _, w := range l.watchdogs.all() {
			w.throttled(&culprit, s.last.Sub(s.since), cure)
		}
	}
	if isCall || m.period > 0 {
		t.keep(at, s)
	} else {
		t.parent, t.legacy = a.id, s
	}
}

// extend adds a blocked run to s, or begins s again with it. It reports whether
// the run is the culprit's.
func (t *throttles) extend(s *streak, a *activity) bool {
	stood := t.woke.Sub(t.began)
	if s.lastRound != t.round {
		s.blocked, s.stood, s.last, s.lastRound = s.blocked+1, s.stood+stood, a.start, t.round
		// The slack is for a machine that is busy with other things.
		missed, free := s.rounds()-s.blocked, s.last.Sub(s.since)-s.stood
		if s.blocked == 1 || missed > 1+s.blocked/20 || free > 2*s.stood+maxPause {
			*s = streak{
				culprit: a.code, since: t.began, last: a.start,
				firstRound: t.round, lastRound: t.round, blocked: 1, stood: stood,
			}
		}
	}
	if a.code == s.culprit {
		s.culpritRound = t.round
	}
	return a.code == s.culprit
}

func (s *streak) rounds() int { return s.lastRound - s.firstRound + 1 }

// throttled reports whether s would have gone faster with no barriers. A period
// that is as long as a round, to within the jitter, only runs late.
func (s *streak) throttled(period time.Duration) bool {
	round := s.last.Sub(s.since) / time.Duration(s.rounds())
	return s.blocked >= minRounds && period < round-round/50
}

func (t *throttles) keep(next link, s streak) {
	if t.streaks == nil {
		t.streaks = make(map[link]streak)
	}
	if len(t.streaks) < maxStreaks {
		t.streaks[next] = s
	}
}

// notePost carries a streak on to a post that the running message has made.
// It is safe from any goroutine, and needed only while there is a watchdog.
func (l *Looper) notePost(id uint64) {
	t := &l.throttles
	if !l.IsCurrent() || t.parent == 0 {
		return
	}
	if t.parent != l.queue.running.id {
		t.parent = 0 // it has returned
		return
	}
	s := t.legacy
	if s.blocked >= minRounds-1 && len(t.streaks) < maxStreaks {
		s.origin = new(l.queue.newOrigin())
	}
	t.keep(link{message: id}, s)
}
