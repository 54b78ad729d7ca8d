package mainloop

import "github.com/uiloop/uiloop/internal/engine"

// nesting implements [engine.Nesting]. It is for the loop thread.
type nesting struct {
	l        *Looper
	hook     activity // set aside, so that the watchdog sees no stall in it
	turning  bool
	panicked *PanicError // in a turn; it waits for End, since it cannot pass through the system's frames
}

func (p private) BeginNesting(wake func()) engine.Nesting {
	l := p.l
	if l.queue.running.kind != KindHook || l.nested {
		return nil
	}
	n := &nesting{l: l, hook: l.queue.running}
	l.nested = true
	l.queue.setActivity(&l.queue.running, activity{})
	engine.PollerOf(l.poller).Relay(wake)
	l.poller.Wake() // for the first turn
	return n
}

func (n *nesting) Turn() (alive bool) {
	l := n.l
	if n.turning {
		return true // the turn in progress asks for the next as it ends
	}
	if n.panicked != nil {
		return false
	}
	n.turning = true
	defer func() {
		n.turning = false
		if v := recover(); v != nil {
			n.panicked = newPanicError(v)
		}
	}()
	l.awaken()
	if l.turn(atOnce) != nil || l.cancelled() || l.ended() {
		return false // a poller that has failed will tell the outer turn too
	}
	l.handOver()
	return true
}

func (n *nesting) End() {
	l := n.l
	engine.PollerOf(l.poller).Relay(nil)
	l.nested = false
	l.awaken()
	n.hook.start = l.clock.Now() // it is not to blame for what ran inside it
	l.queue.setActivity(&l.queue.running, n.hook)
	if p := n.panicked; p != nil {
		l.log().Error("mainloop: a panic inside a modal loop is raised again outside it", "panic", p.Value, "stack", string(p.Stack))
		panic(p.Value)
	}
}
