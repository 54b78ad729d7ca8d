package atspi

import (
	"maps"
	"slices"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

const (
	// maxWait is the longest that input waits for the screen reader's answer to a key.
	maxWait = 100 * time.Millisecond
	// maxPin is the longest that a key's effects are hidden from a screen reader that has
	// not answered it. It is as long as the registry waits.
	maxPin = 3 * time.Second
	// With this many keys unanswered, the screen reader counts as hung, and nothing waits for it.
	hung = 6
)

// keyboard is what a bridge remembers of the keys. It is for the loop thread.
type keyboard struct {
	down        map[int]heldKey // by scancode
	capsTaken   bool            // the screen reader took the latest press of Caps Lock
	pausedSince time.Time       // when input began to wait, for this key or for those ahead of it
	resumed     time.Time       // when the latest wait ended
	stamp       uint32          // the time in the latest event
}

type heldKey struct {
	code input.KeyCode
	sent keyEvent // for its press, which its release has to match
}

// A keyEvent is a key as the protocol has it.
type keyEvent struct {
	Release   uint32
	Symbol    int32
	Keycode   int16
	Modifiers int16
	Time      int32
	Text      string
	IsText    bool
}

// An offer is a key on its way to the screen reader. answer is called on any goroutine.
type offer struct {
	event  keyEvent
	answer func(taken bool)
}

// Listening reports whether keys are to be offered.
func (w *Window) Listening() bool { return w.link != nil }

// Offer tells the screen reader of a key and of what it types, before any view gets
// either. If it returns true, the caller pauses input until answer is called, and drops
// the key and its text if they were taken. That call comes once, in a later message, and
// within maxWait of the key's arrival.
func (w *Window) Offer(key input.Key, typed string, answer func(taken bool)) (pause bool) {
	l, looper, k := w.link, w.looper(), &w.bridge.keys
	if l == nil {
		return false
	}
	if key.Time.IsZero() {
		key.Time = looper.Now()
	}
	o := offer{k.eventFor(key, typed, w.inPassword()), func(bool) {}}
	waiting := l.unanswered.Load()
	if waiting >= maxOffers {
		return false
	}
	if key.Kind == input.Press && waiting < hung { // a release is never taken, or the key would stick
		answer := func(taken bool) {
			if key.Code == input.KeyCapsLock {
				k.capsTaken = taken
			}
			answer(taken)
		}
		deliver, unpin := k.await(looper, key, answer), l.worlds.pin()
		limit := time.AfterFunc(maxPin, unpin)
		pause, o.answer = deliver != nil, func(taken bool) {
			limit.Stop()
			if unpin(); deliver != nil {
				deliver(taken)
			}
		}
	}
	l.unanswered.Add(1)
	l.offers <- o // it has room for all that are unanswered
	return pause
}

// await has answer called once on the loop: with the value passed to deliver, or with false when
// the key's time is up. deliver is for any goroutine. It is nil if the key cannot wait at all.
func (k *keyboard) await(looper *mainloop.Looper, key input.Key, answer func(taken bool)) (deliver func(taken bool)) {
	// A key that was queued behind another has used up some of its time.
	now := looper.Now()
	if !key.Time.Before(k.resumed) {
		k.pausedSince = now
	}
	left := maxWait - min(now.Sub(k.pausedSince), now.Sub(key.Time))
	if left <= 0 {
		return nil
	}
	answered := false
	var timer mainloop.Task
	finish := func(taken bool) {
		if !answered {
			answered, k.resumed = true, looper.Now()
			timer.Cancel()
			answer(taken)
		}
	}
	timer, err := looper.Post(func() { finish(false) }, mainloop.After(left), mainloop.Urgent())
	if err != nil {
		return nil
	}
	return func(taken bool) {
		_, _ = looper.Post(func() { finish(taken) }, mainloop.Urgent()) // if it is refused, the timer ends the wait
	}
}

// inPassword reports whether a key may end up in a password: in w, or in an sdlview layer under it.
func (w *Window) inPassword() bool {
	return slices.ContainsFunc(w.bridge.windows, func(other *Window) bool {
		d, ok := other.root.Focus().(view.Describer)
		return ok && (other == w || other.root.Active()) && d.Describe().Role == view.RolePassword
	})
}

// isCommand reports whether a key is pressed with the screen reader's modifier held: Insert, or in
// Orca's laptop layout Caps Lock.
//
// A quick typist also presses a key before letting go of an ordinary Caps Lock. So that one counts
// only if the screen reader took its press, or with a letter whose case it has not changed.
func (k *keyboard) isCommand(key input.Key, typed string) bool {
	char, _ := utf8.DecodeRuneInString(typed)
	shifted := key.Modifiers&input.ModShift != 0
	sameCase := unicode.IsUpper(char) && shifted || unicode.IsLower(char) && !shifted
	for _, held := range k.down {
		if held.code == input.KeyInsert || held.code == input.KeyCapsLock && (k.capsTaken || sameCase) {
			return true
		}
	}
	return false
}

// focusLost forgets the screen reader's modifier, whose release will go to another window.
func (k *keyboard) focusLost() {
	maps.DeleteFunc(k.down, func(_ int, held heldKey) bool { return held.code == input.KeyInsert || held.code == input.KeyCapsLock })
}

// eventFor returns the event to send for a key. If secret is set, a key that could be part of a password is masked.
func (k *keyboard) eventFor(key input.Key, typed string, secret bool) keyEvent {
	held, wasDown := k.down[key.Scancode]
	e := held.sent
	if key.Kind == input.Press || !wasDown {
		e = describeKey(key, typed)
		types := typed != "" || key.Code <= unicode.MaxRune && key.Modifiers&^input.ModShift == 0
		if secret && types && !k.isCommand(key, typed) {
			e = keyEvent{Symbol: '*', Keycode: noKeycode, Text: "*", IsText: true} // its place or Shift would give it away
		}
	}
	if k.down == nil {
		k.down = map[int]heldKey{}
	}
	k.down[key.Scancode] = heldKey{key.Code, e}
	if key.Kind != input.Press {
		e.Release = 1
		delete(k.down, key.Scancode)
	}
	// Orca drops an event as a duplicate if it has the same time as the last.
	k.stamp = max(k.stamp+1, uint32(key.Time.UnixMilli()))
	e.Time = int32(k.stamp)
	return e
}

func describeKey(key input.Key, typed string) keyEvent {
	s, e := symbolOf(key.Code), keyEvent{Keycode: keycode(key.Scancode)}
	char, _ := utf8.DecodeRuneInString(typed)
	pad, onPad := keypad[key.Scancode]
	switch {
	case onPad && key.Scancode >= keypadDigits && typed != "":
		const numLock = 1 << 14
		s, e.Modifiers = symbolOf(input.KeyCode(char)), numLock
	case onPad:
		s = pad
	case typed != "":
		s = symbolOf(input.KeyCode(char))
	case key.Code == input.KeyTab && key.Modifiers&input.ModShift != 0:
		s = symbol{0xFE20, "ISO_Left_Tab"}
	}
	for _, m := range modifiers {
		if key.Modifiers&m.modifier != 0 {
			e.Modifiers |= m.mask
		}
	}
	e.Symbol, e.Text, e.IsText = int32(s.number), clean(s.name), typed != ""
	return e
}

// offer sends a key, and does not wait for the answer.
func (l *link) offer(o offer) {
	controller := l.Object(registry, "/org/a11y/atspi/registry/deviceeventcontroller")
	call := controller.Go(prefix+"DeviceEventController.NotifyListenersSync", 0, make(chan *dbus.Call, 1), o.event)
	go func() {
		var taken bool
		_ = (<-call.Done).Store(&taken) // a link that ends gives an error, and the key goes on
		l.unanswered.Add(-1)
		o.answer(taken)
	}()
}
