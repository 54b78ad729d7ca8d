package mainloop

import "github.com/uiloop/uiloop/internal/engine"

func init() {
	engine.Of = func(l engine.Looper) engine.Engine { return private{l.(*Looper)} }
	engine.Virtualize = func(l engine.Looper) engine.Driver { return l.(*Looper).virtualize(nil, nil) }
	engine.Embubble = func(l engine.Looper, rest func()) engine.Driver { return l.(*Looper).virtualize(newNap(), rest) }
}

// private implements [engine.Engine].
type private struct{ l *Looper }

func (p private) Clock() clock   { return p.l.clock }
func (p private) Quitting() bool { return p.l.queue.quitting.Load() }

func (p private) Waiting() engine.Waiting { return engine.PollerOf(p.l.poller) }

func (p private) NewAlarm(fn func()) engine.Alarm { return &ownMessage{q: &p.l.queue, fn: fn} }

func (p private) Hold() uint64           { return p.l.postBarrier(newOrigin(p.l.clock.Now()), true).seq }
func (p private) Release(barrier uint64) { Barrier{&p.l.queue, barrier}.Remove() }

func (p private) Nest(phase string, code code, fn func()) {
	if !p.l.cancelled() {
		p.l.runAs(&p.l.queue.nested, activity{kind: KindFrame, code: code, phase: phase}, fn)
	}
}

func (p private) Blame(from, to instant) string { return p.l.blame(from, to) }

// ownMessage implements [engine.Alarm].
type ownMessage struct {
	q    *queue
	fn   func()
	task Task
}

func (m *ownMessage) Set(at instant, urgent bool) {
	m.Stop()
	r := request{fn: m.fn, set: optAt | optAsync, at: at, exempt: true}
	if urgent {
		r.set |= optUrgent
	}
	m.task, _ = m.q.post(&r) // refused only after a quit, when it is moot
}

func (m *ownMessage) Stop() {
	m.task.Cancel()
	m.task = Task{}
}
