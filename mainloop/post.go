package mainloop

// A Task is a handle on a post, a send, a job or a Receive. It does not keep
// the function alive. The zero Task is valid.
type Task struct {
	q    *queue
	slot *slot // one of slot and node is set
	node *node
	id   uint64 // tells whether the slot or node has been reused
}

// Cancel drops the task and reports whether it did: if true, no further run
// of it starts. It is false for a task that is done or dropped, and for one
// that has started unless it repeats. It is safe from any goroutine.
func (t Task) Cancel() bool {
	if t.q == nil {
		return false
	}
	t.q.lock()
	defer t.q.unlock()
	switch {
	case t.slot != nil && t.slot.seq == t.id && t.slot.fn != nil:
		t.q.lane.drop(t.slot)
	case t.node != nil && t.node.id == t.id:
		t.q.drop(t.node)
	default:
		return false
	}
	return true
}

// Post queues fn to run on the loop thread. An accepted post has one outcome:
// it runs, or a cancel or a quit drops it. The errors are [ErrInvalid],
// [ErrQuit] and [ErrFull]. It is safe from any goroutine.
func (l *Looper) Post(fn func(), opts ...Option) (Task, error) {
	return l.post(nil, fn, opts)
}

func (l *Looper) post(h *Handler, fn func(), opts []Option) (Task, error) {
	if fn == nil {
		return Task{}, invalid("Post with a nil function")
	}
	if len(opts) == 0 && (h == nil || !h.async) {
		if s, seq, wake := l.queue.inbox.push(l.clock, fn, h); s != nil {
			if wake {
				l.queue.wake()
			}
			if l.watchdogs.any() {
				l.notePost(seq)
			}
			return Task{q: &l.queue, slot: s, id: seq}, nil
		}
	}
	return l.submit(&request{fn: fn, handler: h}, opts)
}

func (l *Looper) submit(r *request, opts []Option) (Task, error) {
	if err := r.apply(l.clock, opts); err != nil {
		return Task{}, err
	}
	task, err := l.queue.post(r)
	if err == nil && l.watchdogs.any() {
		l.notePost(task.id)
	}
	return task, err
}

// IsIdle reports whether no message is due and no barrier stands. The message
// that is running does not count. It is safe from any goroutine.
func (l *Looper) IsIdle() bool {
	l.queue.lock()
	defer l.queue.unlock()
	return l.queue.idle()
}
