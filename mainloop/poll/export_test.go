package poll

// Waiting reports whether a PollOnce has gone to the system.
func (p *Poller) Waiting() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.waiting
}

// Watching returns the events that fd is registered for, if it is registered.
func (p *Poller) Watching(fd int) (events Events, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if w := p.byFd[fd]; w != nil {
		return w.events, true
	}
	return 0, false
}
