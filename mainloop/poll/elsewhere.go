package poll

import (
	"errors"
	"fmt"
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

func init() {
	engine.PollerOf = func(p interface{ Wake() }) engine.Poller { return private{p.(*Poller)} }
}

var errSleepsElsewhere = fmt.Errorf("a loop that sleeps inside SDL cannot watch descriptors: %w", errors.ErrUnsupported)

// private implements [engine.Poller].
type private struct{ p *Poller }

func (x private) WakeOnMessages(on bool) error { return x.p.sys.wakeOnMessages(on) }

func (x private) SleepIn(s engine.Sleeper) error {
	p := x.p
	p.mu.Lock()
	watching := len(p.byFd) > 0
	if !watching {
		p.sleeper = s
	}
	p.mu.Unlock()
	switch {
	case s == nil:
		x.Relay(nil)
	case watching:
		return fmt.Errorf("poll: %w", errSleepsElsewhere)
	default:
		x.Relay(s.Wake)
	}
	return nil
}

func (x private) Relay(wake func()) {
	p := x.p
	p.open.Lock()
	defer p.open.Unlock()
	p.mu.Lock()
	defer p.mu.Unlock()
	if wake == nil && p.sleeper != nil {
		wake = p.sleeper.Wake
	}
	p.relay = wake
	p.armRelay()
}

// armRelay makes a timer of Go's follow the system's, which a thread that
// waits elsewhere does not see. The caller holds mu.
func (p *Poller) armRelay() {
	switch {
	case p.relay != nil && p.armed != engine.Never:
		if p.relayTimer == nil {
			p.relayTimer = time.AfterFunc(time.Hour, p.relayDue)
		}
		p.relayTimer.Reset(p.untilArmed())
	case p.relayTimer != nil:
		p.relayTimer.Stop()
	}
}

func (p *Poller) relayDue() {
	p.mu.Lock()
	wake, due := p.relay, p.armed <= p.clock.Now()
	if !due {
		p.armRelay() // Go's clock may be coarser than ours
	}
	p.mu.Unlock()
	if due && wake != nil {
		wake()
	}
}

// sleepIn is the system's wait for a poller that has a Sleeper. A Wake that
// the first look misses is one that the Sleeper remembers.
func (p *Poller) sleepIn(s engine.Sleeper) (wakeup, error) {
	if w, err := p.sys.wait(false); w.woken || w.timer || err != nil {
		return w, err
	}
	s.Sleep()
	w, err := p.sys.wait(false)
	w.woken = true
	return w, err
}
