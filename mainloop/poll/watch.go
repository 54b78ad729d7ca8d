package poll

import (
	"fmt"
	"slices"
)

// A watch is one registration, and never changes. The kernel knows it by seq,
// not by fd: between a wait and its callbacks the descriptor may be closed and
// its number reused, and the new watch must not get the old one's hang-up.
type watch struct {
	seq    uint64
	fd     int
	events Events
	fn     func(Events) bool // nil: report ident
	ident  int
}

// AddFd calls fn from PollOnce for as long as fd is ready, until fn returns
// false or the descriptor is removed. Adding a descriptor again replaces its
// registration. The caller still owns fd, and should remove it before closing it.
//
// A closed descriptor, or one that cannot be waited for, such as a regular
// file, gives ErrInvalid together with the system's error.
func (p *Poller) AddFd(fd int, events Events, fn func(ready Events) (keep bool)) error {
	if fn == nil {
		return fmt.Errorf("%w: AddFd with a nil function", ErrInvalid)
	}
	return p.add(&watch{fd: fd, events: events, fn: fn})
}

// AddIdent is like AddFd with no callback: while fd is ready, PollOnce returns
// a Result that carries ident, which must not be negative.
func (p *Poller) AddIdent(fd int, events Events, ident int) error {
	if ident < 0 {
		return fmt.Errorf("%w: negative ident %d", ErrInvalid, ident)
	}
	return p.add(&watch{fd: fd, events: events, ident: ident})
}

func (p *Poller) add(w *watch) error {
	if w.events&^allEvents != 0 {
		return fmt.Errorf("%w: unknown events %v", ErrInvalid, w.events)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return ErrClosed
	}
	if p.sleeper != nil {
		return fmt.Errorf("watch fd %d: %w", w.fd, errSleepsElsewhere)
	}
	p.seq++
	w.seq = p.seq
	replaced, err := p.sys.watch(w)
	if err != nil {
		return fmt.Errorf("watch fd %d: %w", w.fd, err)
	}
	if old := p.byFd[w.fd]; old != nil {
		delete(p.bySeq, old.seq)
		p.orphans = p.orphans || !replaced
	}
	p.byFd[w.fd], p.bySeq[w.seq] = w, w
	return nil
}

// RemoveFd ends the registration of fd and reports whether it had one. Called
// from another goroutine, it does not wait for a callback that is starting or
// running.
func (p *Poller) RemoveFd(fd int) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.remove(p.byFd[fd])
}

// remove ends w, which may be nil. The caller holds mu.
func (p *Poller) remove(w *watch) bool {
	if w == nil {
		return false
	}
	p.forget(w)
	if !p.sys.unwatch(w.fd) {
		p.orphans = true
	}
	return true
}

func (p *Poller) forget(w *watch) {
	delete(p.byFd, w.fd)
	delete(p.bySeq, w.seq)
}

func (p *Poller) lookup(seq uint64) *watch {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.bySeq[seq]
}

// runWatches runs callbacks, keeps idents for nextIdent, and reports whether
// any callback ran.
func (p *Poller) runWatches(ready []readiness) (called bool) {
	for _, r := range ready {
		switch w := p.lookup(r.seq); {
		case w == nil: // removed or replaced since the wait
		case w.fn == nil:
			p.idents = append(p.idents, r)
		default:
			called = true
			if !w.fn(r.events) {
				p.mu.Lock()
				p.remove(p.bySeq[r.seq]) // not its replacement, if it has one
				p.mu.Unlock()
			}
		}
	}
	return called
}

func (p *Poller) nextIdent() (Result, bool) {
	for len(p.idents) > 0 {
		r := p.idents[0]
		p.idents = slices.Delete(p.idents, 0, 1)
		if w := p.lookup(r.seq); w != nil {
			return Result{Outcome: Ready, Ident: w.ident, Fd: w.fd, Events: r.events}, true
		}
	}
	return Result{}, false
}

// sawOrphan reports whether the kernel seems to have kept a watch that we
// dropped. It does so when a descriptor is closed before its removal while a
// duplicate lives on, and would then end every wait at once. Most such closes
// leave nothing behind, so the rebuild waits for this evidence.
func (p *Poller) sawOrphan(ready []readiness) bool {
	return p.orphans && slices.ContainsFunc(ready, func(r readiness) bool { return p.bySeq[r.seq] == nil })
}

// rebuild moves the watches to a new kernel set. The caller holds mu.
func (p *Poller) rebuild() error {
	if err := p.sys.reset(); err != nil {
		return err
	}
	p.orphans = false
	for _, w := range p.bySeq {
		if _, err := p.sys.watch(w); err != nil {
			p.forget(w) // closed, and not yet removed
		}
	}
	return nil
}
