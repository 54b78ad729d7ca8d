package xdg

import (
	"slices"
	"strings"
	"unicode"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/ime"
	"github.com/uiloop/uiloop/mainloop"
)

// An InputMethod turns keys into text, in SDL's place. While an editor has the
// focus it offers each key to a server, and types those that the server declines.
//
// The loop never waits for the server. Input does, in a queue, so that it keeps
// its order. And a key is offered only once the views have handled all the input
// before it, since that may have moved the focus, perhaps to a password field.
//
// It is for the loop thread.
type InputMethod struct {
	Looper *mainloop.Looper
	Keymap Keymap
	// Later has a function called at the next Take, before Advance. It is safe from any goroutine.
	Later func(func())
	// Locate converts a caret in one of SDL's windows.
	Locate func(windowID uint32, caret sdl.Rect) ime.Caret
	// Dial connects to the server. With nil, keys are only typed.
	Dial ime.Dialer
	// Expected says that the user has asked for a server. While it is missing, each key press tries to
	// connect, and waits for that. Otherwise only an editor that gets the focus tries, and no key waits.
	Expected bool
	// Paused is [ime.Host.Paused]. It may be nil only if Dial is.
	Paused func() bool

	queue []queued
	out   []platform.Event // where events are delivered, during add and Advance
	// These count the events that could move the focus: those delivered, those
	// that a notice has been sent after, and those whose notice has arrived.
	delivered, marked, handled int

	window  uint32 // that has the keyboard, as of the events delivered; or 0
	editing bool   // between Start and Stop
	caret   sdl.Rect
	moved   bool // the server has not been told of the caret's place

	server *server // nil while there is none
	redial bool    // connect at the next chance

	verdict   verdict     // on the key at the head of the queue
	heard     []ime.Event // from the server, and not yet delivered
	shown     string      // the composition, as last delivered
	composing bool        // the server has consumed the last key press, so it may be showing a composition itself
	orphaned  bool        // the server will not finish the composition
	swallowed []int       // the scancodes of the keys that are down, and whose presses were consumed
	offered   [256]bool   // by keycode: the key is down, and its press was offered
	composer  composer
}

// A queued event is input that waits for its turn.
type queued struct {
	platform.Event
	key     ime.Key // what the X server said; its Keycode is 0 if this is no key, or one that SDL has made up
	dialled bool    // it has had its attempt to connect
}

type verdict uint8

const (
	unasked verdict = iota
	awaited
	consumed
	declined
)

// Start says that an editor has the focus, or that its caret has moved.
func (m *InputMethod) Start(caret sdl.Rect) {
	m.redial = m.redial || !m.editing && m.Dial != nil
	m.moved = m.moved || caret != m.caret
	m.editing, m.caret = true, caret
}

// Stop says that the editor has lost the focus. Its composition is discarded.
func (m *InputMethod) Stop() {
	m.editing = false
	m.composer.reset()
	m.discard()
}

// add takes an event, and appends to events whatever can now be delivered.
func (m *InputMethod) add(events []platform.Event, e platform.Event, key ime.Key) []platform.Event {
	if w, ok := e.Event.(*sdl.WindowEvent); ok && w.Event == sdl.WINDOWEVENT_MOVED {
		m.moved = true
	}
	if !isInput(e.Event) {
		return append(events, e)
	}
	m.queue = append(m.queue, queued{Event: e, key: key})
	return m.run(events)
}

// Advance ends a Take. It appends the input that has stopped waiting.
func (m *InputMethod) Advance(events []platform.Event) []platform.Event {
	if s := m.server; s != nil && s.overdue && !s.stalled {
		s.stalled, s.stale = true, s.conn != nil
		m.abandon()
	}
	// Not in add, where the notice could part events that belong together, such as the releases before a loss of focus.
	m.out = m.run(events)
	if len(m.queue) == 0 && m.unprepared() && m.settled() {
		m.prepare()
	}
	return m.out
}

func (m *InputMethod) run(events []platform.Event) []platform.Event {
	m.out = events
	for m.step() {
	}
	return m.out
}

// step does the next thing that can be done now, and reports whether there was one.
func (m *InputMethod) step() bool {
	s := m.server
	switch {
	case s != nil && s.stale && !s.calling:
		m.blur()
	case m.verdict == awaited:
		return false
	case m.verdict != unasked || len(m.heard) > 0 || m.orphaned:
		if !m.settled() {
			return false
		}
		m.deliverHeard()
	case len(m.queue) > 0:
		return m.stepQueue()
	default:
		return false
	}
	return true
}

// stepQueue is step for the event at the head of the queue.
func (m *InputMethod) stepQueue() bool {
	head, s := &m.queue[0], m.server
	switch {
	case s != nil && s.stalled, !m.Expected && (s == nil || s.conn == nil): // there is nobody to wait for
	case head.key.Keycode != 0:
		if !m.settled() {
			return false
		}
		pressOffered := &m.offered[uint8(head.key.Keycode)]
		if !m.editing || m.window == 0 || head.key.Release && !*pressOffered { // a release could give away a password's last key
			*pressOffered = false
			break
		}
		if s == nil && !head.key.Release && !head.dialled {
			head.dialled, m.redial = true, true
		}
		switch {
		case m.unprepared():
			m.prepare()
			return true
		case s != nil && s.calling:
			return false
		case s != nil:
			*pressOffered = !head.key.Release
			m.offer(head.key)
			return true
		}
	case m.composing && m.shown == "" && mayEndEditing(head.Event.Event):
		// The host cannot keep a composition that it has not seen, so ask the server to commit it first.
		if s.calling {
			return false
		}
		if s.focused {
			m.blur()
			return true
		}
		m.composing = false
	}
	m.pass(m.pop())
	return true
}

// settled reports whether the views have handled all the input that has been
// delivered. If not, a later Take finds that they have.
func (m *InputMethod) settled() bool {
	if n := m.delivered; m.marked < n {
		m.marked = n
		m.out = append(m.out, platform.Event{Event: &platform.Notice{Kind: platform.Answered, Call: func() { m.handled = n }}})
	}
	return m.handled == m.delivered && !m.Paused()
}

func (m *InputMethod) pop() queued {
	head := m.queue[0]
	if m.queue[0] = (queued{}); len(m.queue) == 1 {
		m.queue = m.queue[:0] // the usual case, which so allocates nothing
	} else {
		m.queue = m.queue[1:]
	}
	return head
}

func (m *InputMethod) deliver(e platform.Event) {
	if _, motion := e.Event.(*sdl.MouseMotionEvent); !motion {
		m.delivered++
	}
	m.out = append(m.out, e)
}

// pass delivers an event that the server has not consumed.
func (m *InputMethod) pass(q queued) {
	if w, ok := q.Event.Event.(*sdl.WindowEvent); ok {
		switch w.Event {
		case sdl.WINDOWEVENT_FOCUS_GAINED:
			m.window = w.WindowID
			go sequences() // before the first key needs them
		case sdl.WINDOWEVENT_FOCUS_LOST:
			m.window, m.swallowed = 0, nil
			m.composer.reset()
			m.discard()
		}
	}
	if i := slices.Index(m.swallowed, q.Key.Scancode); i >= 0 && q.Key.Kind != 0 {
		if m.swallowed = slices.Delete(m.swallowed, i, i+1); q.Key.Kind == input.Release {
			return
		}
	}
	m.deliver(q.Event)
	if q.key.Keycode != 0 && !q.key.Release {
		m.typeKey(q.key)
	}
}

func (m *InputMethod) typeKey(key ime.Key) {
	sym := Keysym(key.Keysym)
	if endsSequence(sym.named(), State(key.State).Modifiers()) {
		m.composer.reset()
	} else {
		m.deliverText(m.composer.feed(sym))
	}
}

func (m *InputMethod) deliverText(text string) {
	for _, e := range textEvents(m.window, strings.ReplaceAll(text, "\x00", "")) {
		m.deliver(e)
	}
}

// deliverHeard delivers what the server has said, and the key that it was about, if that was not consumed.
func (m *InputMethod) deliverHeard() {
	var key queued
	if m.verdict != unasked {
		key = m.pop()
	}
	pending := m.verdict != unasked // the key is yet to be dealt with
	var preedit *ime.Preedit        // an update that is yet to be delivered
	for _, e := range m.heard {
		switch e := e.(type) {
		case ime.Preedit:
			preedit = &e
		case ime.Commit:
			preedit = nil
			m.commit(string(e))
		case ime.Key:
			if e.Keysym == 0 {
				e.Keysym = uint32(m.Keymap(Keycode(e.Keycode), State(e.State)))
			}
			if m.show(preedit); pending && e.Keysym == key.key.Keysym && e.Release == key.key.Release {
				pending, m.verdict = false, declined
				m.pass(key)
			} else {
				m.forward(e)
			}
			preedit = nil
		}
	}
	m.show(preedit)
	if m.orphaned {
		m.commit(m.shown)
	}
	// A release is delivered if its press was, and the state of the modifiers must stay right.
	ordinary := key.key.Keycode != 0 && !key.key.Release && modifierOf[key.Key.Code] == 0
	if ordinary {
		m.composing = m.verdict == consumed && m.server != nil
	}
	switch {
	case !pending:
	case !ordinary || m.verdict == declined:
		m.pass(key)
	case key.Key.Kind == input.Press && !key.Key.Repeat:
		m.swallowed = append(m.swallowed, key.Key.Scancode)
	}
	m.heard, m.verdict, m.orphaned = nil, unasked, false
}

// commit delivers finished text, which ends the composition.
func (m *InputMethod) commit(text string) {
	if text != "" {
		m.show(&ime.Preedit{})
		m.deliverText(text)
	}
}

// show delivers a change of the composition, unless p is nil.
func (m *InputMethod) show(p *ime.Preedit) {
	if p != nil && (p.Text != "" || m.shown != "") {
		m.shown = p.Text
		m.deliver(platform.Event{Event: &platform.LongEdit{
			Type: sdl.TEXTEDITING_EXT, WindowID: m.window, Text: p.Text, Start: int32(p.Start), Length: int32(p.Length),
		}})
	}
}

// forward delivers a key that the server has made up, such as a Backspace that
// corrects a letter. Servers often send no release, so each press gets one at once.
func (m *InputMethod) forward(key ime.Key) {
	sym := Keysym(key.Keysym)
	k := input.Key{Kind: input.Press, Code: sym.named(), Modifiers: State(key.State).Modifiers()}
	if k.Code == 0 {
		k.Code = input.KeyCode(unicode.ToLower(sym.char()))
	}
	if key.Release || modifierOf[k.Code] != 0 {
		return
	}
	m.deliver(platform.Event{Event: &sdl.KeyboardEvent{Type: sdl.KEYDOWN, WindowID: m.window, State: sdl.PRESSED}, Key: k})
	m.typeKey(key)
	k.Kind = input.Release
	m.deliver(platform.Event{Event: &sdl.KeyboardEvent{Type: sdl.KEYUP, WindowID: m.window}, Key: k})
}

// isInput reports whether an event must keep its place among the keys. The others, such as a resize, do not wait.
func isInput(e sdl.Event) bool {
	switch e := e.(type) {
	case *platform.Notice:
		return e.Kind == platform.Modified
	case *sdl.WindowEvent:
		switch e.Event {
		case sdl.WINDOWEVENT_FOCUS_GAINED, sdl.WINDOWEVENT_FOCUS_LOST, sdl.WINDOWEVENT_ENTER, sdl.WINDOWEVENT_LEAVE, sdl.WINDOWEVENT_CLOSE:
			return true
		}
		return false
	}
	return true
}

// mayEndEditing reports whether an event that is no key can take the focus from an editor.
func mayEndEditing(e sdl.Event) bool {
	if w, ok := e.(*sdl.WindowEvent); ok {
		return w.Event == sdl.WINDOWEVENT_FOCUS_LOST || w.Event == sdl.WINDOWEVENT_CLOSE
	}
	return e.GetType() == sdl.MOUSEBUTTONDOWN || e.GetType() == sdl.FINGERDOWN
}
