package mainloop

import "github.com/uiloop/uiloop/internal/engine"

func init() {
	engine.Of = func(l interface{ IsCurrent() bool }) engine.Looper { return private{l.(*Looper)} }
}

// private implements [engine.Looper].
type private struct{ l *Looper }

func (p private) Clock() clock   { return p.l.clock }
func (p private) Quitting() bool { return p.l.queue.quitting.Load() }

func (p private) Waiting() engine.Waiting { return engine.PollerOf(p.l.poller) }

func (p private) NewAlarm(fn func()) engine.Alarm { return &ownMessage{q: &p.l.queue, fn: fn} }

func (p private) PostFrameBarrier() uint64 { return p.l.postBarrier(p.l.queue.newOrigin(), true).seq }

func (p private) RemoveBarrier(barrier uint64) { Barrier{&p.l.queue, barrier}.Remove() }

func (p private) UseVirtualClock() engine.Driver { return p.l.virtualize(nil, nil) }

func (p private) UseSynctestClock(wait func()) engine.Driver { return p.l.virtualize(newNap(), wait) }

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
