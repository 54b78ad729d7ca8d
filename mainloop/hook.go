package mainloop

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"
)

// A Hook is a handle on an idle handler, a poll hook, an observer or the like.
// The zero Hook is valid.
type Hook struct {
	entry interface{ remove() bool }
}

// Remove reports whether it removed the hook. From another goroutine it does
// not wait for a call that is starting or running. It is safe from any goroutine.
func (h Hook) Remove() bool { return h.entry != nil && h.entry.remove() }

// AddIdleHandler has fn called on the loop thread when the loop runs out of
// work, for as long as fn returns true.
//
// Idle handlers run once each, in the order added, the first time that [Looper.IsIdle]
// is true after the loop has started or has run a message. One that is added during or
// after that round waits until another message has run. One that panics is logged and
// removed.
//
// AddIdleHandler is safe from any goroutine. It panics if fn is nil, and
// returns the zero Hook after a quit.
func (l *Looper) AddIdleHandler(fn func() (keep bool)) Hook {
	if fn == nil {
		panic("mainloop: AddIdleHandler with a nil function")
	}
	h := addHook(l, &l.idlers, fn, nil)
	l.queue.lock()
	defer l.queue.unlock()
	if l.queue.idleDue { // a host loop has yet to take the first turn
		l.queue.rouse(atOnce)
	}
	return h
}

// BeforePoll has fn called on the loop thread before every poll: before each sleep, and
// at least once a millisecond between messages. It is for sources that buffer events
// where a file descriptor does not show them. The hooks are always the last user code to
// run before a sleep, and if one posts a message that is due, the loop stays awake.
//
// BeforePoll is safe from any goroutine. It panics if fn is nil, and returns
// the zero Hook after a quit.
func (l *Looper) BeforePoll(fn func()) Hook {
	if fn == nil {
		panic("mainloop: BeforePoll with a nil function")
	}
	h := addHook(l, &l.hooks, fn, nil)
	l.hookAdded.Store(true)
	l.nudge()
	return h
}

// addHook adds value to one of l's lists. undo, if not nil, is called once,
// when the value is removed or refused.
func addHook[T any](l *Looper, list *hookList[T], value T, undo func()) Hook {
	e := &hookEntry[T]{list: list, undo: undo}
	e.value.Store(&value)
	list.mu.Lock()
	list.entries = append(list.entries, e)
	list.live.Add(1)
	list.mu.Unlock()
	// Checked after adding: the lists are cleared after a quit, so one of
	// the two removes it.
	if l.queue.quitting.Load() {
		e.remove()
		return Hook{}
	}
	return Hook{e}
}

// A hookList can be changed by any goroutine while another ranges over it.
type hookList[T any] struct {
	live    atomic.Int32
	mu      sync.Mutex
	entries []*hookEntry[T] // appended to or replaced, never changed in place
}

type hookEntry[T any] struct {
	list  *hookList[T]
	value atomic.Pointer[T] // nil once removed
	undo  func()
}

func (h *hookList[T]) any() bool { return h.live.Load() > 0 }

// all yields the values that were there at the start and still are.
func (h *hookList[T]) all() iter.Seq2[*hookEntry[T], T] {
	return func(yield func(*hookEntry[T], T) bool) {
		if !h.any() {
			return
		}
		h.mu.Lock()
		entries := h.entries
		h.mu.Unlock()
		for _, e := range entries {
			if v := e.value.Load(); v != nil && !yield(e, *v) {
				return
			}
		}
	}
}

func (h *hookList[T]) clear() {
	for e := range h.all() {
		e.remove()
	}
}

func (e *hookEntry[T]) remove() bool {
	if e.value.Swap(nil) == nil {
		return false
	}
	h := e.list
	h.mu.Lock()
	if live := h.live.Add(-1); int(live) <= len(h.entries)/2 {
		h.entries = slices.DeleteFunc(slices.Clone(h.entries), func(e *hookEntry[T]) bool { return e.value.Load() == nil })
	}
	h.mu.Unlock()
	if e.undo != nil {
		e.undo()
		e.undo = nil
	}
	return true
}
