package atspi

import (
	"slices"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// maxHold is the longest that input waits for the screen reader.
const maxHold = 100 * time.Millisecond

// hung is the number of unanswered keys from which on nobody waits for the next.
const hung = 6

// keyboard is what a bridge remembers of the keys.
type keyboard struct {
	down      map[int]keyEvent // by scancode: what each press was told as, so that its release matches
	command   bool             // Insert is down, so keys are commands of the screen reader's
	heldSince time.Time        // when the latest run of keys, each held behind the last, began
	freed     time.Time        // when the latest key was let go on
	stamp     uint32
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
// either. If it returns true, the caller holds them and all later input back until
// answer is called, and drops them if they were taken. That call comes once, in a later
// message, and within maxHold of the key's coming.
func (w *Window) Offer(key input.Key, typed string, answer func(taken bool)) (hold bool) {
	l, looper, k := w.link, w.looper(), &w.bridge.keys
	if l == nil {
		return false
	}
	now := looper.Now()
	if key.Time.IsZero() {
		key.Time = now
	}
	o := offer{k.eventFor(key, typed, w.inPassword()), func(bool) {}}
	waiting := l.unanswered.Load()
	if waiting >= maxOffers {
		return false
	}
	// A key that came while another was held has used up some of its time.
	if !key.Time.Before(k.freed) {
		k.heldSince = now
	}
	left := maxHold - min(now.Sub(k.heldSince), now.Sub(key.Time))
	// A release is never taken, or the key would stick.
	if key.Kind == input.Press && waiting < hung && left > 0 {
		answered := false
		var timer mainloop.Task
		finish := func(taken bool) {
			if !answered {
				answered, k.freed = true, looper.Now()
				timer.Cancel()
				answer(taken)
			}
		}
		var err error
		if timer, err = looper.Post(func() { finish(false) }, mainloop.After(left), mainloop.Urgent()); err == nil {
			// If this post is refused, the timer stands in.
			hold, o.answer = true, func(taken bool) { _, _ = looper.Post(func() { finish(taken) }, mainloop.Urgent()) }
		}
	}
	l.unanswered.Add(1)
	l.offers <- o // it has room for all that are unanswered
	return hold
}

// inPassword reports whether a key may end up in a password: in w, or in a layer under it.
func (w *Window) inPassword() bool {
	return slices.ContainsFunc(w.bridge.windows, func(other *Window) bool {
		d, ok := other.root.Focus().(view.Describer)
		return ok && (other == w || other.root.Active()) && d.Describe().Role == view.RolePassword
	})
}

func (k *keyboard) eventFor(key input.Key, typed string, secret bool) keyEvent {
	if key.Code == input.KeyInsert {
		k.command = key.Kind == input.Press
	}
	e, wasDown := k.down[key.Scancode]
	if key.Kind == input.Press || !wasDown {
		e = describeKey(key, typed)
		if types := key.Code <= unicode.MaxRune && key.Modifiers&^input.ModShift == 0; secret && (types || typed != "") && !k.command {
			e = keyEvent{Symbol: '*', Text: "*", IsText: true} // with no keycode and no Shift, which would give it away
		}
	}
	if k.down == nil {
		k.down = map[int]keyEvent{}
	}
	if k.down[key.Scancode] = e; key.Kind != input.Press {
		e.Release = 1
		delete(k.down, key.Scancode)
	}
	// Orca takes two events with one time for the same.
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
