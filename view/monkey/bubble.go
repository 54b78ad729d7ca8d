package monkey

import (
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// A session is watched on both clocks. Inside the bubble, supervise sees a loop thread that
// waits for something. Outside it, the runner sees whatever stops the bubble's clock.

// session runs one session. If that hangs, its goroutines are left behind.
func (r *runner) session(p plan) outcome {
	s := &Session{runner: *r, failedYet: r.t.Failed()}
	r.witness.tell(nil)
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			// synctest panics if goroutines are left, and the session has usually said which.
			if v := recover(); v != nil {
				s.fail(&failure{kind: "synctest", text: fmt.Sprint("a goroutine is left, or the bubble cannot start: ", v)})
			}
		}()
		synctest.Test(r.t, func(*testing.T) { s.supervise(p) })
	}()
	r.watch(s, done)
	s.noticeFailedTest() // as by a data race
	return s.result()
}

// watch waits for done, or fails a session that makes no progress. It counts ticks rather than
// read the clock, so that a process that was stopped for a while has not hung.
func (r *runner) watch(s *Session, done <-chan struct{}) {
	const tick = 100 * time.Millisecond
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	deadline, hasDeadline := r.t.Deadline()
	var seen uint64
	var still time.Duration
	for {
		select {
		case <-done:
			return
		case <-ticker.C:
		}
		if now := s.progress.Load(); now != seen {
			seen, still = now, 0
			continue
		}
		still += tick
		switch {
		case still >= 5*tick && !r.serial && s.lockedOut():
			s.fail(&failure{kind: kindLockedOut, final: true})
			return
		case still >= r.Timeout,
			still >= time.Second && hasDeadline && time.Until(deadline) < time.Second: // report it before go test's own timeout
			s.fail(hung(s.stacks()))
			return
		}
	}
}

// lockedOut reports whether the bubble stands still as errLockedOut describes.
func (s *Session) lockedOut() bool {
	all := s.stacks()
	return slices.ContainsFunc(all, goroutine.wantsMutex) &&
		!slices.ContainsFunc(all, func(g goroutine) bool { return !g.wantsMutex() && !g.blocked() }) &&
		slices.ContainsFunc(s.allJobs(), (*job).running)
}

const (
	// The loop thread may be this late before jobs are started for it. The odd nanoseconds
	// keep the supervisor from waking at the same instant as one of the program's goroutines.
	graceTime = time.Second + 137
	// After this long, it is taken to wait for ever.
	stuckTime = 10 * time.Minute
)

// expect notes progress, and that the loop thread should make more within d of the bubble's time.
func (s *Session) expect(d time.Duration) {
	s.progress.Add(1)
	s.overdue.Reset(d + graceTime)
}

// supervise is the bubble's main goroutine. When it returns, the bubble's clock stops.
func (s *Session) supervise(p plan) {
	s.mu.Lock()
	s.bubble = bubbleOfCaller()
	s.mu.Unlock()
	s.overdue = time.NewTimer(graceTime)
	done := make(chan struct{})
	go func() {
		defer close(done)
		s.play(p)
	}()
	var seen uint64
	for late := time.Duration(0); late < stuckTime; late += graceTime {
		select {
		case <-done:
			return
		case <-s.overdue.C:
		}
		if now := s.progress.Load(); now != seen {
			seen, late = now, 0
		}
		s.overdue.Reset(graceTime)
		// The loop thread may be waiting for a job, which in real life would have started.
		for _, j := range s.allJobs() {
			if j.Start() {
				break
			}
		}
	}
	s.fail(stuck(s.stacks()))
}

// stacks returns the goroutines of the session's bubble. It is safe from any goroutine.
func (s *Session) stacks() []goroutine {
	s.mu.Lock()
	bubble := s.bubble
	s.mu.Unlock()
	return slices.DeleteFunc(allGoroutines(), func(g goroutine) bool { return g.bubble != bubble })
}

// goroutines returns the program's goroutines, once they are all blocked.
func (s *Session) goroutines() []goroutine {
	synctest.Wait()
	return slices.DeleteFunc(s.stacks(), func(g goroutine) bool {
		return g.isLoop() || g.creator.inSynctest() || slices.ContainsFunc(g.frames, frame.inSynctest)
	})
}
