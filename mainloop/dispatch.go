package mainloop

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// An activity is a [Dispatch] in the form that is cheap to make: it has no
// text, and keeps nothing of the user's alive.
type activity struct {
	kind       Kind // 0: none
	class      class
	send       bool
	id         uint64
	code       code
	number     int // a send's What, or a descriptor
	phase      string
	due        instant
	start, end instant // end is 0 until it is known
	period     time.Duration
	origin     *origin
}

// describe returns the activity that running n would be. The caller holds mu.
func (q *queue) describe(n *node) activity {
	a := activity{kind: KindMessage, class: n.class, id: n.id, due: n.when, period: n.period}
	if w, ok := n.msg.Obj.(awaiter); ok {
		a.code = w.code()
	} else if n.fn != nil {
		a.code = engine.CodeOf(n.fn)
	} else {
		a.code, a.send, a.number = n.handler.code(), true, n.msg.What
	}
	if q.origins != nil {
		if from, ok := q.origins[n.id]; ok {
			a.origin = new(from)
		}
	}
	return a
}

// setActivity sets q.running or q.nested. Only the loop thread does, so it
// reads them with no lock.
func (q *queue) setActivity(field *activity, a activity) {
	q.mu.Lock()
	*field = a
	q.mu.Unlock()
}

// runCallback dispatches something other than a message.
func (l *Looper) runCallback(a activity, fn func()) { l.runAs(&l.queue.running, a, fn) }

func (l *Looper) runAs(field *activity, a activity, fn func()) {
	a.start = l.clock.Now()
	a.due = a.start
	l.queue.setActivity(field, a)
	l.dispatch(field, fn)
	l.queue.setActivity(field, activity{})
}

// dispatch is the one way in which the loop runs user code. It returns the
// time at the end.
func (l *Looper) dispatch(a *activity, fn func()) instant {
	switch {
	case l.tracing || l.observers.any():
		l.protect(func() { l.runObserved(a, fn) })
	case l.onPanic != nil:
		l.protect(fn)
	default:
		fn()
	}
	end := max(l.clock.Now(), a.start)
	l.finish(a, end)
	return end
}

// finish remembers a dispatch that has ended, if it was slow.
func (l *Looper) finish(a *activity, end instant) {
	if took := end.Sub(a.start); took >= slowDispatch {
		l.slow.add(*a, end, l.scopes.slowest(took))
	}
	l.scopes.reset()
}

// protect hands fn's panic to OnPanic, if there is one.
func (l *Looper) protect(fn func()) {
	if l.onPanic != nil {
		defer func() {
			if v := recover(); v != nil {
				l.onPanic(newPanicError(v))
			}
		}()
	}
	fn()
}

// slowDispatch is the least that is worth blaming for a late frame.
const slowDispatch = time.Millisecond

// A slowLog remembers the last few slow dispatches.
type slowLog struct {
	mu     sync.Mutex
	recent [16]slowActivity
	next   int
}

// A slowActivity is an activity, and the scope in it that took the time.
type slowActivity struct {
	activity
	scope scope // zero if there is none
}

func (s *slowLog) add(a activity, end instant, blamed scope) {
	s.mu.Lock()
	defer s.mu.Unlock()
	a.end = end
	s.recent[s.next] = slowActivity{a, blamed}
	s.next = (s.next + 1) % len(s.recent)
}

// longest returns the dispatch that took most of the time between from and to,
// and how much it took. A frame callback goes before the message it is part of.
func (s *slowLog) longest(from, to instant) (worst slowActivity, took time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range s.recent { // oldest first, and a part ends before its whole
		a := &s.recent[(s.next+i)%len(s.recent)]
		contains := worst.kind == KindFrame && a.start <= worst.start && worst.end <= a.end
		if d := min(a.end, to).Sub(max(a.start, from)); d > took && !contains {
			worst, took = *a, d
		}
	}
	return worst, took
}

// duration returns how long the dispatch that began at start took.
func (s *slowLog) duration(start instant) (d time.Duration, ok bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range s.recent {
		if a := &s.recent[i]; a.kind != 0 && a.start == start {
			d, ok = max(d, a.end.Sub(start)), true
		}
	}
	return d, ok
}

// blame says what kept the loop busy between from and to. It is for the loop thread.
func (l *Looper) blame(from, to instant) string {
	total := to.Sub(from)
	if a, took := l.slow.longest(from, to); took > 0 && took >= total/4 {
		d := l.export(&a.activity)
		d.Blame = describeScope(a.scope)
		return fmt.Sprintf("%v took %v", d, round(d.Duration))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "no one dispatch, but %v of short ones or of waiting for the processor", round(total))
	if l.last.kind != 0 && l.last.start >= from {
		fmt.Fprintf(&b, "; among them %v", l.export(&l.last))
	}
	return b.String()
}

func round(d time.Duration) time.Duration { return d.Round(10 * time.Microsecond) }
