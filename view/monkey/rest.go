package monkey

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/viewtest"
)

// The bounds of a rest, on the bubble's clock.
const (
	quietTime    = 2 * time.Second  // with no job and no one-off timer
	timerHorizon = time.Hour        // a timer that is further off is left alone
	jobPatience  = 2 * time.Minute  // a job that works for longer is taken to last as long as the window
	postPatience = 10 * time.Second // likewise a goroutine that goes on posting
)

// A restBudget bounds the work of a rest. Time costs nothing while the loop sleeps.
type restBudget struct {
	messages int // after so many, a quiet time will do, whatever lies ahead
	events   int // after so many jobs and one-off timers, rest is given up
}

// restBudget is generous, until the program has shown that it will use all that it gets.
func (r *runner) restBudget() restBudget {
	if r.longRests >= 4 {
		return restBudget{messages: 80, events: 60}
	}
	return restBudget{messages: 500, events: 1000}
}

// activity is what a session has seen its loop do. It is for the loop thread.
type activity struct {
	messages  int
	lastWork  time.Time // when a job last began or ended, or a one-off timer ran
	lastPost  time.Time // when a message last ran that was neither a frame nor a repeating timer
	oldestJob int       // the index of the first that may be unfinished
	restless  bool      // a rest has been given up
}

func (a *activity) note(d mainloop.Dispatch) {
	if d.Kind == mainloop.KindMessage {
		a.messages++
		if d.Period == 0 && !isFrame(d) {
			a.lastPost = d.Start
		}
	}
}

// The loop does not say whose a message is, so isFrame and isCaret go by the name of its function.
// The tests of a spinner and of a periodic refresh fail if these names change.

func isFrame(d mainloop.Dispatch) bool { return strings.HasPrefix(d.Name, "choreographer.") }

func isCaret(d mainloop.Dispatch) bool {
	return strings.HasPrefix(d.Name, "widget.") && strings.Contains(d.Name, ".startBlinking.")
}

// timers returns the messages that wait for their time, frames included.
func (s *Session) timers() []mainloop.Dispatch {
	return slices.DeleteFunc(s.loop.Pending(), func(d mainloop.Dispatch) bool { return d.Kind != mainloop.KindMessage })
}

// nextTimer returns the one-off timer that is due first.
func (s *Session) nextTimer() (mainloop.Dispatch, bool) {
	for _, d := range s.timers() {
		if d.Period == 0 && !isFrame(d) {
			return d, true
		}
	}
	return mainloop.Dispatch{}, false
}

// rest lets all work finish, and then checks what should hold at rest.
func (s *Session) rest() {
	var finished []jobName
	for _, j := range s.waiting() {
		finished = append(finished, j.jobName)
	}
	s.update(func(o *outcome) { o.steps[len(o.steps)-1].finished = finished })

	restless := s.settle()
	if s.loopEnded() {
		return
	}
	if restless == "" {
		s.checkAtRest()
	}
	s.activity.restless = s.activity.restless || restless != ""
	if len(s.atRest) > 0 {
		s.update(func(o *outcome) {
			o.checkedAtRest, o.restless = o.checkedAtRest || restless == "", cmp.Or(o.restless, restless)
		})
	}
}

// settle lives until the program is at rest. If it gives up, it says what keeps the program busy.
func (s *Session) settle() (restless string) {
	a, begin, budget := &s.activity, s.loop.Now(), s.runner.restBudget()
	a.lastWork = begin
	spent, events := 0, 0
	defer func() {
		if spent >= budget.messages {
			s.update(func(o *outcome) { o.longRests++ })
		}
	}()
	for first, turns := a.messages, 0; s.ok(); turns++ {
		spent = a.messages - first + turns
		waiting, quiet := s.waiting(), s.since(a.lastWork) >= quietTime
		timer, hasTimer := s.nextTimer()
		hasTimer = hasTimer && timer.Due.Sub(begin) <= timerHorizon
		working := slices.ContainsFunc(s.unfinished(), func(j *job) bool { return s.since(j.released) < jobPatience })
		posting := s.since(a.lastPost) < quietTime && s.since(begin) < postPatience
		moreToCome := hasTimer || working || posting

		switch {
		case len(waiting) == 0 && quiet && (!moreToCome || spent >= budget.messages):
			return ""
		case events >= budget.events, events > 0 && spent >= 30*budget.events: // sooner if frames come between them
			return restless
		case len(waiting) > 0:
			events, restless = events+1, "jobs keep starting at "+waiting[0].site
			s.release(waiting[0])
			s.advance(viewtest.FrameInterval) // so that jobs that sleep equally long do not wake together, and race
		case hasTimer && timer.Due.Sub(s.loop.Now()) <= s.stride():
			events, restless = events+1, fmt.Sprintf("timers keep running, such as %s (%s)", timer.Name, timer.Source)
			s.advance(timer.Due.Sub(s.loop.Now()))
			a.lastWork = s.loop.Now()
		default:
			s.advance(s.stride())
		}
	}
	return ""
}

// stride returns how far a rest goes before it looks again: the longer nothing has happened, the further.
func (s *Session) stride() time.Duration {
	return max(quietTime/2, s.since(s.activity.lastWork)/2)
}

// checkAtRest runs the checks. Rest does not wait for everything that could still change the
// program: an animation, a repeating timer or a goroutine may go on for ever, and the timers of
// package time cannot be seen. So if a check fails, the program gets more time to put it right.
func (s *Session) checkAtRest() {
	const extraTime, extraMessages = time.Minute, 2500
	check := func() *failure {
		if f := s.leakedBarrier(); f != nil {
			return f
		}
		return firstFailure(s.atRest)
	}
	a, f := &s.activity, check()
	begin, first := s.loop.Now(), a.messages
	inBounds := func() bool { return s.since(begin) < extraTime && a.messages-first < extraMessages }
	for f != nil && inBounds() && s.ok() && !s.onlyRefreshes() {
		before := a.messages
		s.advance(quietTime + s.since(begin)/2)
		if a.messages == before && len(s.unfinished()) == 0 && f.kind != kindBarrier {
			continue // nothing has changed
		}
		if s.settle() != "" {
			return
		}
		f = check()
	}
	s.fail(f)
}

// onlyRefreshes reports whether all that is under way is slow repeating timers. More time
// would then let a periodic refresh cover up a wrong state.
func (s *Session) onlyRefreshes() bool {
	timers := slices.DeleteFunc(s.timers(), isCaret)
	fastOrOneOff := func(d mainloop.Dispatch) bool { return d.Period <= quietTime }
	return len(timers) > 0 && !slices.ContainsFunc(timers, fastOrOneOff) && len(s.goroutines()) == 0
}

// leakedBarrier looks for a barrier that has stood through a quiet time, as a frame's never does.
func (s *Session) leakedBarrier() *failure {
	for _, d := range s.loop.Pending() {
		if d.Kind == mainloop.KindBarrier && s.since(d.Posted) >= quietTime {
			return &failure{kind: kindBarrier, text: "a barrier has leaked, and blocks every ordinary message; it was posted by " + d.Origin}
		}
	}
	return nil
}
