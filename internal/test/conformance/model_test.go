package conformance

import (
	"cmp"
	"slices"
)

// A model is the rules of the queue and of frames at their plainest: one
// sorted list, searched from the start. Times are whole milliseconds.
type model struct {
	*script
	clock, seq int
	list       []*entry
	closed     [numHandlers]bool
	receiving  *action // whose function is running, unless it has been ended

	// The fairness rule.
	urgentStreak, wasRunnable   bool
	waited, lastChoice, unblock int
	shareEnds                   int

	callbacks []*action
	phase     int // phases while no frame is running
	lastFrame int
	traversal *action
}

type entry struct {
	when, seq int
	*action
	barrier bool
}

// The choreographer's own entries.
var (
	vsync        = &action{Urgent: true}
	hurriedFrame = &action{Async: true}
)

const phaseCount = 4

func newModel(s *script) *model { return &model{script: s, phase: phaseCount, lastFrame: -interval} }

func (m *model) now() int   { return m.clock }
func (m *model) busy(d int) { m.clock += d }

func (m *model) insert(when int, a *action, barrier bool) {
	m.seq++
	e := &entry{when, m.seq, a, barrier}
	if a.Front && !barrier {
		e.when, e.seq = -1<<30, -m.seq
	}
	m.list = append(m.list, e)
	slices.SortFunc(m.list, func(a, b *entry) int { return cmp.Or(a.when-b.when, a.seq-b.seq) })
}

func (m *model) delete(match func(*entry) bool) bool {
	n := len(m.list)
	m.list = slices.DeleteFunc(m.list, match)
	return len(m.list) < n
}

func (m *model) find(a *action) *entry {
	for _, e := range m.list {
		if e.action == a {
			return e
		}
	}
	return nil
}

func (m *model) post(a *action) string {
	pending := 0
	for _, e := range m.list {
		if e.Kind == "post" {
			pending++
		}
	}
	switch {
	case m.closed[a.Handler]:
		return "closed"
	case pending >= m.MaxPending && !a.Urgent:
		return "full"
	}
	m.insert(m.clock+cmp.Or(a.Offset, a.Every), a, false)
	return "ok"
}

func (m *model) start(a *action) string {
	if m.closed[a.Handler] {
		return "closed"
	}
	m.insert(m.clock, a, false)
	return "ok"
}

func (m *model) receive(a *action) string { return m.start(a) }

func (m *model) set(a *action) {
	for _, e := range m.list {
		if e.Kind == "set" && e.Handler == a.Handler {
			e.action = a
			return
		}
	}
	m.start(a)
}

// drain runs a Receive: its value, and then its end, which waits for another
// turn if the value took time.
func (m *model) drain(a *action) {
	began := m.clock
	if !m.hasRun[a] {
		m.receiving = a
		if m.ran(m, a, 0); m.receiving == nil {
			return
		}
		m.receiving = nil
	}
	if m.clock > began {
		m.insert(m.clock, a, false)
	} else {
		m.drained(m, a)
	}
}

func (m *model) barrier(a *action) { m.insert(m.clock, a, true) }

func (m *model) cancel(a *action) bool {
	if i := slices.Index(m.callbacks, a); i >= 0 && a.Kind == "callback" {
		m.callbacks = slices.Delete(m.callbacks, i, i+1)
		if !slices.ContainsFunc(m.callbacks, func(c *action) bool { return c.Phase <= m.phase }) {
			m.dropFrame()
		}
		return true
	}
	if a == m.receiving {
		m.receiving = nil
		return true
	}
	return a.Kind != "traverse" && a.Kind != "set" && m.remove(a)
}

func (m *model) remove(a *action) bool {
	blocked := m.ordinary() == nil
	removed := m.delete(func(e *entry) bool { return e.action == a })
	if removed && (a.Kind == "barrier" || a.Kind == "traverse") && blocked {
		m.unblock = m.clock
	}
	return removed
}

func (m *model) closeHandler(h int) {
	m.closed[h] = true
	m.clearHandler(h)
}

func (m *model) clearHandler(h int) {
	m.delete(func(e *entry) bool { return e.Handler == h }) // the others' is 0, which is never cleared
	if m.receiving != nil && m.receiving.Handler == h {
		m.receiving = nil
	}
}

func (m *model) callback(a *action) {
	m.callbacks = append(m.callbacks, a)
	if a.Phase <= m.phase && m.find(vsync) == nil {
		m.insert((m.clock/interval+1)*interval, vsync, false)
	}
}

func (m *model) traverse(a *action) {
	if m.traversal == nil {
		m.traversal = a
		m.barrier(a)
		m.callback(a)
	}
}

func (m *model) hurry() {
	if v := m.find(vsync); v != nil && v.when > m.clock && m.find(hurriedFrame) == nil && m.clock/interval*interval > m.lastFrame {
		m.insert(m.clock, hurriedFrame, false)
	}
}

func (m *model) dropFrame() {
	m.delete(func(e *entry) bool { return e.action == vsync || e.action == hurriedFrame })
}

func (m *model) frame() {
	m.dropFrame()
	m.lastFrame = m.clock / interval * interval
	for m.phase = 0; m.phase < phaseCount; m.phase++ {
		if m.phase == phaseCount-1 && m.clock-m.lastFrame >= 2*interval {
			m.lastFrame = m.clock/interval*interval - interval
		}
		for _, a := range slices.Clone(m.callbacks) {
			if i := slices.Index(m.callbacks, a); i >= 0 && a.Phase == m.phase {
				m.callbacks = slices.Delete(m.callbacks, i, i+1)
				if a == m.traversal {
					m.traversal = nil
					m.remove(a)
				}
				m.ran(m, a, m.lastFrame)
			}
		}
	}
	if len(m.callbacks) == 0 {
		m.dropFrame() // what asked for the next one was cancelled during this one
	}
}

// ordinary returns the first entry that is due, not urgent and not held.
func (m *model) ordinary() *entry {
	held := false
	for _, e := range m.list {
		held = held || e.barrier
		if !e.barrier && !e.Urgent && !e.Front && e.when <= m.clock && (e.Async || !held) {
			return e
		}
	}
	return nil
}

func (m *model) choose() *entry {
	if len(m.list) > 0 && m.list[0].Front && !m.list[0].barrier {
		return m.list[0]
	}
	o := m.ordinary()
	switch {
	case o == nil || !m.urgentStreak:
		m.waited = 0
	case m.wasRunnable:
		m.waited += m.clock - m.lastChoice
	default:
		m.waited = m.clock - max(m.lastChoice, o.when, m.unblock)
	}
	if m.waited >= 8 {
		m.shareEnds = m.clock + 4
	}
	m.lastChoice, m.wasRunnable = m.clock, o != nil
	i := slices.IndexFunc(m.list, func(e *entry) bool { return !e.barrier && e.Urgent && e.when <= m.clock })
	if m.urgentStreak = i >= 0 && (o == nil || m.clock >= m.shareEnds); m.urgentStreak {
		m.shareEnds = 0
		return m.list[i]
	}
	return o
}

func (m *model) advance(d int) {
	for end := m.clock + d; m.clock <= end; {
		switch e := m.choose(); {
		case e == nil && m.clock == end:
			return
		case e == nil:
			m.clock++
		case e.action == vsync || e.action == hurriedFrame:
			m.frame()
		case e.Kind == "receive":
			m.remove(e.action)
			m.drain(e.action)
		default:
			m.delete(func(o *entry) bool { return o == e })
			if e.Every > 0 {
				m.insert(e.when+((m.clock-e.when)/e.Every+1)*e.Every, e.action, false)
			}
			m.ran(m, e.action, 0)
		}
	}
}
