package poll

// Waiting reports whether a PollOnce has gone to the system.
func (p *Poller) Waiting() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.waiting
}
