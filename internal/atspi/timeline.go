package atspi

import (
	"slices"
	"sync"
)

// A timeline decides which world clients see: the latest, unless a key press is still on its
// way to the screen reader. Then they see the world as it was before that key.
//
// The loop waits only briefly for a slow reader, and then lets the key act. Orca interprets each
// change by the last key that it has heard of, so a change that overtook its key would be spoken
// wrongly or not at all. Its methods are safe from any goroutine.
type timeline struct {
	changes signals // raised when current may have changed

	mu     sync.Mutex
	latest world    // guarded by mu
	pinned []*world // guarded by mu; oldest first
}

func (t *timeline) current() world {
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.pinned) > 0 {
		return *t.pinned[0]
	}
	return t.latest
}

func (t *timeline) update(change func()) {
	t.mu.Lock()
	change()
	t.mu.Unlock()
	t.changes.raise()
}

// publish never waits. Worlds that come faster than the bus takes their events are merged.
func (t *timeline) publish(w world) { t.update(func() { t.latest = w }) }

// pin hides all later worlds until unpin is called. It may be called more than once.
func (t *timeline) pin() (unpin func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	w := t.latest
	t.pinned = append(t.pinned, &w)
	return func() {
		t.update(func() { t.pinned = slices.DeleteFunc(t.pinned, func(p *world) bool { return p == &w }) })
	}
}

// unpinAll shows the latest world at once.
func (t *timeline) unpinAll() { t.update(func() { t.pinned = nil }) }
