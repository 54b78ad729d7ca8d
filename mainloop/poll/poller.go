package poll

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

// Errors, to be matched with [errors.Is].
var (
	ErrClosed  = errors.New("poll: the poller is closed")
	ErrInvalid = errors.New("poll: invalid use")
)

// An Outcome says why PollOnce returned.
type Outcome int

// When several apply, PollOnce reports the last in this list.
const (
	TimedOut Outcome = iota // the timeout passed
	Woken                   // Wake was called, or the poller woke for a reason of its own
	Called                  // timed calls or callbacks ran
	Ready                   // a descriptor given to AddIdent is ready
)

// A Result is what PollOnce saw.
type Result struct {
	Outcome Outcome

	// Set when Outcome is Ready.
	Ident  int
	Fd     int
	Events Events
}

// A Poller waits. Make one with [New].
type Poller struct {
	sys   *system
	clock engine.Clock

	// open is held for reading by Wake and for writing by Close, so that a
	// wake-up is never written to a descriptor that has been reused.
	open sync.RWMutex

	mu       sync.Mutex
	awake    sync.Cond // on mu: waiting has become false
	closed   bool      // written under both open and mu
	polling  bool      // PollOnce is running
	waiting  bool      // PollOnce is in sys.wait
	seq      uint64    // the last number given to a watch or a call
	byFd     map[int]*watch
	bySeq    map[uint64]*watch
	orphans  bool // the kernel may hold a watch that it would not remove
	calls    callHeap
	spare    []*call
	deadline engine.Instant // of the running PollOnce
	armed    engine.Instant // when the timer will fire

	// For a thread that waits elsewhere.
	sleeper    engine.Sleeper
	relay      func() // written under both open and mu
	relayTimer *time.Timer

	idents []readiness // not yet returned; for the polling goroutine only
}

// A readiness is the system's report on one watch.
type readiness struct {
	seq    uint64
	events Events
}

// A wakeup is what ended one wait of the system.
type wakeup struct {
	woken, timer bool
	ready        []readiness // valid until the next wait
}

// New returns a poller, which uses three file descriptors (on Windows, two
// handles) until it is closed.
func New() (*Poller, error) {
	sys, err := newSystem()
	if err != nil {
		return nil, fmt.Errorf("poll: %w", err)
	}
	p := &Poller{
		sys:      sys,
		byFd:     make(map[int]*watch),
		bySeq:    make(map[uint64]*watch),
		deadline: engine.Never,
		armed:    engine.Never,
	}
	p.awake.L = &p.mu
	return p, nil
}

// PollOnce waits until there is something to do or report, then runs the due
// timed calls and the callbacks of ready descriptors, in that order. A zero
// timeout never waits, a negative one has no limit, and signals neither
// shorten nor lengthen the wait.
//
// Only one PollOnce may run at a time; a second gets ErrInvalid. A callback's
// panic passes through it and leaves the poller usable.
func (p *Poller) PollOnce(timeout time.Duration) (Result, error) {
	deadline, err := p.beginPoll(timeout)
	if err != nil {
		return Result{}, err
	}
	defer p.endPoll()

	if r, ok := p.nextIdent(); ok {
		return r, nil
	}
	for {
		w, err := p.wait(timeout != 0)
		if err != nil {
			return Result{}, err
		}
		called := w.timer && p.runCalls()
		called = p.runWatches(w.ready) || called
		switch r, ok := p.nextIdent(); {
		case ok:
			return r, nil
		case called:
			return Result{Outcome: Called}, nil
		case w.woken:
			return Result{Outcome: Woken}, nil
		case timeout == 0 || p.clock.Now() >= deadline:
			return Result{Outcome: TimedOut}, nil
		}
	}
}

func (p *Poller) beginPoll(timeout time.Duration) (deadline engine.Instant, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.closed:
		return 0, ErrClosed
	case p.polling:
		return 0, fmt.Errorf("%w: PollOnce is already running", ErrInvalid)
	}
	p.polling = true
	if timeout > 0 {
		p.deadline = p.clock.Now().Add(timeout)
	}
	return p.deadline, nil
}

func (p *Poller) endPoll() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.polling = false
	p.deadline = engine.Never
	p.arm()
}

// wait asks the system once.
func (p *Poller) wait(block bool) (w wakeup, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return wakeup{}, ErrClosed
	}
	p.arm()

	// The relay tells of a due time only once, and may have done so already.
	sleeper := p.sleeper
	block = block && (sleeper == nil || p.armed > p.clock.Now())

	p.waiting = true
	p.mu.Unlock()
	if block && sleeper != nil {
		w, err = p.sleepIn(sleeper)
	} else {
		w, err = p.sys.wait(block)
	}
	p.mu.Lock()
	p.waiting = false

	if p.closed {
		p.awake.Broadcast()
		return wakeup{}, ErrClosed
	}
	if w.timer {
		p.armed = engine.Never // so a timer that was early by our clock is set again
	} else if p.armed != engine.Never && p.armed <= p.clock.Now() {
		w.timer = true // a call is due even if the kernel has yet to say so
	}
	if err == nil && p.sawOrphan(w.ready) {
		err = p.rebuild()
	}
	if err != nil {
		return wakeup{}, fmt.Errorf("poll: %w", err)
	}
	return w, nil
}

// Wake ends the current wait or, if there is none, the next one.
func (p *Poller) Wake() {
	p.open.RLock()
	defer p.open.RUnlock()
	if !p.closed {
		p.wake()
	}
}

// wake needs open or mu held.
func (p *Poller) wake() {
	p.sys.wake()
	if p.relay != nil {
		p.relay()
	}
}

// Fd returns a descriptor that is readable whenever PollOnce has something to
// do, for another event loop to watch. It is the same kernel object until the
// poller is closed. Do not read or close it.
func (p *Poller) Fd() (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return -1, ErrClosed
	}
	fd, err := p.sys.hostFd()
	if err != nil {
		return -1, fmt.Errorf("poll: %w", err)
	}
	return fd, nil
}

// Close drops every watch and timed call and releases the poller's own
// descriptors. A waiting PollOnce returns ErrClosed. Closing again does nothing.
func (p *Poller) Close() error {
	p.open.Lock()
	defer p.open.Unlock()
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return nil
	}
	p.closed = true
	for p.waiting {
		p.wake()
		p.awake.Wait()
	}
	for len(p.calls) > 0 {
		p.removeCall(p.calls[len(p.calls)-1])
	}
	p.byFd, p.bySeq, p.spare, p.relay = nil, nil, nil, nil
	p.armRelay()
	return p.sys.close()
}
