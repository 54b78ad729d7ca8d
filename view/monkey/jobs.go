package monkey

import (
	"slices"
	"testing/synctest"
	"time"

	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A job is a call of Go or Background.
type job struct {
	*mainloop.GatedJob
	jobName

	// For the loop thread.
	released  time.Time // when its result was allowed to arrive; zero until then
	delivered bool
}

// A jobName says which job a step means.
type jobName struct {
	number int    // counts the session's jobs from 1; a script has only this
	site   string // the line that started it

	// Unlike the number, these stay the same when other steps are dropped.
	step    int // the id of the step that started it
	ordinal int // among that step's jobs
}

func (j *job) running() bool { return j.Started() && !j.Returned() }

// addJob is the loop's GateJob. It is safe from any goroutine.
func (s *Session) addJob(gated *mainloop.GatedJob) {
	j := &job{GatedJob: gated, jobName: jobName{site: callSite()}}
	s.mu.Lock()
	defer s.mu.Unlock()
	j.number, j.ordinal = len(s.jobs)+1, len(s.jobs)
	if n := len(s.outcome.steps); n > 0 {
		st := &s.outcome.steps[n-1]
		j.step, j.ordinal = st.id, len(st.started)
		st.started = append(st.started, j.jobName)
	}
	s.jobs = append(s.jobs, j)
	if deadline, ok := gated.Context().Deadline(); ok {
		// Start it long before its deadline, so that the monkey causes no timeout. The
		// nanoseconds keep two jobs from starting at the same instant, in either order.
		time.AfterFunc(time.Until(deadline)/20+time.Duration(j.number), func() { gated.Start() })
	}
}

// allJobs is safe from any goroutine.
func (s *Session) allJobs() []*job {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clip(s.jobs)
}

// unfinished returns the jobs whose results have not been delivered, the oldest first.
func (s *Session) unfinished() (jobs []*job) {
	all := s.allJobs()
	for s.activity.oldestJob < len(all) && all[s.activity.oldestJob].delivered {
		s.activity.oldestJob++
	}
	for _, j := range all[s.activity.oldestJob:] {
		if !j.delivered {
			jobs = append(jobs, j)
		}
	}
	return jobs
}

// waiting returns the jobs that wait for a step, the oldest first.
func (s *Session) waiting() []*job {
	return slices.DeleteFunc(s.unfinished(), func(j *job) bool { return !j.released.IsZero() })
}

// startJob lets j's work run, as far as it can with no time passing.
func (s *Session) startJob(j *job) {
	j.Start()
	s.advance(0)
	if s.runner.serial {
		s.await(j, time.Minute)
	}
}

// release lets j's work run, and its result arrive when that has returned.
func (s *Session) release(j *job) {
	j.released = s.loop.Now()
	s.activity.lastWork = j.released
	s.startJob(j)
}

// await lives until j's work has returned, or for limit.
func (s *Session) await(j *job, limit time.Duration) {
	for begin := s.loop.Now(); !j.Returned() && s.ok() && s.since(begin) < limit; {
		s.advance(viewtest.FrameInterval + s.since(begin)/8)
	}
}

// deliverReleased delivers the results that are free to arrive. Jobs that end at the same
// instant would race to the queue, so their results go from here, in the order of the jobs.
func (s *Session) deliverReleased() {
	for _, j := range s.unfinished() {
		if !j.released.IsZero() && j.Returned() {
			j.delivered, s.activity.lastWork = true, s.loop.Now()
			j.Deliver()
		}
	}
}

// finishAll lets every job through, one at a time, when the window has closed.
func (s *Session) finishAll() {
	for _, j := range s.waiting() {
		s.release(j)
	}
}

// advance lives through d, and delivers results on the way.
func (s *Session) advance(d time.Duration) {
	for end := s.loop.Now().Add(d); ; {
		// In parts, so that a result is only a little late, and a long wait shows progress.
		part := min(end.Sub(s.loop.Now()), max(10*time.Second, d/8))
		for _, j := range s.unfinished() {
			if !j.released.IsZero() {
				part = min(part, viewtest.FrameInterval+s.since(j.released)/16)
			}
		}
		next := s.loop.Now().Add(part)
		s.expect(part)
		s.loop.Advance(part)
		if s.loopEnded() {
			time.Sleep(time.Until(next)) // the loop no longer moves the clock, but jobs need it
			synctest.Wait()
		}
		s.deliverReleased()
		if !s.loop.Now().Before(end) {
			return
		}
	}
}

func (s *Session) loopEnded() bool {
	select {
	case <-s.loop.Done():
		return true
	default:
		return false
	}
}

func (s *Session) since(t time.Time) time.Duration { return s.loop.Now().Sub(t) }
