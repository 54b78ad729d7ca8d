package xdg

import (
	"context"
	"time"

	"github.com/uiloop/uiloop/internal/platform/ime"
	"github.com/uiloop/uiloop/mainloop"
)

// This file is the half of [InputMethod] that talks to the server. It makes one
// call at a time, on a goroutine of its own, and gets the result through m.Later.

// answerTime is how long input waits for a server. After that, keys type as if there were none.
const answerTime = 5 * time.Second

// A server is a connection to an input method, or an attempt at one. It is for the loop thread.
type server struct {
	conn   ime.Conn // nil while it is being dialled
	cancel context.CancelFunc

	calling bool          // a call is under way
	timer   mainloop.Task // sets overdue
	overdue bool          // the call has taken answerTime
	stalled bool          // and input has stopped waiting for it

	focused bool // by the last call to have started
	stale   bool // it still has a composition that we have discarded, so its events are ignored
}

// call runs work off the loop thread, and then done on it. If work fails, the server counts as gone.
func (m *InputMethod) call(work func() error, done func()) {
	s := m.server
	s.calling = true
	s.timer, _ = m.Looper.Post(func() { s.overdue = true }, mainloop.After(answerTime), mainloop.Urgent()) // a full looper has worse troubles
	go func() {
		err := work()
		m.from(s, func() {
			s.timer.Cancel()
			s.calling, s.overdue, s.stalled = false, false, false
			if err != nil {
				m.lose()
			} else {
				done()
			}
		})
	}()
}

// from has fn run on the loop thread, if s is still the server by then. It is safe from any goroutine.
func (m *InputMethod) from(s *server, fn func()) {
	m.Later(func() {
		if m.server == s {
			fn()
		}
	})
}

// unprepared reports whether the server is yet to be dialled, or to be told of the editor and its caret.
func (m *InputMethod) unprepared() bool {
	switch s := m.server; {
	case !m.editing || m.window == 0:
		return false
	case s == nil:
		return m.redial
	default:
		return !s.calling && (!s.focused || m.moved)
	}
}

// prepare starts the next call that unprepared asks for.
func (m *InputMethod) prepare() {
	s := m.server
	if m.redial = false; s == nil {
		m.dial()
		return
	}
	caret, tell := m.Locate(m.window, m.caret), s.conn.Move
	if !s.focused {
		tell = s.conn.Focus
	}
	s.focused, m.moved = true, false
	m.call(func() error { return tell(caret) }, func() {})
}

func (m *InputMethod) dial() {
	ctx, cancel := context.WithCancel(context.Background())
	s, dial := &server{cancel: cancel}, m.Dial
	m.server = s
	report := func(e ime.Event) {
		m.from(s, func() {
			if !s.stale && (s.focused || s.calling) { // a call to Blur may still commit
				m.heard = append(m.heard, e)
			}
		})
	}
	var conn ime.Conn
	m.call(func() (err error) {
		if conn, err = dial(ctx, report); err == nil {
			go func() {
				<-conn.Done()
				m.from(s, m.lose)
			}()
		}
		return err
	}, func() { s.conn = conn })
}

// offer asks the server about the key at the head of the queue.
func (m *InputMethod) offer(key ime.Key) {
	s, used := m.server, false
	m.verdict = awaited
	m.call(func() (err error) {
		used, err = s.conn.Key(key)
		return err
	}, func() {
		switch {
		case m.verdict != awaited: // the composition was discarded meanwhile
		case used:
			m.verdict = consumed
		default:
			m.verdict = declined
		}
	})
}

// blur ends the server's composition. Unless it is stale, what the server commits is delivered.
func (m *InputMethod) blur() {
	s := m.server
	s.focused = false
	m.call(s.conn.Blur, func() { s.stale = false })
}

// discard forgets the composition, and all that the server has yet to say of it. A key
// whose answer has not been delivered stays in the queue, and is offered afresh.
func (m *InputMethod) discard() {
	m.heard, m.verdict, m.shown, m.composing, m.orphaned = nil, unasked, "", false, false
	if s := m.server; s != nil && s.conn != nil && (s.focused || s.calling) {
		s.stale = true
	}
}

// abandon stops waiting for a server that has gone or hangs. The user keeps the composition, as text.
func (m *InputMethod) abandon() {
	if m.verdict == awaited {
		m.heard, m.verdict = nil, unasked
	}
	m.orphaned, m.composing = m.shown != "" || len(m.heard) > 0, false
}

// lose is for a server that has gone, or was not there.
func (m *InputMethod) lose() {
	m.abandon()
	m.Close()
}

// Close ends the connection to the server, and does not wait.
func (m *InputMethod) Close() {
	if s := m.server; s != nil {
		s.timer.Cancel()
		s.cancel()
		m.server = nil
	}
}
