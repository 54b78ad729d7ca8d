package mainloop

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

type scope = engine.Scope

// A scopeStack times the scopes inside a dispatch, so that a report can name the slow one.
// Time counts for the innermost scope alone, so a parent is not blamed for its child. It
// adds up over the calls of the same code, so ten rows of 5 ms are one cause of 50.
type scopeStack struct {
	mu   sync.Mutex
	open []scope // the outermost first; the loop thread writes it under mu, for a watchdog to read

	// The rest is for the loop thread.
	since   instant // when the innermost scope last changed
	inside  time.Duration
	totals  [16]scopeTotal
	direct  bool // the outermost scope was entered outside any dispatch
	touched bool // inside and totals are not zero
}

type scopeTotal struct {
	scope
	took time.Duration
}

// Shorter stretches are not worth a search of the totals.
const minCharge = 2 * time.Microsecond

// Enter implements [engine.Looper].
func (p private) Enter(s scope) {
	l, stack := p.l, &p.l.scopes
	now := l.clock.Now()
	if len(stack.open) == 0 && l.queue.running.kind == 0 {
		// A test has pushed an event itself. Count that as a dispatch, which observers do not see.
		stack.direct = true
		l.queue.setActivity(&l.queue.running, activity{kind: KindMessage, phase: "direct call", due: now, start: now})
	}
	stack.charge(now)
	stack.mu.Lock()
	stack.open = append(stack.open, s)
	stack.mu.Unlock()
}

// Leave implements [engine.Looper].
func (p private) Leave() {
	l, stack := p.l, &p.l.scopes
	now := l.clock.Now()
	stack.charge(now)
	stack.mu.Lock()
	stack.open = stack.open[:len(stack.open)-1]
	stack.mu.Unlock()
	if stack.direct && len(stack.open) == 0 {
		l.finishDirect(now)
	}
}

// finishDirect ends the dispatch that Enter has made up. If it was slow, recorders get it.
func (l *Looper) finishDirect(now instant) {
	a := l.queue.running
	a.end, l.scopes.direct = now, false
	l.queue.setActivity(&l.queue.running, activity{})
	if blamed := l.scopes.slowest(now.Sub(a.start)); blamed != (scope{}) {
		for _, r := range l.recorders.all() {
			d := l.export(&a)
			d.Blame = describeScope(blamed)
			r.end(d)
		}
	}
	l.finish(&a, now)
}

// charge adds the time since the last change to the innermost scope.
func (s *scopeStack) charge(now instant) {
	took := now.Sub(s.since)
	if s.since = now; len(s.open) == 0 {
		return
	}
	s.inside, s.touched = s.inside+took, true
	if took < minCharge {
		return
	}
	top, least := &s.open[len(s.open)-1], &s.totals[0]
	for i := range s.totals {
		t := &s.totals[i]
		if t.Callback == top.Callback && t.Method == top.Method && t.View == top.View {
			t.took += took
			return
		}
		if t.took < least.took {
			least = t
		}
	}
	*least = scopeTotal{*top, took}
}

// slowest returns the scope to blame for a dispatch that took total. It returns none if the dispatch was
// quick, or if no one scope took a large part of it, even with the other callbacks of the same view.
func (s *scopeStack) slowest(total time.Duration) scope {
	if !s.touched || total < slowDispatch {
		return scope{}
	}
	large := max(total/4, total-s.inside)
	var worst scopeTotal
	for _, t := range s.totals {
		if t.took > worst.took {
			worst = t
		}
	}
	if worst.took < large && s.callbacksBeside(worst.scope) < large {
		return scope{}
	}
	return worst.scope
}

// callbacksBeside adds up the callbacks of the view that has called c, as a table has one for each column.
func (s *scopeStack) callbacksBeside(c scope) (took time.Duration) {
	if c.View == nil || c.Method != nil {
		return 0
	}
	for _, t := range s.totals {
		if t.Method == nil && t.View == c.View && t.ViewName == c.ViewName {
			took += t.took
		}
	}
	return took
}

// reset starts the totals afresh for the next dispatch.
func (s *scopeStack) reset() {
	if s.touched {
		s.inside, s.touched = 0, false
		clear(s.totals[:])
	}
}

// innermost returns the scope that is running, if any. It is safe from any goroutine.
func (s *scopeStack) innermost() scope {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.open) == 0 {
		return scope{}
	}
	return s.open[len(s.open)-1]
}

// describeScope returns the text of [Dispatch.Blame].
func describeScope(s scope) string {
	switch {
	case s == scope{}:
		return ""
	case s.View == nil:
		return symbols.get(s.Callback, symbolOf).String()
	case s.Method != nil:
		m, _ := s.Method.Of(s.View) // the view has just been running it
		return symbols.get(code(m.Func.Pointer()), symbolOf).String()
	}
	text := fmt.Sprintf("%v, called by %s", symbols.get(s.Callback, symbolOf), strings.TrimPrefix(s.View.String(), "*"))
	if s.ViewName != "" {
		text += fmt.Sprintf(" %.60q", s.ViewName)
	}
	return text
}
