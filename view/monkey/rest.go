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
	postPatience = 30 * time.Second // likewise a goroutine that goes on posting
)

// Time costs nothing while the loop sleeps, so the other bounds count messages.
const (
	// After this many, a quiet time is enough, whatever lies ahead.
	restBudget = 500
	// After this many, rest is given up. With no AtRest check, that is at restBudget.
	restLimit = 3000
)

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

func isFrame(d mainloop.Dispatch) bool { return strings.HasPrefix(d.Name, "choreographer.") }

// nextTimer returns the one-off timer that is due first.
func (s *Session) nextTimer() (mainloop.Dispatch, bool) {
	for _, d := range s.loop.Pending() {
		if d.Kind == mainloop.KindMessage && d.Period == 0 && !isFrame(d) {
			return d, true
		}
	}
	return mainloop.Dispatch{}, false
}

// rest lets all work finish, and then checks what should hold at rest.
func (s *Session) rest() {
	s.mu.Lock()
	st := &s.outcome.steps[len(s.outcome.steps)-1]
	s.mu.Unlock()
	for _, j := range s.waiting() {
		s.mu.Lock()
		st.finished = append(st.finished, j.jobName)
		s.mu.Unlock()
	}

	restless := s.settle()
	if restless == "" {
		s.checkAtRest()
	}
	s.activity.restless = s.activity.restless || restless != ""
	if len(s.atRest) > 0 {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.outcome.checkedAtRest = s.outcome.checkedAtRest || restless == ""
		s.outcome.restless = cmp.Or(s.outcome.restless, restless)
	}
}

// settle lives until the program is at rest. If it gives up, it says what keeps the program busy.
func (s *Session) settle() (restless string) {
	a, begin := &s.activity, s.loop.Now()
	a.lastWork = begin
	limit := restBudget
	if len(s.atRest) > 0 {
		limit = restLimit
	}
	restless = "jobs keep ending"
	for first, jobs := a.messages, 0; s.ok(); {
		spent, quiet := a.messages-first+jobs, s.since(a.lastWork) >= quietTime
		timer, hasTimer := s.nextTimer()
		hasTimer = hasTimer && timer.Due.Sub(begin) <= timerHorizon
		working := slices.ContainsFunc(s.unfinished(), func(j *job) bool { return s.since(j.released) < jobPatience })
		posting := s.since(a.lastPost) < quietTime && s.since(begin) < postPatience

		switch waiting := s.waiting(); {
		case len(waiting) == 0 && quiet && (spent >= restBudget || !hasTimer && !working && !posting):
			return ""
		case spent >= limit:
			return restless
		case len(waiting) > 0:
			// A frame apart, so that jobs that sleep equally long do not wake together and race.
			jobs, restless = jobs+1, "jobs keep starting at "+waiting[0].site
			s.release(waiting[0])
			s.advance(viewtest.FrameInterval)
		case hasTimer && timer.Due.Sub(s.loop.Now()) <= s.stride():
			restless = fmt.Sprintf("timers keep running, such as %s (%s)", timer.Name, timer.Source)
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
	return min(viewtest.FrameInterval+s.since(s.activity.lastWork)/2, 5*time.Second)
}

// checkAtRest runs the checks. Rest does not wait for everything that could still change the
// program, since an animation, a repeating timer or a goroutine may go on for ever. So if a
// check fails while there is any such thing, the program gets more time to put it right.
func (s *Session) checkAtRest() {
	const extraTime, extraMessages = time.Minute, 2500
	for begin, first := s.loop.Now(), s.activity.messages; s.ok(); {
		f := s.leakedBarrier()
		if f == nil {
			f = firstFailure(s.atRest)
		}
		if f == nil || s.since(begin) >= extraTime || s.activity.messages-first >= extraMessages || !s.stirring() {
			s.fail(f)
			return
		}
		if s.settle() != "" {
			return
		}
	}
}

// stirring reports whether a program at rest has anything under way, other than a slow repeating timer.
func (s *Session) stirring() bool {
	return len(s.goroutines()) > 0 || slices.ContainsFunc(s.loop.Pending(), func(d mainloop.Dispatch) bool {
		return d.Kind == mainloop.KindMessage && d.Period <= quietTime
	})
}

// leakedBarrier looks for a barrier that has stood through a quiet time, as a frame's never does.
func (s *Session) leakedBarrier() *failure {
	for _, d := range s.loop.Pending() {
		if d.Kind == mainloop.KindBarrier && s.since(d.Posted) >= quietTime {
			return &failure{kind: "barrier", text: "a barrier has leaked, and blocks every ordinary message; it was posted by " + d.Origin}
		}
	}
	return nil
}
