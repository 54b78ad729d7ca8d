//go:build (!linux && !windows) || uiloop_portable

package poll

import "time"

// system waits on Go's own channels and timers. See the epoll version for
// what each method does.
type system struct {
	woken chan struct{}
	timer *time.Timer
}

func newSystem() (*system, error) {
	s := &system{woken: make(chan struct{}, 1), timer: time.NewTimer(time.Hour)}
	s.timer.Stop()
	return s, nil
}

func (s *system) wait(block bool) (wakeup, error) {
	if !block && len(s.woken) == 0 {
		return wakeup{}, nil // the Poller sees by its clock whether calls are due
	}
	select {
	case <-s.woken:
		return wakeup{woken: true}, nil
	case <-s.timer.C:
		return wakeup{timer: true}, nil
	}
}

func (s *system) wake() {
	select {
	case s.woken <- struct{}{}:
	default:
	}
}

func (s *system) setTimer(d time.Duration) {
	if d == 0 {
		s.timer.Stop()
	} else {
		s.timer.Reset(d)
	}
}

func (s *system) close() error {
	s.timer.Stop()
	return nil
}
