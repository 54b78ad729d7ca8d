package view

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

// A keyboard routes keys and text.
type keyboard struct {
	root *Root
	held []*heldKey

	typing     *heldKey // if the latest event was a key's Press, that key
	focusMoved bool     // since that Press
}

// A heldKey is a key that is down.
type heldKey struct {
	press   input.Key
	handled bool  // its Release does not bubble
	owner   *Base // handled the Press, and gets the Release or a Cancel; may be nil
	muted   bool  // a layer has taken or returned the focus since the Press, so the key does nothing more
}

// isCharacter reports whether e would type, if an editor had the focus.
func isCharacter(e input.Key) bool {
	return e.Code < input.KeyEnter && e.Modifiers&^input.ModShift == 0
}

func isModifier(e input.Key) bool { return e.Code >= input.KeyShift && e.Code <= input.KeySuper }

// target returns the view that keys and text go to first.
func (k *keyboard) target() *Base {
	r := k.root
	if r.focus.view != nil {
		return r.focus.view
	}
	if l := r.layers.top(); l != nil {
		return l.content.base()
	}
	return r.content()
}

// route delivers a Key, a Text or a Composition.
func (k *keyboard) route(event input.Event) (handled bool) {
	typing := k.typing
	if k.typing = nil; k.root.textInput.follow(event) {
		return true
	}
	switch e := event.(type) {
	case input.Key:
		return k.routeKey(e)
	case input.Text:
		if typing != nil && !k.types(typing) {
			return false
		}
	}
	return k.root.bubble(k.target(), func(*Base) input.Event { return event }) != nil
}

// types is the rule for whether the text that follows a key's Press reaches a view.
// It does not if the key has moved the focus, or opened or closed a layer: a "/" that
// is the shortcut for a search field must not land in that field. Text after a key
// with no character, such as Enter, is an input method's, and so survives a move of the focus.
func (k *keyboard) types(key *heldKey) bool {
	return !key.muted && (!k.focusMoved || key.press.Code >= input.KeyEnter)
}

func (k *keyboard) routeKey(e input.Key) (handled bool) {
	i := slices.IndexFunc(k.held, func(h *heldKey) bool {
		// A held key's code changes with the layout; its place does not.
		return h.press.Scancode == e.Scancode && (e.Scancode != 0 || h.press.Code == e.Code)
	})
	switch {
	case i >= 0 && e.Kind == input.Press && e.Repeat:
		return k.press(k.held[i], e)
	case i >= 0:
		key, end := k.held[i], e
		k.held = slices.Delete(k.held, i, i+1)
		if e.Kind == input.Press {
			end.Kind = input.Cancel // its Release was lost
		}
		if key.owner != nil {
			k.root.send(key.owner, end)
		}
		if e.Kind != input.Press && (key.handled || key.muted) {
			return true
		}
	}
	if e.Kind != input.Press {
		return k.bubble(e) != nil
	}
	key := &heldKey{press: e}
	k.held = append(k.held, key)
	return k.press(key, e)
}

// press delivers a key's first Press, or a repeat.
func (k *keyboard) press(key *heldKey, e input.Key) (handled bool) {
	if k.typing, k.focusMoved = key, false; key.muted {
		return true
	}
	if !isModifier(e) {
		k.root.focus.setPointing(false)
	}
	var action func() (acted bool)
	owner := k.bubble(e)
	if owner == nil {
		if action = k.defaultAction(e); action == nil {
			return false
		}
	}
	if !key.handled {
		key.handled, key.owner = true, owner
		k.revoke() // the handler may have moved the focus
	}
	return action == nil || action()
}

func (k *keyboard) bubble(e input.Key) (handler *Base) {
	if target := k.target(); k.reaches(e, target) {
		var event input.Event = e
		return k.root.bubble(target, func(*Base) input.Event { return event })
	}
	return nil
}

// defaultAction returns what a Press does when no view handles it, or nil.
func (k *keyboard) defaultAction(e input.Key) func() (acted bool) {
	r := k.root
	if r.textInput.editor != nil && isCharacter(e) {
		return nil // it is being typed
	}
	if fn := k.shortcutFor(e); fn != nil {
		return func() bool { fn(); return true }
	}
	switch {
	case e.Code == input.KeyTab && e.Modifiers&^input.ModShift == 0:
		return func() bool { r.focus.tab(e.Modifiers != 0); return r.focus.view != nil }
	case k.closesLayer(e):
		return func() bool { k.mute(); r.layers.top().Close(); return true }
	case e.Code == input.KeyMenu && e.Modifiers == 0, e.Code == input.KeyF10 && e.Modifiers == input.ModShift:
		if fn := r.contextMenuAtFocus(); fn != nil {
			return func() bool { r.asHandler(fn); return true }
		}
	}
	return nil
}

func (k *keyboard) closesLayer(e input.Key) bool {
	return k.root.layers.top() != nil && e.Kind == input.Press && e.Code == input.KeyEscape && e.Modifiers == 0
}

// reaches reports whether b may act on e: b is in the layer that keys go to, or above
// it. While a layer is open, Escape reaches only the top one.
func (k *keyboard) reaches(e input.Key, b *Base) bool {
	layers := &k.root.layers
	if k.closesLayer(e) {
		return layers.indexOf(b) == len(layers.open)-1
	}
	return layers.indexOf(b) >= layers.indexOf(k.target())
}

// mute keeps the keys that are down from acting on what has just got the focus.
func (k *keyboard) mute() {
	for _, key := range k.held {
		key.muted = true
	}
}

// revoke cancels the keys of the views that keys no longer reach.
func (k *keyboard) revoke() {
	k.cancel(func(owner *Base) bool { return !k.root.usable(owner) || !k.target().within(owner) })
}

func (k *keyboard) cancel(loses func(owner *Base) bool) {
	for _, key := range k.held {
		if key.owner != nil && loses(key.owner) {
			e := key.press
			e.Time, e.Kind, e.Repeat = k.root.looper.Now(), input.Cancel, false
			k.root.deferred.send(key.owner, e)
			key.owner = nil
		}
	}
}
