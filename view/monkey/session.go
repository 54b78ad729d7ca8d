package monkey

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A Session is one life of the program, from its start to the closing of its window.
// Its methods are for the loop thread, which is where start and the checks run.
type Session struct {
	// These are set before the program starts.
	runner    runner // a copy, since a session that hangs outlives the run
	failedYet bool   // the test had failed before this session
	loop      *looptest.Loop
	overdue   *time.Timer // on the bubble's clock; see expect

	// For the loop thread.
	host           *viewtest.Host
	always, atRest []check
	cleanups       []func() // the program's
	loopCleanups   []func() // those of looptest and viewtest
	activity       activity

	progress atomic.Uint64 // counts the calls of expect

	mu      sync.Mutex
	bubble  string  // guarded by mu; as stack traces name it
	jobs    []*job  // guarded by mu; job n is at n-1
	outcome outcome // guarded by mu
}

// An outcome is what a session has done so far.
type outcome struct {
	steps         []step
	failure       *failure // the first, or nil
	jobs          int      // how many the program has started
	longRests     int      // those that used up their budget
	closing       bool     // any failure came as the window closed, or later
	checkedAtRest bool
	restless      string // why the AtRest checks could not run at some rest
}

// A check is a function given to Always or AtRest.
type check struct {
	fn   func() error
	name string // says where it was added
}

// Always adds a check that runs after every step.
func (s *Session) Always(check func() error) { s.always = append(s.always, newCheck("Always", check)) }

// AtRest adds a check that runs after a step that lets all work finish. A session ends with
// one. If the program never comes to rest in any session, the test fails.
func (s *Session) AtRest(check func() error) { s.atRest = append(s.atRest, newCheck("AtRest", check)) }

func newCheck(method string, fn func() error) check {
	if fn == nil {
		panic("monkey: " + method + " with a nil function")
	}
	site, _, _ := strings.Cut(callSite(), " via ")
	return check{fn, "the " + method + " check at " + site}
}

// Cleanup has fn called when the window and the loop have closed, before the search for leaked
// goroutines. It is the place to stop a fake server. The last one added is called first.
func (s *Session) Cleanup(fn func()) {
	if fn == nil {
		panic("monkey: Cleanup with a nil function")
	}
	s.cleanups = append(s.cleanups, fn)
}

// Loop returns the session's loop. The monkey drives it, so leave its clock alone.
// If the program quits it, the session ends there. It is safe from any goroutine.
func (s *Session) Loop() *looptest.Loop { return s.loop }

// A plan chooses a session's steps. It is for the loop thread.
type plan interface {
	// next returns a step that can be taken on this screen, or false at the end.
	next(s *Session, on *screen) (step, bool)
}

// play is the loop thread.
func (s *Session) play(p plan) {
	s.loop = looptest.NewInBubble(sessionT{s}, mainloop.Config{
		Name:    "monkey",
		Logger:  slog.New(panicLog{s}),
		OnPanic: func(p *mainloop.PanicError) { s.fail(panicked("", p.Value, string(p.Stack))) },
		GateJob: s.addJob,
	})
	s.loop.Observe(mainloop.Observer{Begin: s.activity.note})
	defer s.end()
	s.protect(func() {
		s.host = viewtest.New(sessionT{s}, s.runner.start(s), viewtest.Config{Loop: s.loop, Width: s.runner.Width, Height: s.runner.Height})
		rested := false
		for s.ok() && !s.loopEnded() {
			on := look(s.host.Root())
			st, more := p.next(s, on)
			if !more {
				break
			}
			s.take(st, on)
			rested = st.verb == verbRest
		}
		if s.ok() && !rested && !s.loopEnded() {
			s.take(step{verb: verbRest, id: lastRestID}, nil)
		}
	})
}

// take takes a step, and then runs the checks that follow every one.
func (s *Session) take(st step, on *screen) {
	st.started, st.finished, st.hit = nil, nil, target{}
	s.update(func(o *outcome) {
		o.steps = append(o.steps, st)
		s.runner.witness.tell(o.steps)
	})

	begin := s.loop.Now()
	defer s.update(func(o *outcome) { o.steps[len(o.steps)-1].took = s.since(begin) })
	s.expect(0)
	s.perform(st, on)
	s.expect(0)
	// While a result waits, a view may already draw what the work has changed, and be invalidated only by the result.
	if s.runner.SkipRedraw || s.loopEnded() || slices.ContainsFunc(s.unfinished(), (*job).Returned) {
		s.host.Frame()
		s.host.Frame()
	} else if s.ok() {
		s.host.CheckRedraw()
	}
	if s.ok() {
		s.fail(firstFailure(s.always))
	}
	s.deliverReleased()
}

func firstFailure(checks []check) *failure {
	for i, c := range checks {
		if err := c.fn(); err != nil {
			return &failure{kind: fmt.Sprint(c.name, i), text: fmt.Sprintf("%s failed: %v", c.name, err)}
		}
	}
	return nil
}

// lingerTime is how long a goroutine may take to end after the window has closed.
const lingerTime = 2 * time.Minute

// end closes the window and the loop, and looks at what is left.
func (s *Session) end() {
	s.update(func(o *outcome) { o.closing = o.failure == nil })
	if s.host != nil {
		s.protect(s.host.Close)
		s.finishAll()
		s.advance(quietTime)
		if s.ok() && s.leakedBarrier() != nil {
			s.advance(lingerTime)
			s.fail(s.leakedBarrier())
		}
	}
	if err := s.loop.Close(); err != nil {
		sessionT{s}.Fatalf("%v", err)
	}
	s.finishAll()
	for _, fn := range slices.Backward(s.cleanups) {
		s.protect(fn)
	}
	for slept := time.Duration(0); len(s.goroutines()) > 0; slept += lingerTime / 8 {
		if slept >= lingerTime || !s.ok() && slept > 0 {
			s.fail(leakedGoroutines(s.goroutines()))
			return // since looptest's clean-up would wait for a job
		}
		s.expect(lingerTime / 8)
		time.Sleep(lingerTime / 8)
		s.finishAll()
	}
	for _, fn := range slices.Backward(s.loopCleanups) {
		s.protect(fn)
	}
}

// protect calls fn, which runs the program's code outside any dispatch.
func (s *Session) protect(fn func()) {
	returned := false
	defer func() {
		if v := recover(); v != nil {
			s.fail(panicked("", v, string(debug.Stack())))
		} else if !returned {
			s.fail(testFailed())
		}
	}()
	s.expect(0)
	fn()
	returned = true
}

// fail records f, unless it is nil or comes after another. It is safe from any goroutine.
func (s *Session) fail(f *failure) {
	s.update(func(o *outcome) { o.failure = cmp.Or(o.failure, f) })
}

// update changes the outcome. It is safe from any goroutine.
func (s *Session) update(change func(*outcome)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.outcome)
}

// ok reports whether the session has yet to fail. It is safe from any goroutine.
func (s *Session) ok() bool {
	s.noticeFailedTest()
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.outcome.failure == nil
}

// noticeFailedTest fails the session if the test has failed during it. It is safe from any goroutine.
func (s *Session) noticeFailedTest() {
	if !s.failedYet && s.runner.t.Failed() {
		s.fail(testFailed())
	}
}

// result returns a copy of the outcome. It is safe from any goroutine.
func (s *Session) result() outcome {
	s.mu.Lock()
	defer s.mu.Unlock()
	o := s.outcome
	o.steps, o.jobs = slices.Clone(o.steps), len(s.jobs)
	return o
}

// sessionT is the test that looptest and viewtest see. It fails only the session, which can then be cut down.
type sessionT struct{ s *Session }

func (sessionT) Helper()             {}
func (t sessionT) Cleanup(fn func()) { t.s.loopCleanups = append(t.s.loopCleanups, fn) }

func (t sessionT) Fatalf(format string, args ...any) {
	t.s.fail(&failure{kind: format, text: fmt.Sprintf(format, args...)})
}

// panicLog is the loop's log. It picks out the panics that do not go to OnPanic:
// those of jobs, of idle handlers and of a Call.
type panicLog struct{ s *Session }

func (panicLog) Enabled(context.Context, slog.Level) bool { return true }
func (l panicLog) WithAttrs([]slog.Attr) slog.Handler     { return l }
func (l panicLog) WithGroup(string) slog.Handler          { return l }

func (l panicLog) Handle(_ context.Context, r slog.Record) error {
	var value, stack string
	for a := range r.Attrs {
		switch a.Key {
		case "panic":
			value = a.Value.String()
		case "stack":
			stack = a.Value.String()
		}
	}
	if stack != "" && value != "" {
		l.s.fail(panicked(r.Message, value, stack))
	}
	return nil
}
