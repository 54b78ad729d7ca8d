package mainloop

import (
	"container/list"
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/uiloop/uiloop/mainloop/internal/goid"
	"github.com/uiloop/uiloop/mainloop/internal/procs"
)

// pools has the process's pool, and one for each testing/synctest bubble, whose
// goroutines must not run the jobs of another.
var pools sync.Map // goid.Bubble to *pool

func poolOf(b goid.Bubble) *pool {
	p, _ := pools.LoadOrStore(b, new(pool))
	return p.(*pool)
}

// A pool has a goroutine for each running job, and no other.
type pool struct {
	jobs jobSet // of all its loopers, those of Go too

	mu      sync.Mutex
	busy    int
	waiting list.List // of *job
}

func (p *pool) submit(j *job) {
	// A job that is cancelled while it waits must not wait on behind long ones.
	queued := make(chan struct{})
	defer close(queued)
	j.unwatch = context.AfterFunc(j.ctx, func() {
		<-queued
		if err := j.refusal(j.ctx); err != nil && p.withdraw(j) {
			j.run(err)
		}
	})
	p.mu.Lock()
	defer p.mu.Unlock()
	j.prompt = p.waiting.Len() == 0 && p.hasSlot()
	j.place = p.waiting.PushBack(j)
	p.fill()
}

func (p *pool) withdraw(j *job) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if j.place == nil {
		return false
	}
	p.waiting.Remove(j.place)
	j.place = nil
	return true
}

func (p *pool) hasSlot() bool { return p.busy < max(procs.Base()-1, 1) }

// fill starts waiting jobs while there are slots. The caller holds mu.
func (p *pool) fill() {
	for p.waiting.Len() > 0 && p.hasSlot() {
		j := p.waiting.Remove(p.waiting.Front()).(*job)
		j.place = nil
		p.busy++
		go func() {
			defer p.free()
			j.unwatch()
			j.run(j.refusal(j.ctx))
		}()
	}
}

func (p *pool) free() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.busy--
	p.fill()
}

// A jobSet has the jobs whose work has not returned, waiting ones included.
type jobSet struct {
	mu    sync.Mutex
	jobs  map[*job]struct{} // guarded by mu; nil while it is empty
	empty chan struct{}     // guarded by mu; closed when the set next becomes empty
}

func (s *jobSet) add(j *job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.jobs == nil {
		s.jobs, s.empty = make(map[*job]struct{}), make(chan struct{})
	}
	s.jobs[j] = struct{}{}
}

func (s *jobSet) remove(j *job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if delete(s.jobs, j); len(s.jobs) == 0 {
		s.jobs = nil
		close(s.empty)
	}
}

func (s *jobSet) all() []*job {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Collect(maps.Keys(s.jobs))
}

// wait returns when the set is empty, or on a value from timeout, which may be nil.
func (s *jobSet) wait(timeout <-chan time.Time) {
	s.mu.Lock()
	empty := s.empty
	s.mu.Unlock()
	if empty != nil {
		select {
		case <-empty:
		case <-timeout:
		}
	}
}
