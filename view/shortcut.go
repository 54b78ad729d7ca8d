package view

import (
	"iter"
	"slices"

	"github.com/uiloop/uiloop/input"
)

type shortcut struct {
	code      input.KeyCode
	modifiers input.Modifiers
	fn        func()
}

// SetShortcut has fn called when the key is pressed with exactly these modifiers,
// wherever in the window the focus is. A nil fn removes the shortcut.
//
// The shortcut does not run if the focused view or one of its ancestors handles the
// key, or if the key types a character into a [TextEditor]. Nor does it while this view
// is detached, hidden, disabled, or under a modal layer or a popup that has the focus.
//
// Of several views with the same shortcut, the focused one or its nearest ancestor
// wins, and failing those the first in the tree. Letters work in any keyboard layout
// (see [input.Key.Matches]), but a shortcut for the key's own code comes first.
func (b *Base) SetShortcut(code input.KeyCode, modifiers input.Modifiers, fn func()) {
	b.enter()
	b.shortcuts = slices.DeleteFunc(b.shortcuts, func(s shortcut) bool { return s.code == code && s.modifiers == modifiers })
	if fn != nil {
		b.shortcuts = append(b.shortcuts, shortcut{code, modifiers, fn})
	}
}

// Shortcuts yields the keys that [Base.SetShortcut] has given the view, the oldest first.
func (b *Base) Shortcuts() iter.Seq2[input.KeyCode, input.Modifiers] {
	return func(yield func(input.KeyCode, input.Modifiers) bool) {
		b.enter()
		for _, s := range slices.Clone(b.shortcuts) {
			if !yield(s.code, s.modifiers) {
				return
			}
		}
	}
}

// A ShortcutRefresher is a view whose shortcuts depend on the program's state, as a menu's do.
type ShortcutRefresher interface {
	// RefreshShortcuts brings them up to date with [Base.SetShortcut]. It is called
	// each time that a key may be a shortcut, before one is looked for.
	RefreshShortcuts()
}

// refreshShortcuts lists the views first, since refreshing may change the tree.
func (k *keyboard) refreshShortcuts(e input.Key) {
	var views []ShortcutRefresher
	for top, b := &k.root.top, k.root.top.following(); b != top; b = b.following() {
		if v, ok := b.self.(ShortcutRefresher); ok && !b.inert() && k.reaches(e, b) {
			views = append(views, v)
		}
	}
	for _, v := range views {
		k.root.asHandler(v.RefreshShortcuts)
	}
}

func (b *Base) shortcutFor(e input.Key, exact bool) func() {
	for _, s := range b.shortcuts {
		if e.Matches(s.code, s.modifiers) && exact == (s.code == e.Code) {
			return func() { RunCallback(b, s.fn, s.fn) }
		}
	}
	return nil
}

// shortcutFor returns the winning shortcut for e's Code, or else for its Fallback, or nil.
func (k *keyboard) shortcutFor(e input.Key) func() {
	if !isModifier(e) {
		k.refreshShortcuts(e)
	}
	top := &k.root.top
	for _, exact := range [...]bool{true, false} {
		for b := k.root.focus.view; b != nil; b = b.parent {
			if fn := b.shortcutFor(e, exact); fn != nil && k.reaches(e, b) {
				return fn
			}
		}
		for b := top.following(); b != top; b = b.following() {
			if fn := b.shortcutFor(e, exact); fn != nil && !b.inert() && k.reaches(e, b) {
				return fn
			}
		}
	}
	return nil
}
