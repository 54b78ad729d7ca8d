package view

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

type shortcut struct {
	code      input.KeyCode
	modifiers input.Modifiers
	fn        func()
}

// SetShortcut has fn called when the key is pressed with exactly these modifiers,
// wherever in the window the focus is, unless the focused view or one of its
// ancestors handles the key, or it types a character into a [TextEditor].
// It holds while this view is attached, shown and enabled, and not under a modal
// layer or a popup that has the focus.
// Of several views with the same shortcut, the focused one or its nearest
// ancestor wins, and failing those the first in the tree. Letters work in any
// layout, as [input.Key.Matches] has it, but a shortcut for the key's own code comes first.
// A nil fn removes it.
func (b *Base) SetShortcut(code input.KeyCode, modifiers input.Modifiers, fn func()) {
	b.enter()
	b.shortcuts = slices.DeleteFunc(b.shortcuts, func(s shortcut) bool { return s.code == code && s.modifiers == modifiers })
	if fn != nil {
		b.shortcuts = append(b.shortcuts, shortcut{code, modifiers, fn})
	}
}

func (b *Base) shortcutFor(e input.Key, exact bool) func() {
	for _, s := range b.shortcuts {
		if e.Matches(s.code, s.modifiers) && exact == (s.code == e.Code) {
			return s.fn
		}
	}
	return nil
}

// shortcutFor returns the winning shortcut for e's own code, or else for its other one.
func (r *Root) shortcutFor(e input.Key) func() {
	for _, exact := range [...]bool{true, false} {
		for b := r.focus; b != nil; b = b.parent {
			if fn := b.shortcutFor(e, exact); fn != nil && r.reaches(e, b) {
				return fn
			}
		}
		for b := r.top.following(); b != &r.top; b = b.following() {
			if fn := b.shortcutFor(e, exact); fn != nil && !b.shut() && r.reaches(e, b) {
				return fn
			}
		}
	}
	return nil
}

// A heldKey is a key whose Press was handled.
type heldKey struct {
	press input.Key
	owner *Base // is owed its end; nil if nobody is
}

// keyTarget returns the view that keys and text go to first.
func (r *Root) keyTarget() *Base {
	if r.focus != nil {
		return r.focus
	}
	if l := r.topLayer(); l != nil {
		return l.content.base()
	}
	return r.content()
}

func (r *Root) heldKeyOf(e input.Key) int {
	return slices.IndexFunc(r.keys, func(k heldKey) bool { return k.press.Code == e.Code && k.press.Scancode == e.Scancode })
}

func (r *Root) routeKey(e input.Key) {
	i := r.heldKeyOf(e)
	if i >= 0 && !e.Repeat {
		owner, end := r.keys[i].owner, e
		r.keys = slices.Delete(r.keys, i, i+1)
		if e.Kind == input.Press {
			end.Kind = input.Cancel // its Release was lost
		}
		if owner != nil {
			r.send(owner, end)
		}
		if e.Kind != input.Press {
			return
		}
	}
	if e.Kind == input.Press && (e.Code < input.KeyShift || e.Code > input.KeySuper) {
		r.setPointing(false)
	}
	var event input.Event = e
	var owner *Base
	if target := r.keyTarget(); r.reaches(e, target) {
		owner = r.bubble(target, func(*Base) input.Event { return event })
	}
	if e.Kind != input.Press {
		return
	}
	var action func()
	if owner == nil {
		if action = r.keyAction(e); action == nil {
			return
		}
	}
	if r.heldKeyOf(e) < 0 {
		r.keys = append(r.keys, heldKey{e, owner})
		r.revokeKeys() // the handler may have moved the focus
	}
	if action != nil {
		action()
		r.acted = e.Code != input.KeyTab || r.focus != nil || r.shortcutFor(e) != nil
	}
}

// keyAction returns what a Press that no view handled does, or nil.
func (r *Root) keyAction(e input.Key) func() {
	if r.editor != nil && e.Code < input.KeyEnter && e.Modifiers&^input.ModShift == 0 {
		return nil // it is being typed
	}
	if fn := r.shortcutFor(e); fn != nil {
		return fn
	}
	if e.Code == input.KeyTab && e.Modifiers&^input.ModShift == 0 {
		return func() { r.tab(e.Modifiers != 0) }
	}
	return r.layerKeyAction(e)
}

// revokeKeys cancels the keys held by views that keys no longer reach.
func (r *Root) revokeKeys() {
	r.cancelKeys(func(owner *Base) bool { return !r.usable(owner) || !r.keyTarget().within(owner) })
}

func (r *Root) cancelKeys(loses func(owner *Base) bool) {
	for i, k := range r.keys {
		if k.owner != nil && loses(k.owner) {
			e := k.press
			e.Time, e.Kind, e.Repeat = r.looper.Now(), input.Cancel, false
			r.notices = append(r.notices, notice{view: k.owner, event: e})
			r.keys[i].owner = nil
		}
	}
}
